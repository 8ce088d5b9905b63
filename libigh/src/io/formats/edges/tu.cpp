// A data set of TU Dortmund's collection (Morris and others, 2020), in several files. DS_A.txt has
// an edge on each line, between vertices that are numbered from 1 through the whole set. Line i of
// DS_graph_indicator.txt is the graph of vertex i. Each optional file has a line for each vertex,
// edge or graph.

#include "edge_lines.hpp"
#include "edges.hpp"
#include "io/reader/bytes/packing.hpp"
#include "io/reader/fields.hpp"
#include "io/reader/input_file.hpp"

#include <filesystem>

namespace igh::io::detail {
namespace {

constexpr auto parts = std::to_array<std::string_view>(
    {"A", "graph_indicator", "node_labels", "node_attributes", "edge_labels", "edge_attributes",
     "graph_labels", "graph_attributes"});

/// DS_ of DS_A.txt, with the part that the file is.
std::optional<std::pair<std::string, std::string_view>> split_name(std::string_view path) {
    path = without_packing(path);
    for (std::string_view const part : parts)
        if (path.ends_with('_' + std::string(part) + ".txt"))
            return std::pair(std::string(path.substr(0, path.size() - part.size() - 4)), part);
    return std::nullopt;
}

/// Empty if there is no such file.
std::string path_of(std::string const& stem, std::string_view part) {
    std::error_code ignored;
    for (char const* const ending : {".txt", ".txt.gz", ".txt.bz2", ".txt.xz", ".txt.zst"})
        if (std::string path = stem + std::string(part) + ending;
            std::filesystem::is_regular_file(path, ignored))
            return path;
    return {};
}

/// The lines of one part. There are none if its file is missing.
struct column_file {
    std::string path;
    std::vector<std::string> lines;

    column_file(std::string const& stem, std::string_view part,
                std::optional<std::size_t> const& expected, std::string const& encoding)
        : path(path_of(stem, part)) {
        if (path.empty())
            return;
        try {
            text_encoding found;
            text_window text(
                decoded(open_file(path), [](std::string_view) { return false; }, encoding, found));
            while (auto const line = text.next_line())
                if (!is_comment(*line))
                    lines.emplace_back(*line);
        } catch (input_error const& e) {
            throw stream_error(on_one_line(path) + ": " + e.what());
        }
        if (expected && lines.size() != *expected)
            throw stream_error(on_one_line(path) + " has " + std::to_string(lines.size()) +
                               " lines, and should have " + std::to_string(*expected));
    }

    void set(attribute_table& table, char const* name, std::size_t item, std::size_t line) const {
        if (!lines.empty())
            table.set(table[name], item, [&] {
                std::string text = lines[line];
                std::erase_if(text, is_blank);
                return attribute_value{color_of_numeral(text).value_or(text)};
            });
    }
};

struct member_graph {
    std::vector<vertex_id> vertices; // By their numbers in the set.
    std::vector<std::size_t> edges;
};

class data_set {
public:
    data_set(std::string stem, input_file& in) : stem_(std::move(stem)), in_(in) {
        read_vertices();
        read_edges();
    }

