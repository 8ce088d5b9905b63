// DIMACS's undirected graphs, with the colors of bliss:
//
//     c a comment
//     p edge VERTICES EDGES
//     n VERTEX COLOR
//     e VERTEX VERTEX

#include "edges.hpp"
#include "graph/edge_order.hpp"
#include "io/reader/bytes/number_list.hpp"
#include "io/reader/input_file.hpp"
#include "io/writer/writers.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

/// Some writers leave out the space after a comment's c.
bool is_a_remark(std::string_view line) {
    return line[0] == 'c';
}

class dimacs_reader {
public:
    explicit dimacs_reader(input_file& in) : in_(in) {}

    void run() {
        for (advance(); line_;) {
            in_.add(in_.text.line_at(), [&](record& r) {
                read_graph(r);
                return format::dimacs;
            });
            // After a broken line, the rest of its graph is passed over.
            while (line_ && !(is_past_heading_ && is_of_kind(*line_, 'p')))
                advance();
        }
    }

private:
    void advance() {
        do
            line_ = in_.next_line();
        while (line_ && is_a_remark(*line_));
        is_past_heading_ = true;
    }

    number_list numbers() const { return {trimmed(line_->substr(1)), "the DIMACS line"}; }

    void read_graph(record& r) {
        std::size_t const first_line = in_.text.line_at();
        is_past_heading_ = false;
        if (!is_of_kind(*line_, 'p'))
            throw input_error("expected the line `p edge VERTICES EDGES`, not " +
                              repr(line_->substr(0, 40)));
        number_list heading = numbers();
        if (std::string_view const problem = heading.take_word("the kind of problem");
            problem != "edge" && problem != "edges" && problem != "col")
            throw input_error("the DIMACS problem is " + repr(problem.substr(0, 40)) +
                              ", and only 'edge' and 'col' are read");
        auto const order = heading.take<std::uint64_t>("the number of vertices");
        auto const declared = heading.take<std::uint64_t>("the number of edges");
        check_size(order, declared);
        r.graph.colors.resize(order);
        std::vector<bool> is_colored(order);
        std::vector<edge> listed;
        weights_.clear();
        for (advance(); line_ && !is_of_kind(*line_, 'p'); advance()) {
            in_.move_to(in_.text.line_at());
            read_line(r.graph, is_colored, listed);
        }
        in_.move_to(first_line);
        add_edges(std::move(listed), declared, r.graph);
        if (!weights_.empty())
            return add_weighted_edges(r);
        r.vertex_names.reserve(order);
        for (std::uint64_t v = 1; v <= order; ++v)
            r.vertex_names.push_back(std::to_string(v));
    }

    void read_line(colored_graph& g, std::vector<bool>& is_colored, std::vector<edge>& listed) {
        number_list line = numbers();
        auto const vertex = [&] {
            auto const v = line.take<vertex_id>("a vertex");
            if (v == 0 || v > g.order())
                throw input_error("there is no vertex " + std::to_string(v) +
                                  "; they are numbered 1 to " + std::to_string(g.order()));
            return v - 1;
        };
        if (is_of_kind(*line_, 'e')) {
            check_size(0, listed.size() + 1);
            listed.push_back({vertex(), vertex()});
            if (color const weight = line.empty() ? 1 : untyped(line.take_word("")).meaning;
                weight != 1 || !weights_.empty())
                note_weight(listed, weight);
        } else if (is_of_kind(*line_, 'n')) {
            vertex_id const v = vertex();
            color const c = line.take<std::int64_t>("a color");
            if (is_colored[v] && g.colors[v] != c)
                throw input_error("vertex " + std::to_string(v + 1) + " is given two colors");
            is_colored[v] = true;
            g.colors[v] = c;
        } else {
            throw input_error("a DIMACS line starts with c, p, n or e, and this is " +
                              repr(line_->substr(0, 40)));
        }
        if (!line.empty())
            throw input_error("the DIMACS line goes on after its numbers");
    }

    /// Of the last edge. `weights_` stays empty while all are 1.
    void note_weight(std::span<edge const> listed, color const& weight) {
        if (weights_.empty())
            for (edge const e : listed.first(listed.size() - 1))
                weights_.emplace(ascending(e), 1);
        if (weights_.emplace(ascending(listed.back()), weight).first->second != weight)
            throw input_error("the edge is given two weights");
    }

