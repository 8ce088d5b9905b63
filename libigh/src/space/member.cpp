#include <igh/space/member.hpp>

#include <utility>

namespace igh {

space_member::operator colored_graph() const {
    if (auto const* const small = as<small_graph>())
        return to_graph(*small);
    auto const* const encoding = as<architecture>();
    return encoding != nullptr ? to_graph(*encoding) : *as<colored_graph>();
}

space_member::operator small_graph() const {
    auto const* const own = as<small_graph>();
    if (auto const small = own != nullptr ? *own : as_small(to_graph(*this)))
        return *small;
    throw input_error("the graph is no small_graph; to_graph gives it as a colored_graph");
}

std::optional<small_graph> as_small(colored_graph const& g) {
    if (g.order() == 0 || g.order() > small_graph::max_order)
        return std::nullopt;
    small_graph small{.order = static_cast<std::uint32_t>(g.order())};
    for (vertex_id v = 0; v < small.order; ++v) {
        if (!g.colors[v].is_integer() || !std::in_range<std::int16_t>(g.colors[v].integer()))
            return std::nullopt;
        small.colors[v] = static_cast<std::int16_t>(g.colors[v].integer());
    }
    for (auto const [u, v] : g.edges)
        small.predecessors[v] |= static_cast<std::uint16_t>(u == v ? 0 : 1U << u);
    return edge_count(small) == g.edges.size() ? std::optional(small) : std::nullopt;
}

} // namespace igh
