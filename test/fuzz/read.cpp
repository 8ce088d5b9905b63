// For libFuzzer: any bytes give errors or graphs, and a graph that was read survives every writer.
// Reading ahead changes nothing.

#include "support/reading.hpp"

#include <igh/io/read.hpp>
#include <igh/io/write.hpp>

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <boost/crc.hpp>
#include <boost/endian/conversion.hpp>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <numeric>

namespace {

using namespace igh;

/// A colored edge is a vertex, and a file's order of edges numbers those vertices. A writer may
/// turn an undirected edge around, so here they are numbered by their ends. The edges come out
/// sorted.
colored_graph without_order_of_edges(colored_graph g) {
    std::ranges::sort(g.edges);
    std::vector<edge> ends(g.order());
    for (auto const [source, target] : g.edges) {
        ends[target].source = source;
        ends[source].target = target;
    }
    std::vector<vertex_id> position(g.order());
    std::iota(position.begin(), position.end(), 0);
    std::vector<vertex_id> middles;
    std::ranges::copy_if(position, std::back_inserter(middles),
                         [&](vertex_id v) { return g.colors[v].is_edge(); });
    std::vector<vertex_id> sorted = middles;
    std::ranges::stable_sort(sorted, {},
                             [&](vertex_id v) { return std::tie(ends[v], g.colors[v]); });
    for (std::size_t i = 0; i < sorted.size(); ++i)
        position[sorted[i]] = middles[i];
    return relabel(g, position);
}

void check_round_trip(io::record const& r, io::format f) {
    if (r.graph.order() + r.graph.edges.size() > 300)
        return;
    std::string text(header(f));
    try {
        append(text, f, r, 0, "key");
    } catch (input_error const&) {
        return;
    }
    io::read_options options; // A converted model is read at the level that it records.
    if (f == io::format::jsonl && !r.vertex_names.empty())
        options.detail = r.model_level;
    auto const again = io::read_bytes(text.append(footer(f)), options);
    if (again.size() != 1 ||
        without_order_of_edges(again[0].graph) != without_order_of_edges(r.graph))
        std::abort();
}

void check_reading_ahead(std::string_view bytes, io::read_options options) {
    std::size_t const size = bytes.size();
    if (size % 2 != 0) { // As dedupe reads, by the tuned parsers.
        options.fields = io::kept_fields::none;
        options.keeps_encodings = false;
    }
    test::reading::manner how{.copies = size % 7 != 0, .adds_hash = size % 4 == 0};
    test::reading const plain(bytes, options, how);
    if (plain.records < 2)
        return;
    how.threads = 1;
    how.lines_in_a_piece = 1 + size % 3;
    if (test::reading const ahead(bytes, options, how);
        ahead.events != plain.events || ahead.copy != plain.copy)
        std::abort();
}

template <class Number>
std::string little_endian(Number number) {
    boost::endian::native_to_little_inplace(number);
    return {reinterpret_cast<char const*>(&number), sizeof number};
}

std::string with_checksum(std::string const& data) {
    boost::crc_optimal<32, 0x1edc6f41, ~0U, ~0U, true, true> crc;
    crc.process_bytes(data.data(), data.size());
    return data + little_endian(std::rotr(std::uint32_t{crc.checksum()}, 15) + 0xa282ead8);
}

/// No mutation would get past a TFRecord's checksums. So an input that starts with TF is made into
/// a record, and what follows an @ in it becomes the record's last field, in base64.
std::string as_tfrecord(std::string_view rest) {
    using namespace boost::archive::iterators;
    using base64 = base64_from_binary<transform_width<char const*, 6, 8>>;
    std::string row(rest.substr(0, rest.find('@')));
    if (row.size() < rest.size()) {
        std::string_view const metrics = rest.substr(row.size() + 1);
        std::copy(base64(metrics.data()), base64(metrics.data() + metrics.size()),
                  std::back_inserter(row));
        row.append((3 - metrics.size() % 3) % 3, '=') += "\"]";
    }
    return with_checksum(little_endian(std::uint64_t{row.size()})) + with_checksum(row);
}

/// An input that starts with TU is made into the files of such a data set, with an @ between them.
void read_as_tu(std::string_view rest, io::graph_reader reader) {
    auto const stem =
        std::filesystem::temp_directory_path() / ("igh-fuzz-" + std::to_string(::getpid()));
    std::vector<std::string> paths;
    for (char const* const part :
         {"A", "graph_indicator", "node_labels", "edge_labels", "graph_labels"}) {
        std::string_view const text = rest.substr(0, rest.find('@'));
        std::ofstream(paths.emplace_back(stem.string() + '_' + part + ".txt")) << text;
        rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    }
    reader.read_files(paths);
    for (std::string const& path : paths)
        std::filesystem::remove(path);
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(char const* bytes, std::size_t size) {
    using enum io::format;
    std::string const given(bytes, size);
    std::string const file = given.starts_with("TF") ? as_tfrecord(given.substr(2)) : given;
    io::read_options options{.prune = size % 3 == 0, .fields = io::kept_fields::all};
    if (size % 5 == 0)
        options.edge_color_by = size % 2 == 0 ? "label" : "port,dir";
    if (size % 13 == 0)
        options.color_by = "label,data.op,@cluster";
    if (size % 17 == 0)
        options.identity = {"1", "a"};
    if (size % 11 == 0)
        options.op_codes = {"input", "a", "output"};
    if (size % 19 == 0)
        options.column = "graph";
    static std::array const spaces{load_space("nb201"), load_space("darts"),
                                   load_space("transnas")};
    if (size % 23 < spaces.size())
        options.described_space = spaces.at(size % 23);
    if (size % 31 < 2)
        (size % 31 == 0 ? options.inputs_by : options.successors_by) = {"after", "extra"};
    if (size % 37 < 24 && (given.starts_with('\x08') || given.starts_with("{\"class_name")))
        options.detail = static_cast<io::model_detail>(size % 5);
    if (size % 29 == 0)
        options.from = naslib201;
    if (given.starts_with("cell,") || given.starts_with("index,") || given.starts_with("[{\"index"))
        options.from = given[0] == 'c' ? nb101_bits : nb201_index;
    if (given.starts_with("((("))
        options.from = genotype;
    try {
        parse_space(given, "fuzz");
    } catch (input_error const&) { // NOLINT(bugprone-empty-catch): a refusal is a right answer.
    }
    std::vector<io::record> records;
    io::graph_reader reader(options, {[&](io::record& r) { records.push_back(r); },
                                      [](std::string const&) {}, [](std::string const&) {}});
    given.starts_with("TU") ? read_as_tu(given.substr(2), reader) : reader.read_bytes(file, "fuzz");
    check_reading_ahead(file, options);
    for (io::record const& r : records)
        check_round_trip(
            r, std::array{jsonl, nasbench, node_link, dot, graphml, digraph6, vcolg}.at(size % 7));
    return 0;
}
