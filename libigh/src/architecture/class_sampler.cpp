// A skeleton is drawn in proportion to its classes. Then colorings that ascend in each block are
// drawn uniformly, until one is the least of its class. Each class has exactly one such coloring.

#include "skeleton.hpp"
#include "space/ordered_graphs.hpp"

#include <igh/architecture/classes.hpp>
#include <igh/graph/encoding.hpp>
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
    std::string key{};
    std::unordered_set<std::string> seen{};

    std::size_t draw_skeleton() {
        auto const& up_to = table->classes_up_to;
        auto const bits = static_cast<unsigned>(msb(up_to.back())) + 1;
        while (true) {
            big_integer rank = random() >> (64 - bits % 64) % 64;
            for (unsigned words = (bits + 63) / 64; words > 1; --words)
                rank = (rank << 64) + random();
            if (rank < up_to.back())
                return static_cast<std::size_t>(std::ranges::upper_bound(up_to, rank) -
                                                up_to.begin());
        }
    }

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

    void draw(cell_encoding& cell) {
        std::size_t const number = draw_skeleton();
        detail::cell_skeleton const& skeleton = table->skeletons[number];
        values.resize(skeleton.slots.size());
        do {
            for (std::size_t first = 0; first < values.size(); first = skeleton.block_end(first))
                draw_block(std::span(values).subspan(first, skeleton.block_end(first) - first),
                           skeleton.slots[first].paints);
        } while (skeleton.refuted_by(values) != 0);
        cell = skeleton.cell;
        skeleton.paint(values, table->sets, cell);
        encode_number(key, number);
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
        for (cell_encoding& cell : s.present.cells)
            s.draw(cell);
    } while (s.unique && !s.seen.insert(s.key).second);
    return &s.present;
}

} // namespace igh