    void hand_over() const {
        auto const vertex_labels = part("node_labels", places_.size());
        auto const vertex_attributes = part("node_attributes", places_.size());
        auto const edge_labels = part("edge_labels", edges_.size());
        auto const edge_attributes = part("edge_attributes", edges_.size());
        std::array const of_graphs{
            std::pair{"graph_label", part("graph_labels", graphs_.size())},
            std::pair{"graph_attributes", part("graph_attributes", graphs_.size())}};
        for (std::size_t i = 0; i < graphs_.size(); ++i) {
            in_.add(1, [&](record& r) {
                attributed_graph g(in_.rules(), false);
                g.labels_are_colors = true;
                for (vertex_id const number : graphs_[i].vertices) {
                    vertex_id const v = g.add_vertex(std::to_string(g.names.size()));
                    vertex_labels.set(g.vertices, "label", v, number);
                    vertex_attributes.set(g.vertices, "attributes", v, number);
                }
                for (std::size_t const number : graphs_[i].edges) {
                    std::size_t const e = g.add_edge(places_[edges_[number].source].second,
                                                     places_[edges_[number].target].second, true);
                    edge_labels.set(g.edges, "label", e, number);
                    edge_attributes.set(g.edges, "attributes", e, number);
                }
                in_.color(g);
                field_list fields(r, in_.options());
                for (auto const& [key, file] : of_graphs) {
                    if (file.lines.empty() || in_.options().fields == kept_fields::none)
                        continue;
                    std::string quoted;
                    append_json_string(quoted, file.lines[i]);
                    fields.add(key, color_of_numeral(file.lines[i]) ? file.lines[i] : quoted);
                }
                return format::tu;
            });
        }
    }

private:
    column_file part(std::string_view name, std::optional<std::size_t> const& lines) const {
        return {stem_, name, lines, in_.options().encoding};
    }

    void read_vertices() {
        auto const indicator = part("graph_indicator", std::nullopt);
        if (indicator.path.empty())
            throw stream_error("a TU data set needs " + on_one_line(stem_) +
                               "graph_indicator.txt beside its edges");
        check_size(indicator.lines.size(), 0);
        for (std::string const& line : indicator.lines) {
            std::uint64_t const number = as_whole_number(line).value_or(0);
            if (number == 0 || number > indicator.lines.size())
                throw stream_error(on_one_line(indicator.path) + ": vertex " +
                                   std::to_string(places_.size() + 1) +
                                   " should have the number of its graph, from 1, and not " +
                                   repr(line.substr(0, 40)));
            graphs_.resize(std::max<std::size_t>(graphs_.size(), number));
            auto& vertices = graphs_[number - 1].vertices;
            vertices.push_back(static_cast<vertex_id>(places_.size()));
            places_.emplace_back(number - 1, vertices.size() - 1);
        }
    }

    void read_edges() {
        line_splitter line;
        while (auto const text = in_.next_line()) {
            line.split(*text);
            if (line.is_empty())
                continue;
            auto const vertex = [&](std::size_t i) {
                std::uint64_t const number =
                    line.fields.size() == 2 ? as_whole_number(line.fields[i]).value_or(0) : 0;
                if (number == 0 || number > places_.size())
                    throw stream_error("expected two vertices from 1 to " +
                                       std::to_string(places_.size()) + ", not " +
                                       repr(text->substr(0, 40)));
                return static_cast<vertex_id>(number - 1);
            };
            edge const e{vertex(0), vertex(1)};
            if (places_[e.source].first != places_[e.target].first)
                throw stream_error("the edge " + repr(text->substr(0, 40)) + " joins two graphs");
            graphs_[places_[e.source].first].edges.push_back(edges_.size());
            edges_.push_back(e);
        }
    }

    std::string stem_;
    input_file& in_;
    std::vector<std::pair<vertex_id, vertex_id>>
        places_; // Each vertex's graph, and its number there.
    std::vector<edge> edges_;
    std::vector<member_graph> graphs_;
};

} // namespace

bool is_of_a_tu_data_set(std::string const& path) {
    auto const name = split_name(path);
    return name && !path_of(name->first, "A").empty() &&
           !path_of(name->first, "graph_indicator").empty();
}

void read_tu(input_file& in) {
    auto const name = split_name(in.name());
    if (!name)
        throw stream_error(
            "a TU data set is read from its file of edges, whose name ends in _A.txt");
    if (name->second == "A")
        data_set(name->first, in).hand_over();
    else if (!in.is_among_the_files(path_of(name->first, "A")))
        throw stream_error("the file is part of a TU data set; name " + on_one_line(name->first) +
                           "A.txt, which brings in the other parts");
}

} // namespace igh::io::detail
