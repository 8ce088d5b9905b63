#include "domains.hpp"

#include "system/interruption.hpp"

#include <igh/system/memory.hpp>

namespace igh::detail {

void listed_arcs::assign(colored_graph const& g) {
    numbers = {};
    from.vertices.clear();
    from.edges.clear();
    arcs = to_arcs(g, numbers, &from);
    lists.assign(arcs);
}

void domains::start_from_colors(listed_arcs const& pattern, listed_arcs const& g,
                                find_options const& options) {
    words_ = (pattern.arcs.order() + 63) / 64;
    if (double const bytes = 48. * static_cast<double>(words_ * g.arcs.order()); bytes > 1e8)
        require_memory(bytes, "the search for this pattern", "choose a smaller one");
    tabulate_needs(pattern);
    by_color_.assign(words_ * (g.numbers.all().size() + 1), 0);
    for (auto const& [wanted, own_number] : pattern.numbers.all()) {
        support_.assign(words_, 0); // Here it is the pattern's vertices of that color.
        for (std::size_t p = 0; p < pattern.arcs.order(); ++p)
            support_[p / 64] |= std::uint64_t{pattern.arcs.colors[p] == own_number} << p % 64;
        for (auto const& [found, number] : g.numbers.all())
            if (wanted.is_edge() == found.is_edge() && options.fits(wanted, found))
                for (std::size_t word = 0; word < words_; ++word)
                    by_color_[number * words_ + word] |= support_[word];
    }
    sets_.resize(words_ * g.arcs.order());
    for (vertex_id v = 0; v < g.arcs.order(); ++v) {
        std::size_t const out = 2 * std::min(g.lists.at(v, 0).size(), most_arcs_);
        std::size_t const in = 2 * std::min(g.lists.at(v, 1).size(), most_arcs_) + 1;
        for (std::size_t word = 0; word < words_; ++word)
            sets_[v * words_ + word] = by_color_[g.arcs.colors[v] * words_ + word] &
                                       by_degree_[out * words_ + word] &
                                       by_degree_[in * words_ + word];
    }
}

void domains::tabulate_needs(listed_arcs const& pattern) {
    most_arcs_ = 0;
    needs_.assign(2 * words_ * pattern.arcs.order(), 0);
    for (auto const [source, target, label] : pattern.arcs.arcs) {
        needs_[(2 * std::size_t{source}) * words_ + target / 64] |= std::uint64_t{1} << target % 64;
        needs_[(2 * std::size_t{target} + 1) * words_ + source / 64] |= std::uint64_t{1}
                                                                        << source % 64;
        most_arcs_ = std::max(
            {most_arcs_, pattern.lists.at(source, 0).size(), pattern.lists.at(target, 1).size()});
    }
    by_degree_.assign(2 * words_ * (most_arcs_ + 1), 0);
    for (vertex_id p = 0; p < pattern.arcs.order(); ++p)
        for (unsigned side = 0; side < 2; ++side)
            for (std::size_t d = pattern.lists.at(p, side).size(); d <= most_arcs_; ++d)
                by_degree_[(2 * d + side) * words_ + p / 64] |= std::uint64_t{1} << p % 64;
}

/// Returns whether the set has changed. `Words` is their number in a set, or 0 for any.
template <std::size_t Words>
bool domains::narrow(vertex_id v, arc_lists const& g) {
    std::size_t const words = Words != 0 ? Words : words_;
    std::array<std::uint64_t, Words> few{};
    std::uint64_t* const support = Words != 0 ? few.data() : support_.data();
    bool has_changed = false;
    for (unsigned side = 0; side < 2; ++side) {
        std::fill_n(support, words, 0);
        for (auto const [neighbor, label] : g.at(v, side))
            for (std::size_t word = 0; word < words; ++word)
                support[word] |= sets_[neighbor * words + word];
        for (std::size_t word = 0; word < words; ++word) {
            std::uint64_t lost = 0;
            for (std::uint64_t bits = sets_[v * words + word]; bits != 0; bits &= bits - 1) {
                std::size_t const p = 64 * word + static_cast<unsigned>(std::countr_zero(bits));
                std::uint64_t unmet = 0;
                for (std::size_t other = 0; other < words; ++other)
                    unmet |= needs_[(2 * p + side) * words + other] & ~support[other];
                lost |= std::uint64_t{unmet != 0} << p % 64;
            }
            sets_[v * words + word] ^= lost;
            has_changed |= lost != 0;
        }
    }
    return has_changed;
}

void domains::assign(listed_arcs const& pattern, listed_arcs const& g,
                     find_options const& options) {
    // The search is right with any sets that are too large, so narrowing may stop early.
    constexpr unsigned most_sweeps = 16;
    start_from_colors(pattern, g, options);
    auto const order = static_cast<vertex_id>(g.arcs.order());
    auto const is_in_play = [&](vertex_id v) {
        return std::ranges::any_of(std::span(sets_).subspan(v * words_, words_), std::identity());
    };
    is_stale_.assign(order, 1);
    for (unsigned sweep = 0, changes = 1; sweep < most_sweeps && std::exchange(changes, 0) != 0;
         ++sweep) {
        check_interruption();
        for (vertex_id i = 0; i < order; ++i) {
            vertex_id const v = sweep % 2 == 0 ? i : order - 1 - i;
            if (std::exchange(is_stale_[v], 0) == 0 || !is_in_play(v) ||
                !(words_ == 1   ? narrow<1>(v, g.lists)
                  : words_ == 2 ? narrow<2>(v, g.lists)
                                : narrow<0>(v, g.lists)))
                continue;
            ++changes;
            for (unsigned side = 0; side < 2; ++side)
                for (auto const [neighbor, label] : g.lists.at(v, side))
                    is_stale_[neighbor] = 1;
        }
    }
}

} // namespace igh::detail
