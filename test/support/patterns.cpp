#include "patterns.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/graph/prune.hpp>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/vf2_sub_graph_iso.hpp>

#include <map>
#include <set>

namespace igh::test {

colored_graph random_part(colored_graph const& g, unsigned order, random_engine& random) {
    adjacency const around(g);
    std::set<vertex_id> chosen;
    constexpr std::size_t hub = 16; // It offers no neighbors, or the part would be a star.
    for (std::vector offered{static_cast<vertex_id>(random() % g.order())};
         chosen.size() < order && !offered.empty();) {
        std::swap(offered[random() % offered.size()], offered.back());
        vertex_id const v = offered.back();
        offered.pop_back();
        if (chosen.insert(v).second)
            for (auto const list : {around.successors(v), around.predecessors(v)})
                if (list.size() < hub || chosen.size() == 1)
                    std::ranges::sample(list, std::back_inserter(offered), hub / 4, random);
    }
    return shuffled(induced_subgraph(g, std::vector(chosen.begin(), chosen.end())), random);
}

std::function<std::uint64_t()> prepared_vf2(colored_graph const& pattern, colored_graph const& g,
                                            bool induced) {
    using graph =
        boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, std::size_t>;
    std::map<color, std::size_t> numbers;
    auto const built = [&](colored_graph const& given) {
        graph made;
        for (color const& c : given.colors)
            add_vertex(numbers.try_emplace(c, numbers.size()).first->second, made);
        for (auto const [source, target] : given.edges)
            add_edge(source, target, made);
        return made;
    };
    return [small = built(pattern), large = built(g), induced] {
        std::uint64_t count = 0;
        auto const visit = [&](auto const&, auto const&) { return ++count != 0; };
        auto const colors =
            boost::vertices_equivalent([&](auto u, auto v) { return small[u] == large[v]; });
        auto const order = boost::vertex_order_by_mult(small);
        induced ? boost::vf2_subgraph_iso(small, large, visit, order, colors)
                : boost::vf2_subgraph_mono(small, large, visit, order, colors);
        return count;
    };
}

} // namespace igh::test
