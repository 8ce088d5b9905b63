// A skeleton is drawn in proportion to its classes. Then colorings that ascend in each block are
// drawn uniformly, until one is the least of its class. Each class has exactly one such coloring.

#include "skeleton_table.hpp"
#include "space/described/budgets/budget_walk.hpp"

#include <igh/graph/encoding.hpp>
#include <igh/space/described/classes.hpp>
#include <igh/system/memory.hpp>

#include <unordered_set>

namespace igh {

struct class_sampler::state {
    std::shared_ptr<detail::skeleton_table const> table;
    detail::random_bits random;
    std::uint64_t left;
    bool unique;
    architecture present;
    detail::cell_skeleton::coloring values{};
    detail::cell_table::path path{};
    detail::cell_skeleton joined{};
    std::optional<detail::budget_sampler> budgeted{};
    std::string key{};
    std::unordered_set<std::string> seen{};

    /// An ascending list of m values below k is a set of m numbers below k + m - 1, each less its
    /// place. The set is drawn by Floyd's method.
    void draw_block(std::span<std::uint16_t> block, std::size_t paints) {
        for (std::size_t i = 0; i < block.size(); ++i) {
            auto const drawn =
                static_cast<std::uint16_t>(detail::uniform_below(random, paints + i));
            block[i] = std::ranges::count(block.first(i), drawn) == 0
                           ? drawn
                           : static_cast<std::uint16_t>(paints + i - 1);
        }
        std::ranges::sort(block);
        for (std::size_t i = 0; i < block.size(); ++i)
            block[i] = static_cast<std::uint16_t>(block[i] - i);
    }

    void draw(detail::cell_table const& from, cell_encoding& cell) {
        from.find_path(detail::big_uniform_below(random, from.classes()), path);
        detail::cell_skeleton const& skeleton = from.skeleton_of(path, joined);
        values.resize(skeleton.slots.size());
        do {
            for (std::size_t first = 0; first < values.size(); first = skeleton.block_end(first))
                draw_block(std::span(values).subspan(first, skeleton.block_end(first) - first),
                           skeleton.slots[first].paints);
        } while (skeleton.refuted_by(values) != 0);
        cell = skeleton.cell;
        skeleton.paint(values, from.sets, cell);
        for (auto const* const step : path)
            encode_number(key, step->part);
        for (std::uint16_t const value : values)
            encode_number(key, value);
    }
};

class_sampler::class_sampler(space_classes const& classes, std::uint64_t size, std::uint64_t seed,
                             bool unique) {
    if (big_integer const count = classes.count(); size > count && (unique || count == 0))
        throw input_error("the space has only " + count.str() + " classes, too few for " +
                          std::to_string(size) + (unique ? " different ones" : ""));
    if (unique)
        require_memory(112 * static_cast<double>(size), "a unique sample of this size",
                       "take a smaller one, or sample with replacement");
    auto const& words = classes.whole().words;
    state_ =
        std::make_unique<state>(state{classes.table_,
                                      detail::random_bits(seed),
                                      size,
                                      unique,
                                      {words, std::vector<cell_encoding>(words->cell_count())}});
    if (auto const& budget = classes.table_->listing().budget)
        state_->budgeted.emplace(*budget);
}

class_sampler::class_sampler(class_sampler&&) noexcept = default;
class_sampler& class_sampler::operator=(class_sampler&&) noexcept = default;
class_sampler::~class_sampler() = default;

architecture const* class_sampler::next() {
    state& s = *state_;
    if (s.left == 0)
        return nullptr;
    --s.left;
    do {
        s.key.clear();
        if (s.budgeted)
            s.budgeted->draw(s.random, s.present, s.key);
        else
            for (std::size_t i = 0; auto const& cell : s.table->listing().cells)
                s.draw(*cell, s.present.cells[i++]);
    } while (s.unique && !s.seen.insert(s.key).second);
    return &s.present;
}

} // namespace igh
