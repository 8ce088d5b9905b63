#pragma once

#include "terrain.hpp"

#include <queue>

namespace igh::detail {

/// The copies of a block, one after the other.
struct grown_block {
    std::size_t size = 0;
    std::vector<vertex_id> vertices;

    std::size_t count() const { return vertices.size() / size; }
    std::span<vertex_id const> copy(std::size_t i) const {
        return std::span(vertices).subspan(i * size, size);
    }
};

/// Grows the copies of a block from one *seed* each, all in step.
///
/// A step adds a vertex to each copy, at a new *place*. The vertices must have one color and the
/// same arcs to the earlier places, and belong to no copy yet. From the Softmax of each layer of a
/// transformer, the copies so spread until they meet, and each is then one layer. Steps across wide
/// parts of the graph come first, so the copies meet where it is narrow.
///
/// Where no step suits all copies, one that suits most is tried without the others. That is kept if
/// the rest then cover more, or have fewer arcs to the outside, or as few if only one of four or
/// more is lost. So a layer with one altered operator drops out, and leaves no hole in all the
/// other layers.
class block_grower {
public:
    explicit block_grower(terrain const& land);

    grown_block grow(std::span<vertex_id const> seeds);

    /// No later copy has this vertex.
    void use_up(vertex_id v) { homes_[v].copy = used_up; }
    bool is_free(vertex_id v) const { return homes_[v].copy == no_copy; }

private:
    static constexpr std::uint32_t no_copy = UINT32_MAX;
    static constexpr std::uint32_t used_up = UINT32_MAX - 1;

    struct home {
        std::uint32_t copy = no_copy;
        std::uint32_t place = 0;
    };

    /// To add the neighbor that one copy has at `lists.at(its vertex at place, side)[index]`.
    struct step {
        std::uint64_t priority;
        std::uint32_t copy, place, side, index;

        bool operator<(step const& other) const { return priority < other.priority; }
    };

    vertex_id member(std::uint32_t copy, std::size_t place) const {
        return places_[place * copies_ + copy];
    }
    arc_lists::end end_of(step const& s) const {
        return land_.lists.at(member(s.copy, s.place), s.side)[s.index];
    }
    std::uint64_t attachment(vertex_id v, std::uint32_t copy) const;
    vertex_id counterpart(step const& s, std::uint64_t wanted, std::uint32_t copy,
                          bool& is_ambiguous) const;
    std::size_t choose_for(step const& s, std::size_t most_failures, bool& is_ambiguous);
    void add_the_chosen();
    void take_unanimous_steps();
    bool take_a_majority_step();
    std::size_t arcs_to_the_outside(std::size_t size) const;
    void release(std::uint32_t copy);

    terrain const& land_;
    std::vector<home> homes_;
    std::size_t copies_ = 0;
    std::size_t size_ = 0;
    std::vector<std::uint32_t> alive_;
    std::vector<vertex_id> places_; // For each place, its vertex in each copy.
    std::vector<vertex_id> chosen_; // For each copy, or no_vertex.
    std::priority_queue<step> steps_;
    std::uint32_t steps_made_ = 0;
    std::vector<step> failed_;
    /// For each vertex, the last round in which a step to it has failed.
    std::vector<std::uint32_t> has_failed_in_;
    std::uint32_t round_ = 0;
};

} // namespace igh::detail
