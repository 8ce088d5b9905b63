#include "simple_graphs.hpp"

#include "graph/undirected.hpp"
#include "isomorphism/disjoint_sets.hpp"
#include "system/interruption.hpp"

#include <igh/digest/mix.hpp>
#include <igh/isomorphism/graph_set.hpp>

#include <numeric>

namespace igh::detail {
namespace {

// A code has the order in its top byte, the number of edges in the next, and below them the upper
// triangle of the matrix, column by column. So codes sort by size.
constexpr unsigned order_shift = 56;
constexpr unsigned edges_shift = 48;

/// The code of `g` with vertex v at `position[v]`.
template <class Positions>
std::uint64_t code_of(small_graph const& g, Positions const& position) {
    std::uint64_t triangle = 0;
    for (vertex_id v = 0; v < g.order; ++v) {
        for_each_member(g.predecessors[v] & first_vertices(v), [&](vertex_id u) {
            auto const [low, high] = std::minmax(position[u], position[v]);
            triangle |= std::uint64_t{1} << (high * (high - 1) / 2 + low);
        });
    }
    return std::uint64_t{g.order} << order_shift | std::uint64_t{edge_count(g) / 2} << edges_shift |
           triangle;
}

small_graph with_vertex(small_graph g, vertex_set around) {
    for_each_member(around, [&](vertex_id v) {
        g.predecessors[v] |= static_cast<std::uint16_t>(1U << g.order);
    });
    g.predecessors[g.order++] = static_cast<std::uint16_t>(around);
    return g;
}

small_graph graph_of(std::uint64_t code) {
    auto const order = static_cast<unsigned>(code >> order_shift);
    small_graph g;
    for (vertex_id v = 0; v < order; code >>= v++)
        g = with_vertex(g, static_cast<vertex_set>(code) & first_vertices(v));
    return g;
}

using vertex_keys = std::array<std::uint64_t, simple_graph_table::max_order>;

/// A hash of each vertex's surroundings, which no renumbering changes. Its top byte is the degree.
vertex_keys keys_of(small_graph const& g) {
    vertex_keys keys{};
    for (int round = 0; round < 4; ++round) {
        vertex_keys const before = keys;
        for (vertex_id v = 0; v < g.order; ++v) {
            std::uint64_t sum = 0;
            for_each_member(g.predecessors[v], [&](vertex_id u) { sum += before[u]; });
            keys[v] = std::uint64_t{set_size(g.predecessors[v])} << 56 | mix(sum) >> 8;
        }
    }
    return keys;
}

/// The codes of all graphs with one vertex more than those of `smaller`.
///
/// Every graph arises from a smaller one by adding a vertex whose key is the greatest, so other
/// additions are skipped. Where all keys differ, they give a canonical order without a search.
std::vector<std::uint64_t> extended(std::vector<std::uint64_t> const& smaller, unsigned max_edges) {
    canonizer labeler;
    canonical_labeling labeling;
    colored_graph copy;
    std::vector<std::uint64_t> codes;
    for (std::uint64_t const code : smaller) {
        check_interruption();
        small_graph const parent = graph_of(code);
        unsigned const least_degree = std::ranges::max(keys_of(parent)) >> 56;
        unsigned const room = max_edges - edge_count(parent) / 2;
        for (vertex_set around = 0; around <= first_vertices(parent.order); ++around) {
            if (set_size(around) < least_degree || set_size(around) > room)
                continue;
            small_graph const g = with_vertex(parent, around);
            vertex_keys const keys = keys_of(g);
            if (keys[parent.order] != std::ranges::max(keys))
                continue;
            auto& position = labeling.position;
            position.assign(g.order, 0);
            for (vertex_id v = 0; v < g.order; ++v)
                for (vertex_id u = 0; u < g.order; ++u)
                    position[v] += keys[u] < keys[v] ? 1U : 0U;
            if (std::reduce(position.begin(), position.end()) != g.order * (g.order - 1) / 2) {
                assign(copy, g);
                labeler.label(copy, labeling);
            }
            codes.push_back(code_of(g, position));
        }
    }
    std::ranges::sort(codes);
    codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
    return codes;
}

bool is_connected(colored_graph const& g) {
    disjoint_sets parts(g.order());
    std::size_t count = g.order();
    for (auto const [source, target] : g.edges) {
        count -= parts.find(source) != parts.find(target) ? 1 : 0;
        parts.unite(source, target);
    }
    return count == 1;
}

/// Empty for a member.
std::string broken_bound(simple_graph_bounds const& s, colored_graph const& g) {
    if (std::string const obstacle = obstacle_to_simple_graph(g); !obstacle.empty())
        return "it has " + obstacle;
    if (!is_uncolored(g))
        return "it has colors";
    if (g.order() < s.least_order() || g.order() > s.max_vertices)
        return "its number of vertices is " + std::to_string(g.order());
    if (g.edges.size() / 2 > s.max_edges)
        return "its number of edges is " + std::to_string(g.edges.size() / 2);
    return s.connected && !is_connected(g) ? "it is not connected" : "";
}

space dags_within(simple_graph_bounds const& s) {
    return {space_kind::dag, s.min_vertices, s.max_vertices, s.max_edges, 1};
}

} // namespace

std::string describe(simple_graph_bounds const& s) {
    std::string const text = describe(dags_within(s)); // Between the kind and the colors.
    return "graph" + text.substr(text.find(','), text.rfind(',') - text.find(',')) +
           (s.connected ? ", connected" : "");
}

colored_graph as_member(simple_graph_bounds const& s, colored_graph g) {
    check_edges(g);
    if (std::string const rule = broken_bound(s, g); !rule.empty())
        throw input_error("the graph is not in the space " + describe(s) + ": " + rule);
    std::ranges::fill(g.colors, color(0));
    return g;
}

std::vector<colored_graph> neighbors(simple_graph_bounds const& s, colored_graph const& g) {
    colored_graph const start = as_member(s, g);
    graph_set seen;
    std::vector<colored_graph> found;
    for (vertex_id v = 0; v < start.order(); ++v) {
        for (vertex_id u = 0; u < v; ++u) {
            check_interruption();
            colored_graph changed = start;
            for (edge const e : {edge{u, v}, edge{v, u}})
                if (std::erase(changed.edges, e) == 0)
                    changed.edges.push_back(e);
            std::ranges::sort(changed.edges);
            if (broken_bound(s, changed).empty() && seen.insert(changed).is_new)
                found.push_back(std::move(changed));
        }
    }
    return found;
}

simple_graph_table::simple_graph_table(simple_graph_bounds const& s) {
    if (s.max_vertices > max_order)
        throw limit_error("the space graph is limited to " + std::to_string(max_order) +
                          " vertices; for more, pipe from nauty's geng, as in `geng " +
                          (s.connected ? "-c " : "") + std::to_string(s.max_vertices) +
                          (s.max_edges == all_edges ? "" : " 0:" + std::to_string(s.max_edges)) +
                          " | igh-verify -`");
    check(dags_within(s));
    colored_graph copy;
    std::vector<std::uint64_t> level{0};
    for (unsigned order = 1; order <= s.max_vertices; ++order) {
        level = extended(level, s.max_edges);
        if (order < s.min_vertices)
            continue;
        for (std::uint64_t const code : level) {
            if (s.connected)
                assign(copy, graph_of(code));
            if (!s.connected || is_connected(copy))
                codes_.push_back(code);
        }
    }
}

small_graph simple_graph_table::operator[](std::size_t i) const {
    return graph_of(codes_[i]);
}

} // namespace igh::detail
