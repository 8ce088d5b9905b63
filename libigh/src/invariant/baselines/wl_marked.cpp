// The multiset of color refinement's results with each vertex marked in turn. That is what a
// subgraph network with node marking tells apart, if its subgraphs exchange no messages.

#include "invariant/hashed_colors.hpp"

#include <igh/digest/mix.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {

struct wl_marked {
    static constexpr invariant_info info{.name = "wl-marked",
                                         .power = "wl1 with each vertex marked in turn",
                                         .cost = "O(n (n + m)) a round",
                                         .max_vertices = 512};

    std::string operator()(colored_graph const& g) {
        if (auto const colors = refine(g); refine.is_discrete())
            return detail::digest_of_multiset(info.name, colors);
        results.clear();
        for (vertex_id v = 0; v < g.order(); ++v) {
            std::uint64_t sum = 0;
            for (std::uint64_t const c : refine(g, detail::vertex_refinement::all_rounds, v))
                sum += mix(c);
            results.push_back(mix(sum));
        }
        return detail::digest_of_multiset(info.name, results);
    }

private:
    detail::vertex_refinement refine;
    std::vector<std::uint64_t> results;
};

template any_invariant registered<wl_marked>();

} // namespace igh
