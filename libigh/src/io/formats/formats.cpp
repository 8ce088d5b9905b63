#include "formats.hpp"

#include "dot/dot.hpp"
#include "edges/edges.hpp"
#include "gml/gml.hpp"
#include "graphml/graphml.hpp"
#include "io/models/keras/files.hpp"
#include "io/models/onnx/onnx.hpp"
#include "io/reader/bytes/decoding.hpp"
#include "json/json.hpp"
#include "mermaid/mermaid.hpp"
#include "nasbench/nasbench.hpp"
#include "nauty/nauty.hpp"
#include "spellings/spellings.hpp"
#include "table/table.hpp"

#include <igh/space/described/spelling.hpp>

#include <algorithm>
#include <array>

namespace igh::io {
namespace detail {
namespace {

// clang-format off
constexpr auto all_formats = std::to_array<format_row>({
    {.id = format::jsonl, .name = "jsonl", .extension = "ndjson",
     .recognize = recognize_json, .read = read_json,
     .is_spelled = is_spelled_in_json, .parse_spelled = parse_spelled_json,
     .append = append_jsonl},
    {.id = format::nasbench, .name = "nasbench",
     .read = read_json, .origin = color_origin::operations,
     .append = append_nasbench, .header = nasbench_header, .footer = "}",
     .colors = held_colors::integers, .parallel_edges = false},
    {.id = format::cell, .name = "cell",
     .read = read_json, .origin = color_origin::operations,
     .is_spelled = is_spelled_in_json, .parse_spelled = parse_spelled_json},
    {.id = format::nb201, .name = "nb201",
     .recognize = recognize_nb201, .read = read_nb201, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_nb201, .parse_spelled = parse_nb201,
     .append = append_spelled_as<format::nb201>},
    {.id = format::node_link, .name = "node-link",
     .read = read_json, .origin = color_origin::attributes,
     .is_spelled = is_spelled_in_json, .parse_spelled = parse_spelled_json,
     .append = append_node_link},
    {.id = format::dot, .name = "dot", .extension = "gv",
     .recognize = recognize_dot, .read = read_dot, .origin = color_origin::attributes,
     .is_spelled = is_spelled_in_dot, .parse_spelled = parse_dot,
     .append = append_dot},
    {.id = format::graphml, .name = "graphml",
     .recognize = recognize_graphml, .read = read_graphml, .origin = color_origin::attributes,
     .append = append_graphml, .header = graphml_header, .footer = "</graphml>\n"},
    {.id = format::digraph6, .name = "digraph6", .extension = "d6",
     .recognize = recognize_digraph6, .read = read_graph6,
     .is_spelled = is_spelled_in_digraph6, .parse_spelled = parse_graph6,
     .append = append_digraph6, .colors = held_colors::none, .parallel_edges = false},
    {.id = format::graph6, .name = "graph6", .extension = "g6",
     .recognize = recognize_graph6, .read = read_graph6,
     .is_spelled = is_spelled_in_graph6, .parse_spelled = parse_graph6,
     .append = append_graph6, .colors = held_colors::none},
    {.id = format::vcolg, .name = "vcolg",
     .recognize = recognize_vcolg, .read = read_vcolg,
     .is_spelled = is_spelled_in_vcolg, .parse_spelled = parse_vcolg,
     .append = append_vcolg, .colors = held_colors::integers},
    {.id = format::none, .name = "none",
     .append = [](std::string&, record const&, placement const&) {}},
    {.id = format::table, .name = "table",
     .recognize = recognize_table, .read = read_table},
    {.id = format::adjacency, .name = "adjacency",
     .read = read_json, .origin = color_origin::attributes,
     .is_spelled = is_spelled_in_json, .parse_spelled = parse_spelled_json},
    {.id = format::edge_list, .name = "edge-list",
     .recognize = recognize_edge_list, .read = read_edge_list, .origin = color_origin::attributes},
    {.id = format::dimacs, .name = "dimacs",
     .recognize = recognize_dimacs, .read = read_dimacs,
     .append = append_dimacs, .colors = held_colors::integers, .parallel_edges = false},
    {.id = format::sparse6, .name = "sparse6",
     .recognize = recognize_sparse6, .read = read_graph6,
     .is_spelled = is_spelled_in_sparse6, .parse_spelled = parse_graph6},
    {.id = format::tfrecord, .name = "tfrecord",
     .has_signature = has_tfrecord_signature, .read = read_tfrecord, .origin = color_origin::operations},
    {.id = format::naslib201, .name = "naslib201",
     .recognize = recognize_naslib201, .read = read_naslib201, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_naslib201, .parse_spelled = parse_spelled_as<format::naslib201>,
     .is_never_guessed = true, .append = append_spelled_as<format::naslib201>},
    {.id = format::nni201, .name = "nni201",
     .recognize = recognize_nni201, .read = read_nni201, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_nni201, .parse_spelled = parse_spelled_as<format::nni201>,
     .append = append_spelled_as<format::nni201>},
    {.id = format::genotype, .name = "genotype",
     .recognize = recognize_genotypes, .read = read_genotypes, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_genotype, .parse_spelled = parse_spelled_as<format::genotype>,
     .append = append_spelled_as<format::genotype>},
    {.id = format::encoding, .name = "encoding",
     .read = read_json, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_encoding, .parse_spelled = parse_spelled_as<format::encoding>,
     .append = append_spelled_as<format::encoding>},
    {.id = format::gml, .name = "gml",
     .recognize = recognize_gml, .read = read_gml, .origin = color_origin::attributes},
    {.id = format::gexf, .name = "gexf",
     .recognize = recognize_gexf, .read = read_gexf, .origin = color_origin::attributes},
    {.id = format::mermaid, .name = "mermaid",
     .recognize = recognize_mermaid, .read = read_mermaid, .origin = color_origin::attributes},
    {.id = format::matrix, .name = "matrix",
     .recognize = recognize_matrix, .read = read_matrix, .origin = color_origin::attributes},
    {.id = format::edge_index, .name = "edge-index",
     .read = read_json, .origin = color_origin::attributes},
    {.id = format::tu, .name = "tu",
     .read = read_tu, .origin = color_origin::attributes},
    {.id = format::onnx, .name = "onnx",
     .has_signature = has_onnx_signature, .read = read_onnx, .origin = color_origin::model},
    {.id = format::keras, .name = "keras",
     .has_signature = has_keras_signature, .read = read_keras, .origin = color_origin::model},
    {.id = format::nb201_index, .name = "nb201-index",
     .recognize = recognize_nb201_index, .read = read_nb201_index, .origin = color_origin::spelling,
     .is_spelled = is_spelled_in_nb201_index, .parse_spelled = parse_spelled_as<format::nb201_index>,
     .is_never_guessed = true, .append = append_spelled_as<format::nb201_index>},
    {.id = format::nb101_bits, .name = "nb101-bits",
     .recognize = recognize_nb101_bits, .read = read_nb101_bits, .origin = color_origin::operations,
     .is_spelled = is_spelled_in_nb101_bits, .parse_spelled = parse_nb101_bits,
     .is_never_guessed = true},
    {.id = format::gspan, .name = "gspan",
     .recognize = recognize_gspan, .read = read_gspan, .origin = color_origin::attributes},
});
// clang-format on

// The rows are in the order of the enumerators.
static_assert(std::ranges::all_of(all_formats, [](format_row const& row) {
    return &row - all_formats.data() == static_cast<int>(row.id);
}));

template <class Function>
std::string names_with(Function format_row::* ability) {
    std::string list;
    for (format_row const& row : all_formats)
        if (row.*ability != nullptr)
            list.append(list.empty() ? "" : ", ") += row.name;
    return list;
}

template <class Function>
format named(std::string_view name, Function format_row::* ability, std::string const& verb) {
    for (format_row const& row : all_formats)
        if (row.*ability != nullptr && row.name == name)
            return row.id;
    throw input_error("cannot " + verb + " the format " + repr(name) + "; choose from " +
                      names_with(ability));
}

} // namespace

std::span<format_row const> format_table() {
    return all_formats;
}

format_row const& row_of(format f) {
    return all_formats.at(static_cast<std::size_t>(f));
}

format_row const* spelling_of(std::string_view text, std::optional<format> from, bool must_be_one) {
    if (text.empty())
        return nullptr;
    if (from && row_of(*from).is_spelled != nullptr)
        return row_of(*from).is_spelled(text) >= (must_be_one ? fit::possible : fit::likely)
                   ? &row_of(*from)
                   : nullptr;
    std::pair<fit, format_row const*> best{must_be_one ? fit::near : fit::likely, nullptr};
    for (auto const* row = all_formats.begin();
         row != all_formats.end() && best.first < fit::certain; ++row)
        if (fit const found = row->is_spelled != nullptr && !row->is_never_guessed
                                  ? row->is_spelled(text)
                                  : fit::no;
            found > best.first)
            best = {found, row};
    return best.second;
}

} // namespace detail

std::string_view name(format f) {
    return detail::row_of(f).name;
}

std::string_view name(model_detail level) {
    return std::array{"ops", "architecture", "shapes", "weights", "all"}.at(
        static_cast<std::size_t>(level));
}

format readable_format(std::string_view name) {
    return detail::named(name, &detail::format_row::read, "read");
}

format writable_format(std::string_view name) {
    return detail::named(name, &detail::format_row::append, "write");
}

std::string readable_formats() {
    return detail::names_with(&detail::format_row::read);
}

std::string writable_formats() {
    return detail::names_with(&detail::format_row::append);
}

std::optional<spelling> spelling_written_by(format f) {
    if (detail::row_of(f).origin != detail::color_origin::spelling)
        return std::nullopt;
    return f == format::encoding ? spelling::json : spelling_named(name(f));
}

std::string extension_of(std::string_view path) {
    auto const dot = path.find_last_of("./");
    return detail::lower_case(dot != std::string::npos && path[dot] == '.' ? path.substr(dot + 1)
                                                                           : "");
}

std::optional<format> format_of_extension(std::string_view path) {
    std::string const extension = extension_of(path);
    for (detail::format_row const& row : detail::format_table())
        if (!extension.empty() && row.read != nullptr && row.append != nullptr &&
            (row.name == extension || row.extension == extension))
            return row.id;
    return std::nullopt;
}

} // namespace igh::io
