#include "branch_automorphisms.hpp"

#include "isomorphism/branches/large_branches.hpp"
#include "isomorphism/branches/uniform_joins.hpp"
#include "untried_children.hpp"

namespace igh::detail {

std::vector<std::vector<edge>> branch_automorphisms::find(search_graph const& g,
                                                          partition const& cells,
                                                          search_terms terms,
                                                          std::span<std::vector<edge> const> known,
                                                          std::vector<bool> const& on_path) {
    std::vector<std::vector<edge>> found;
    std::uint64_t const nodes_before = nodes_;
    auto const joins = uniform_joins(g, cells);
    if (cells_of_large_branches(g, cells, joins, g.order() / 2).empty()) {
        disjoint_sets orbits(g.order());
        auto const merges_orbits = [&](std::span<edge const> moves) {
            bool merges = false;
            for (auto const [u, v] : moves) {
                merges = merges || orbits.find(u) != orbits.find(v);
                orbits.unite(u, v);
            }
            return merges;
        };
        for (auto const& moves : known)
            if (fixes(moves, on_path))
                merges_orbits(moves);
        terms.keeps_generators = true;
        for (auto& moves : assemble(branches(g, cells, joins), cells, terms).generators)
            if (merges_orbits(moves))
                found.push_back(std::move(moves));
    }
    bar_ = found.empty() ? 2 * bar_ : std::max(lowest_bar, bar_ / 2);
    paid_off_at_ += 2 * (nodes_ - nodes_before) + order_;
    return found;
}

} // namespace igh::detail
