#include "system/interruption.hpp"

#include <igh/isomorphism/vf2.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/vf2_sub_graph_iso.hpp>

namespace igh {
namespace {

using vf2_graph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, boost::no_property,
                          boost::no_property, boost::no_property, boost::vecS>;

vf2_graph for_search(colored_graph const& g) {
    vf2_graph copy(g.order());
    for (auto const [source, target] : g.edges)
        add_edge(source, target, copy);
    return copy;
}

} // namespace

std::optional<vertex_mapping> find_isomorphism_by_vf2(colored_graph const& g,
                                                      colored_graph const& h,
                                                      search_options const& options) {
    check_edges(g);
    check_edges(h);
    if (g.order() != h.order() || g.edges.size() != h.edges.size())
        return std::nullopt;
    if (g.order() == 0)
        return vertex_mapping();

    vf2_graph const from = for_search(g);
    vf2_graph const to = for_search(h);
    auto const start = std::chrono::steady_clock::now();
    std::size_t steps = 0;
    auto const alike = [&](std::size_t v, std::size_t w) {
        if (++steps % 1024 == 0) {
            detail::check_interruption();
            if (options.time_limit &&
                std::chrono::steady_clock::now() - start > *options.time_limit)
                throw undecided("VF2 has not decided within its time limit");
        }
        return g.colors[v] == h.colors[w] && out_degree(v, from) == out_degree(w, to) &&
               in_degree(v, from) == in_degree(w, to);
    };
    std::optional<vertex_mapping> found;
    auto const keep_and_stop = [&](auto const& forward, auto const& /*backward*/) {
        auto& mapping = found.emplace(g.order());
        for (std::size_t v = 0; v < g.order(); ++v)
            mapping[v] = static_cast<vertex_id>(get(forward, v));
        return false;
    };
    boost::vf2_graph_iso(from, to, keep_and_stop, get(boost::vertex_index, from),
                         get(boost::vertex_index, to), vertex_list(from),
                         boost::always_equivalent(), alike);
    return found;
}

} // namespace igh
