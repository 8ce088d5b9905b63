// Output directories record which graphs a part holds by its number alone. A change to this cut, or
// to the order of the walk, needs a new version of their manifest.

#include "ordered_graphs.hpp"
#include "skeleton_walk.hpp"

#include <igh/space/orderly.hpp>

#include <optional>
#include <tuple>

namespace igh {
namespace {

using detail::wide;

/// Estimates the skeletons below a node by the ways to go on with columns whose highest members
/// never decrease. Where two are equally high, half of the pairs count as being in order.
class size_estimate {
public:
    size_estimate(space const& s, unsigned order)
        : space_(s),
          order_(order),
          edges_(s.edge_limit(order)),
          known_(std::size_t{order + 1} * order * order * (edges_ + 1)) {}

    wide operator()(detail::orderly_prefix const& p) {
        auto const top = static_cast<unsigned>(std::bit_width(p.last().column));
        return below(p.order(), top, set_size(p.sinks() & first_vertices(top)), edges_ - p.edges());
    }

private:
    /// The vertices from `top` on have no successor yet, and `sinks` of those before it have none.
    wide below(unsigned placed, unsigned top, unsigned sinks, unsigned edges) {
        if (placed == order_)
            return !space_.has_terminals() || (sinks == 0 && top + 1 == order_) ? 1 : 0;
        auto& known = known_[((placed * order_ + top) * order_ + sinks) * (edges_ + 1) + edges];
        if (known)
            return *known;
        wide sum = 0;
        if (top == 0 && (placed == 0 || !space_.has_terminals()))
            sum = below(placed + 1, 0, 0, edges);
        for (unsigned next = std::max(top, 1U); next <= placed; ++next) {
            unsigned const open = next == top ? sinks : sinks + next - 1 - top;
            unsigned const others = next - 1 - open;
            for (unsigned i = 0; i <= open; ++i)
                for (unsigned j = 0; j <= others && i + j < edges; ++j)
                    sum += below(placed + 1, next, open - i, edges - i - j - 1) *
                           detail::binomials[open][i] * detail::binomials[others][j];
            if (next == top)
                sum = (sum + 1) / 2;
        }
        return *(known = sum);
    }

    space space_;
    unsigned order_;
    unsigned edges_;
    std::vector<std::optional<wide>> known_;
};

/// Cuts the generation trees of all orders where a subtree's estimate falls to a bound.
class cutter {
public:
    explicit cutter(space const& s) : space_(s), walk_(s) {
        for (unsigned order = s.least_order(); order <= s.greatest_order(); ++order)
            estimates_.emplace_back(s, order);
    }

    wide largest_tree() {
        wide largest = 0;
        for (size_estimate& estimate : estimates_)
            largest = std::max(largest, estimate(detail::orderly_prefix()));
        return largest;
    }

    /// Calls `visit(root, order, share of the bound in 65535ths)` while it returns true.
    template <class Visit>
    void cut(wide bound, Visit visit) {
        for (unsigned order = space_.greatest_order(); order >= space_.least_order(); --order) {
            size_estimate& estimate = estimates_[order - space_.least_order()];
            auto const light = [&](detail::orderly_prefix const& p) {
                return p.order() == order || estimate(p) <= bound;
            };
            for (walk_.start({}, order); walk_.next(light);)
                if (!visit(walk_.prefix(), order, estimate(walk_.prefix()) / (bound / 65535 + 1)))
                    return;
            // With one vertex less, a skeleton has fewer colorings.
            bound = std::min(bound, ~wide{0} / space_.colors) * space_.colors;
        }
    }

private:
    space space_;
    detail::skeleton_walk walk_;
    std::vector<size_estimate> estimates_;
};

} // namespace

work_units::work_units(space const& s) : space_(s) {
    check_listable(s);
    // Subtrees of one depth differ a thousandfold in size, so the cut follows the estimate. It is
    // refined until it is wide enough to share out evenly, as long as it stays small in memory.
    constexpr std::size_t wide_enough = 1 << 16;
    constexpr std::size_t too_wide = 1 << 19;
    cutter trees(s);
    wide bound = trees.largest_tree();
    std::size_t width = 0;
    while (width < wide_enough && bound > 0) {
        std::size_t finer = 0;
        trees.cut(bound / 2, [&](auto const&, unsigned, wide) { return ++finer < too_wide; });
        if (finer == too_wide)
            break;
        bound /= 2;
        width = finer;
    }

    std::vector<subtree> all;
    all.reserve(width);
    trees.cut(bound, [&](detail::orderly_prefix const& root, unsigned order, wide size) {
        all.push_back({root.columns(), static_cast<std::uint16_t>(size),
                       static_cast<std::uint8_t>(root.order()), static_cast<std::uint8_t>(order)});
        return true;
    });
    std::sort(all.begin(), all.end(), [](subtree const& a, subtree const& b) {
        return std::tie(a.order, a.size, a.placed, a.columns) <
               std::tie(b.order, b.size, b.placed, b.columns);
    });
    subtrees_ = std::make_shared<std::vector<subtree> const>(std::move(all));
}

} // namespace igh
