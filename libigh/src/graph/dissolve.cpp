#include "dissolve.hpp"

#include "size_limit.hpp"
#include "topological.hpp"

#include <igh/graph/adjacency.hpp>

#include <algorithm>
#include <numeric>

namespace igh::detail {
namespace {

bool is_named(color const& c, std::vector<std::string> const& names) {
    if (c.is_edge())
        return is_named(c.edge_label(), names);
    std::string const text = c.is_text() ? c.text() : repr(c);
    std::size_t const bracket = text.find('(');
    return std::ranges::count(names, text) != 0 ||
           (text.find('=', bracket) != std::string::npos &&
            std::ranges::count(names, text.substr(0, bracket)) != 0);
}

std::vector<vertex_id> vertices_not_named(colored_graph const& g,
                                          std::vector<std::string> const& names) {
    std::vector<vertex_id> others;
    for (vertex_id v = 0; v < g.order(); ++v)
        if (!is_named(g.colors[v], names))
            others.push_back(v);
    return others;
}

/// The inputs and all other sources, such as weights, and the outputs and all other sinks.
terminals outer_vertices(colored_graph const& g) {
    terminals ends = named_terminals(g);
    adjacency const around(g);
    for (vertex_id v = 0; v < g.order(); ++v) {
        if (around.predecessors(v).empty())
            ends.inputs.push_back(v);
        if (around.successors(v).empty())
            ends.outputs.push_back(v);
    }
    return ends;
}

/// The vertices that are on a path between outer vertices, but only on paths through a zero.
std::vector<vertex_id> cut_off(colored_graph g, std::vector<std::string> const& zero) {
    terminals const ends = outer_vertices(g);
    auto const live = live_vertices(g, ends);
    std::erase_if(g.edges, [&](edge e) {
        return is_named(g.colors[e.source], zero) || is_named(g.colors[e.target], zero);
    });
    std::vector<vertex_id> lost;
    std::ranges::set_difference(live, live_vertices(g, ends), std::back_inserter(lost));
    return lost;
}

/// Where a tensor goes that enters an identity.
class ways_through {
public:
    ways_through(colored_graph const& g, std::vector<bool> const& is_identity)
        : is_identity_(is_identity),
          count_(g.order(), 1),
          next_(g.order()),
          first_fork_(g.order()) {
        std::iota(first_fork_.begin(), first_fork_.end(), 0);
        std::vector<edge> from_identities = g.edges;
        std::erase_if(from_identities, [&](edge e) { return !is_identity[e.source]; });
        adjacency around;
        around.assign(g.order(), from_identities);
        auto const order = topological_order(around);
        if (!order)
            throw input_error(
                "identities form a cycle, so there is no end to the ways through them");
        for (auto v = order->rbegin(); v != order->rend(); ++v)
            if (is_identity[*v])
                settle(*v, around.successors(*v));
    }

    /// Exact up to the limit of edges.
    std::uint64_t count(vertex_id v) const { return count_[v]; }

    /// Visits the vertex at the end of each way that starts with v, in O(count(v)).
    template <class Visit>
    void for_each_end(vertex_id v, Visit visit) {
        for (pending_.assign(1, first_fork_[v]); !pending_.empty();) {
            vertex_id const u = pending_.back();
            pending_.pop_back();
            if (is_identity_[u])
                pending_.insert(pending_.end(), next_[u].rbegin(), next_[u].rend());
            else
                visit(u);
        }
    }

private:
    void settle(vertex_id v, std::span<vertex_id const> successors) {
        count_[v] = 0;
        for (vertex_id const u : successors) {
            count_[v] = std::min(count_[v] + count_[u], edge_limit + 1);
            if (count_[u] != 0)
                next_[v].push_back(first_fork_[u]);
        }
        if (next_[v].size() == 1)
            first_fork_[v] = next_[v][0];
    }

    std::vector<bool> const& is_identity_;
    std::vector<std::uint64_t> count_;
    std::vector<std::vector<vertex_id>> next_;
    std::vector<vertex_id> first_fork_; // Skips a chain, which would be walked once for each way.
    std::vector<vertex_id> pending_;
};

/// Adds an edge for each way through the vertices that are not among `others`.
void bridge_identities(colored_graph& g, std::vector<vertex_id> const& others) {
    std::vector<bool> is_identity(g.order(), true);
    for (vertex_id const v : others)
        is_identity[v] = false;
    ways_through ways(g, is_identity);
    std::uint64_t total = 0;
    for (auto const [source, target] : g.edges)
        total += is_identity[source] ? 0 : ways.count(target);
    check_size(0, total);
    std::vector<edge> bridged;
    bridged.reserve(total);
    for (edge const e : g.edges)
        if (!is_identity[e.source])
            ways.for_each_end(e.target, [&](vertex_id end) { bridged.push_back({e.source, end}); });
    g.edges = std::move(bridged);
}

} // namespace

bool trivial_operations::names(std::string const& operation) const {
    return is_named(operation, zero) || is_named(operation, identity);
}

void trivial_operations::check() const {
    for (std::string const& name : zero)
        if (is_named(name, identity))
            throw input_error(repr(name) + " cannot be both a zero and an identity");
}

terminals named_terminals(colored_graph const& g) {
    static std::vector<std::string> const input{"input"};
    static std::vector<std::string> const output{"output"};
    terminals ends;
    for (vertex_id v = 0; v < g.order(); ++v) {
        color const& c = g.colors[v];
        if (c == input_color || (c.is_text() && is_named(c, input)))
            ends.inputs.push_back(v);
        if (c == output_color || (c.is_text() && is_named(c, output)))
            ends.outputs.push_back(v);
    }
    return ends;
}

std::vector<vertex_id> dissolve(colored_graph& g, trivial_operations const& trivial) {
    terminals const ends = named_terminals(g);
    bool const prunes =
        trivial.prunes && !trivial.zero.empty() && !ends.inputs.empty() && !ends.outputs.empty();
    auto const lost = prunes ? cut_off(g, trivial.zero) : std::vector<vertex_id>();
    std::vector<vertex_id> origin(g.order());
    std::iota(origin.begin(), origin.end(), 0);
    auto const keep = [&](std::vector<vertex_id> kept) {
        g = induced_subgraph(g, kept);
        for (vertex_id& v : kept)
            v = origin[v];
        origin = std::move(kept);
    };
    std::vector<vertex_id> whole;
    std::ranges::set_difference(vertices_not_named(g, trivial.zero), lost,
                                std::back_inserter(whole));
    keep(std::move(whole));
    if (auto const others = vertices_not_named(g, trivial.identity); others.size() < g.order()) {
        bridge_identities(g, others);
        keep(others);
    }
    return origin;
}

} // namespace igh::detail
