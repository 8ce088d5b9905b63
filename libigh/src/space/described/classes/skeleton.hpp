#pragma once

#include "palette.hpp"

#include <igh/graph/big_integer.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <array>

namespace igh::detail {

/// A shape in which each vertex has a set of paints, such that two skeletons never share a class.
///
/// A slot is a vertex with more than one paint, and a coloring gives each slot the index of one. A
/// block is a run of slots of which any two may be swapped alone, so their order does not count. A
/// class is listed as its least coloring: one that ascends in each block, and that no symmetry
/// makes lexicographically smaller.
struct cell_skeleton {
    using coloring = std::vector<std::uint16_t>;

    struct slot {
        place_id place;
        palette::set_id set;
        std::uint16_t paints;
        bool continues_block;
    };

    cell_encoding cell;
    std::vector<slot> slots;
    /// A permutation of the slots for each way, but the identity, in which automorphisms move the
    /// blocks. They lie end to end.
    std::vector<std::uint16_t> symmetries;
    std::vector<operation_id> fixed; ///< The operations at the vertices that are no slots.
    std::uint32_t order = 0;

    /// 0 if the coloring is the least of its class. Otherwise the number of leading slots that show
    /// that it is not. It has to ascend in each block.
    std::size_t refuted_by(std::span<std::uint16_t const> values) const {
        for (auto image = symmetries.begin(); image != symmetries.end();
             image += std::ssize(slots)) {
            std::size_t reach = 0;
            for (std::size_t i = 0; i < slots.size(); ++i) {
                std::size_t const other = image[static_cast<std::ptrdiff_t>(i)];
                reach = other == i ? reach : std::max({reach, i + 1, other + 1});
                if (values[other] < values[i])
                    return reach;
                if (values[other] > values[i])
                    break;
            }
        }
        return 0;
    }

    void paint(coloring const& values, palette const& sets, cell_encoding& copy) const {
        for (std::size_t i = 0; i < slots.size(); ++i)
            operation_at(copy, slots[i].place) = sets[slots[i].set][values[i]];
    }

    std::size_t block_end(std::size_t first) const {
        std::size_t end = first + 1;
        while (end < slots.size() && slots[end].continues_block)
            ++end;
        return end;
    }

    /// Calls `visit(first, length)` for each cycle in which the symmetry that starts at
    /// `symmetries[at]` moves the blocks. `first` is the least slot of the cycle.
    void for_each_cycle(std::size_t at, auto visit) const {
        for (std::size_t first = 0; first < slots.size(); first = block_end(first)) {
            std::size_t length = 1;
            std::size_t next = symmetries[at + first];
            for (; next > first; ++length)
                next = symmetries[at + next];
            if (next == first)
                visit(first, length);
        }
    }

    /// By Burnside's lemma.
    big_integer classes() const;
};

/// `colored` has the set of each vertex of `graph`, which is the graph of `cell`. Throws
/// limit_error if there are too many symmetries to list.
cell_skeleton make_skeleton(cell_encoding cell, cell_graph const& graph,
                            colored_graph const& colored, palette const& sets, canonizer& labeler);

/// Adds the nodes and links of `part` to those of `cell`, and returns a function that tells where a
/// place of the part has gone.
inline auto append_part(cell_encoding& cell, cell_encoding const& part) {
    std::array const before{cell.nodes.size(), cell.links.size()};
    cell.nodes.insert(cell.nodes.end(), part.nodes.begin(), part.nodes.end());
    cell.links.insert(cell.links.end(), part.links.begin(), part.links.end());
    return [before](place_id place) {
        return static_cast<place_id>(place + 2 * before.at(place % 2));
    };
}

} // namespace igh::detail
