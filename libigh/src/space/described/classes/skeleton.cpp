// A skeleton's symmetries, as they move its slots. The canonizer gives no automorphisms, but it
// shows them: if a graph with one vertex marked has the form of the graph with another marked, the
// two labelings differ by an automorphism that takes the one to the other.

#include "skeleton.hpp"

#include "shapes.hpp"
#include "system/interruption.hpp"

#include <algorithm>
#include <numeric>

namespace igh::detail {
namespace {

constexpr std::size_t most_symmetries = 50'000;

using permutation = std::vector<std::uint16_t>;

class symmetry_finder {
public:
    symmetry_finder(colored_graph const& g, palette const& sets, canonizer& labeler)
        : plain_(g), first_mark_(sets.size()), labeler_(labeler) {
        for (vertex_id v = 0; v < g.order(); ++v)
            if (sets[set_at(g, v)].size() > 1)
                slots_.push_back(v);
        if (slots_.size() > 1)
            orbit_ = labeler.label(g).orbit;
        find_blocks();
    }

    std::vector<std::vector<vertex_id>> const& blocks() const { return blocks_; }

    /// How the automorphisms move the blocks, with the identity first. Each is a product of one
    /// move for each block, which leaves the blocks before that one in place.
    std::vector<permutation> block_permutations() {
        std::vector<permutation> all{permutation(blocks_.size())};
        std::iota(all[0].begin(), all[0].end(), 0);
        marked_ = plain_;
        for (std::size_t b = 0; b < blocks_.size(); ++b) {
            std::vector<std::size_t> images;
            for (std::size_t other = b + 1; other < blocks_.size(); ++other)
                if (orbit_[blocks_[other][0]] == orbit_[blocks_[b][0]])
                    images.push_back(other);
            if (images.empty())
                continue;
            std::size_t const known = all.size();
            if (known * (images.size() + 1) > most_symmetries)
                throw limit_error(
                    "a shape of the space has more than the limit of 50,000 symmetries "
                    "that move several operations at once; use fewer equal branches");
            canonical_labeling const here = label_with_mark(b, b);
            for (std::size_t const image : images) {
                detail::check_interruption();
                permutation const move = between(here, label_with_mark(image, b));
                for (std::size_t i = 0; i < known; ++i) {
                    permutation product = move;
                    for (auto& entry : product)
                        entry = all[i][entry];
                    all.push_back(std::move(product));
                }
            }
            for (vertex_id const v : blocks_[b])
                marked_.colors[v] = first_mark_ + b;
            orbit_ = here.orbit;
        }
        return all;
    }

private:
    void find_blocks() {
        std::string unswapped;
        for (vertex_id const v : slots_) {
            auto const home = std::ranges::find_if(blocks_, [&](auto const& block) {
                if (orbit_[block[0]] != orbit_[v])
                    return false;
                if (unswapped.empty())
                    unswapped = code_with_swap(v, v);
                return code_with_swap(block[0], v) == unswapped;
            });
            (home == blocks_.end() ? blocks_.emplace_back() : *home).push_back(v);
        }
    }

    /// Of the graph with a different mark on each slot.
    std::string const& code_with_swap(vertex_id u, vertex_id v) {
        marked_ = plain_;
        for (vertex_id const slot : slots_)
            marked_.colors[slot] = first_mark_ + slot;
        std::swap(marked_.colors[u], marked_.colors[v]);
        return labeler_.code(marked_);
    }

    canonical_labeling label_with_mark(std::size_t block, std::size_t mark) {
        for (vertex_id const v : blocks_[block])
            marked_.colors[v] = first_mark_ + mark;
        canonical_labeling labeling = labeler_.label(marked_);
        for (vertex_id const v : blocks_[block])
            marked_.colors[v] = plain_.colors[v];
        return labeling;
    }

    permutation between(canonical_labeling const& from, canonical_labeling const& to) const {
        std::vector<std::uint16_t> block_at(plain_.order());
        for (std::size_t b = 0; b < blocks_.size(); ++b)
            for (vertex_id const v : blocks_[b])
                block_at[to.position[v]] = static_cast<std::uint16_t>(b);
        permutation move;
        for (auto const& block : blocks_)
            move.push_back(block_at[from.position[block[0]]]);
        return move;
    }

    colored_graph const& plain_;
    std::size_t first_mark_;
    canonizer& labeler_;
    colored_graph marked_;
    std::vector<vertex_id> slots_;
    std::vector<vertex_id> orbit_;
    std::vector<std::vector<vertex_id>> blocks_;
};

} // namespace

cell_skeleton make_skeleton(cell_encoding cell, cell_graph const& graph,
                            colored_graph const& colored, palette const& sets, canonizer& labeler) {
    if (colored.order() > 0xffff)
        throw limit_error("a cell of the space has more than the limit of 65,535 vertices");
    cell_skeleton result{.cell = std::move(cell),
                         .order = static_cast<std::uint32_t>(colored.order())};
    for (vertex_id v = 0; v < colored.order(); ++v) {
        if (graph.vertices[v].role != cell_graph::vertex::kind::operation)
            continue;
        auto const& paints = sets[set_at(colored, v)];
        operation_at(result.cell, graph.vertices[v].index) = paints[0];
        if (paints.size() == 1)
            result.fixed.push_back(paints[0]);
    }

    symmetry_finder finder(colored, sets, labeler);
    std::vector<std::size_t> starts;
    for (auto const& block : finder.blocks()) {
        starts.push_back(result.slots.size());
        for (vertex_id const v : block)
            result.slots.push_back({graph.vertices[v].index, set_at(colored, v),
                                    static_cast<std::uint16_t>(sets[set_at(colored, v)].size()),
                                    v != block[0]});
    }
    auto const moves = finder.block_permutations();
    for (permutation const& move : std::span(moves).subspan(1))
        for (std::uint16_t const image : move)
            for (std::size_t i = 0; i < finder.blocks()[image].size(); ++i)
                result.symmetries.push_back(static_cast<std::uint16_t>(starts[image] + i));
    return result;
}

big_integer cell_skeleton::classes() const {
    std::vector<big_integer> colorings(slots.size()); // Of each block, at its first slot.
    big_integer total = 1;
    for (std::size_t first = 0; first < slots.size(); first = block_end(first))
        total *= colorings[first] = multisets(slots[first].paints, block_end(first) - first);
    std::size_t group_order = 1;
    for (std::size_t at = 0; at < symmetries.size(); at += slots.size(), ++group_order) {
        big_integer kept = 1; // A symmetry keeps a coloring if all blocks of a cycle are alike.
        for_each_cycle(at, [&](std::size_t first, std::size_t) { kept *= colorings[first]; });
        total += kept;
    }
    return total / group_order;
}

} // namespace igh::detail