    /// With the colors that an edge list's weights have.
    void add_weighted_edges(record& r) {
        attributed_graph g(in_.rules(), false);
        colored_graph const plain = std::exchange(r.graph, {});
        for (color const& c : plain.colors)
            g.vertices.set(g.vertices["op"], g.add_vertex(std::to_string(g.names.size() + 1)),
                           [&] { return attribute_value{c}; });
        for (auto const& [ends, weight] : weights_)
            g.edges.set(g.edges["weight"], g.add_edge(ends.source, ends.target, false),
                        [&, &given = weight] { return attribute_value{given}; });
        in_.color(g);
    }

    /// Each edge once, however often it is listed, as bliss has it.
    void add_edges(std::vector<edge> listed, std::uint64_t declared, colored_graph& g) {
        std::uint64_t const lines = listed.size();
        auto const sort_and_merge = [&] {
            sort_edges(listed, g.order());
            listed.erase(std::unique(listed.begin(), listed.end()), listed.end());
        };
        sort_and_merge();
        if (listed.size() < lines)
            in_.doubt("an edge is listed twice, and DIMACS has no parallel edges", format::dimacs,
                      "counts it once, as bliss does");
        for (edge& e : listed)
            e = ascending(e);
        sort_and_merge();
        std::string const mismatch = "the heading says " + std::to_string(declared) +
                                     " edges, but " + std::to_string(lines) + " are listed";
        if (declared != lines && declared != listed.size() && declared != 2 * lines)
            throw input_error(mismatch + (declared > lines ? "; the file may be cut short" : ""));
        if (declared != lines && declared != listed.size())
            in_.doubt(mismatch + ", so the file may be cut short", format::dimacs,
                      "says that the heading counts each edge from both ends");
        g.edges.reserve(2 * listed.size());
        for (auto const [u, v] : listed) {
            g.edges.push_back({u, v});
            if (u != v)
                g.edges.push_back({v, u});
        }
    }

    /// In O(n + m) where degrees are small.
    static void sort_edges(std::vector<edge>& edges, std::size_t order) {
        auto const sorted =
            sorted_by_ends(edges.size(), order, [&](std::size_t e) { return edges[e]; });
        std::vector<edge> moved(edges.size());
        std::ranges::transform(sorted, moved.begin(), [&](std::uint32_t e) { return edges[e]; });
        edges = std::move(moved);
    }

    input_file& in_;
    std::optional<std::string_view> line_;
    bool is_past_heading_ = true;
    std::map<edge, color> weights_;
};

} // namespace

verdict recognize_dimacs(opening const& start) {
    if (start.line[0] != 'c' && start.line[0] != 'p' && start.line[0] != 'e' &&
        start.line[0] != 'n')
        return {};
    for (std::size_t at = start.offset; at < 1 << 20 && start.text.reaches(at); ++at) {
        std::size_t const first = std::exchange(at, start.text.line_end(at, at + 4096));
        std::string_view const line = trimmed(start.text.view().substr(first, at - first));
        if (line.empty() || is_a_remark(line) || is_comment(line))
            continue;
        if (is_of_kind(line, 'p') && std::ranges::count_if(line, is_blank) >= 3 &&
            std::isdigit(static_cast<unsigned char>(line.back())) != 0)
            return {fit::certain};
        if (is_of_kind(line, 'e') && line.find_first_not_of("e0123456789 \t") == std::string::npos)
            return {fit::near, "the line `p edge VERTICES EDGES` is missing"};
        break;
    }
    return {};
}

void read_dimacs(input_file& in) {
    dimacs_reader(in).run();
}

void append_dimacs(std::string& out, record const& r, placement const&) {
    colored_graph const& g = r.graph;
    std::vector<edge> edges = g.edges;
    std::ranges::sort(edges);
    for (auto const [source, target] : edges)
        if (!std::ranges::binary_search(edges, edge{target, source}))
            refuse(format::dimacs, "a directed edge, and this graph has " +
                                       on_one_line(r.vertex_name(source)) + " -> " +
                                       on_one_line(r.vertex_name(target)) + " without its reverse");
    for (color const& c : g.colors)
        if (c < 0 || c > UINT32_MAX)
            refuse(format::dimacs, "the color " + repr(c) + ", since bliss has 0 to 2^32 - 1");
    std::erase_if(edges, [](edge e) { return e.source > e.target; });
    append_number(out += "p edge ", g.order());
    append_number(out += ' ', edges.size());
    for (vertex_id v = 0; v < g.order(); ++v) {
        if (g.colors[v] != 0) {
            append_number(out += "\nn ", v + 1);
            append_number(out += ' ', g.colors[v].integer());
        }
    }
    for (auto const [u, v] : edges) {
        append_number(out += "\ne ", u + 1);
        append_number(out += ' ', v + 1);
    }
    out += '\n';
}

} // namespace igh::io::detail
