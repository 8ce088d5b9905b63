#pragma once

// Listing and sampling by a budget's choices. Its tables tell which options can be finished at the
// cost that is left, so neither meets a dead end, however tight the limits are.

#include "budget.hpp"
#include "space/bounded/ordered_graphs.hpp"

#include <igh/space/orderly.hpp>

namespace igh::detail {

/// The choices that have been made so far.
class budget_walk {
protected:
    /// One choice, with the option and the share that are taken there.
    struct frame {
        budget::choice const* at;
        cost left = 0;                        ///< What `at` and its `rest` have to spend, exactly.
        budget::choice const* then = nullptr; ///< Comes after the part that `at` belongs to.
        cost left_then = 0;                   ///< What `then` has to spend.
        std::size_t option = 0;
        std::size_t share = 0; ///< A place in the option's table.
    };

    explicit budget_walk(budget const& b) : budget_(&b) {}

    /// Moves on to the first option and share, from the frame's own on, that can be finished.
    /// Returns the ways to spend the remainder, or null if no option is left.
    static big_integer const* settle(frame& f);

    /// Takes the last frame's option, and adds the next frame unless the architecture is whole.
    /// Returns 0, unless that ends a part with a coloring that is not the least of its class. It
    /// then returns the number of leading frames that rule the coloring out, as `refuted_by` does.
    std::size_t take();

    void write(architecture& a) const;

    budget const* budget_;
    std::vector<frame> frames_;
    std::vector<std::uint16_t> labels_; // Of each frame's option.
    std::size_t first_slot_ = 0;        // The frame of the last finished part's first slot.
    bool is_whole_ = false;
};

/// Lists the classes by ascending cost. The choices are cut into units of at most 1/65,536 of the
/// classes, and shard i of N has every Nth unit.
class budget_cursor : budget_walk {
public:
    budget_cursor(budget const& b, shard part);

    /// Returns false after the last class.
    bool next(architecture& a);

private:
    /// Counts the unit that the last frame's option starts, if it starts one.
    bool is_in_the_shard(big_integer const& ways_of_rest);

    shard part_;
    big_integer unit_size_;
    std::uint64_t units_ = 0;
    std::size_t unit_frames_ = 0; // The frames that are the same throughout the unit, if in one.
};

/// Draws each option in proportion to its classes. Within a part it draws colorings of the part's
/// cost until one is the least of its class.
class budget_sampler : budget_walk {
public:
    explicit budget_sampler(budget const& b) : budget_walk(b) {}

    /// Appends a text to `key` that only this class has.
    void draw(random_bits& random, architecture& a, std::string& key);

private:
    struct running_sum {
        big_integer ways;
        std::size_t option;
        std::size_t share;
    };

    void choose(frame& f, random_bits& random);

    /// For the choices with many options, by the cost that is left.
    std::map<std::pair<budget::choice const*, cost>, std::vector<running_sum>> sums_;
    std::size_t kept_sums_ = 0;
    big_integer product_;
    std::vector<std::tuple<big_integer const*, std::size_t, std::size_t>>
        open_; // Ways, option, share.
};

} // namespace igh::detail
