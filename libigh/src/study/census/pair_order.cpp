#include "pair_order.hpp"

namespace igh::detail {

void put_smallest_first(std::vector<colliding_group>& groups) {
    struct ranked {
        std::array<graph_size, 3> sizes; // The second smallest, the smallest, and that of `first`.
        small_graph const* first;        // The member that was listed first.
        std::size_t place;
    };
    static constexpr small_graph none;
    std::vector<ranked> ranks;
    ranks.reserve(groups.size());
    for (colliding_group& group : groups) {
        std::vector<std::pair<graph_size, std::size_t>> order;
        order.reserve(group.graphs.size());
        for (space_member const& member : group.graphs)
            order.emplace_back(size_of(member), order.size());
        std::ranges::sort(order);
        std::vector<space_member> by_size;
        by_size.reserve(order.size());
        small_graph const* first = nullptr;
        for (auto const& [size, place] : order) {
            by_size.push_back(std::move(group.graphs[place]));
            first = place == 0 ? by_size.back().as<small_graph>() : first;
        }
        group.graphs = std::move(by_size);
        first = first != nullptr ? first : &none;
        ranks.push_back({{order[1].first, order[0].first, size_of(*first)}, first, ranks.size()});
    }
    std::ranges::sort(ranks, {}, [&](ranked const& r) {
        return std::tie(r.sizes, r.first->predecessors, r.first->colors, r.place);
    });
    std::vector<colliding_group> sorted;
    sorted.reserve(groups.size());
    for (ranked const& r : ranks)
        sorted.push_back(std::move(groups[r.place]));
    groups = std::move(sorted);
}

} // namespace igh::detail
