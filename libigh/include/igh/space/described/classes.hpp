#pragma once

// The isomorphism classes of a search space: counted, listed, sampled and looked up.

#include <igh/space/count.hpp>
#include <igh/space/described/search_space.hpp>
#include <igh/space/orderly.hpp>

#include <functional>

namespace igh {

namespace detail {
struct skeleton_table;
}

/// A space's skeletons, from which all questions about its classes are answered without listing
/// them. A skeleton is a graph whose vertices have sets of allowed operations. Copies share their
/// data, and any threads may use them.
class space_classes {
public:
    /// Throws limit_error, within seconds, for a space past the limits in docs/spaces.md.
    explicit space_classes(search_space const& s);

    search_space const& whole() const;

    big_integer count() const;

    /// The number of classes of each size that has any, sorted by vertices and then by edges.
    std::vector<size_count> count_by_size() const;

    /// The ways to make all choices, before any is left out by `max_edges` or `empty`. The edges of
    /// one group have no order.
    big_integer encodings() const;

    /// An architecture of the space whose graph is isomorphic to `g`, once `g` is pruned. Throws
    /// input_error, with the reason, if there is none.
    architecture find(colored_graph const& g) const;

private:
    friend class class_cursor;
    friend class class_sampler;

    std::shared_ptr<detail::skeleton_table const> table_;
};

/// Lists one architecture of each class, or those of one shard, in constant memory.
class class_cursor {
public:
    /// Sees the graph of a skeleton, in which vertices that can get one color have one color.
    using skeleton_filter = std::function<bool(colored_graph const&)>;

    /// It may pass over the skeletons that `wants` refuses, and does so in a space of one cell
    /// without `limits`.
    explicit class_cursor(space_classes const& classes, shard part = {},
                          skeleton_filter wants = {});
    class_cursor(class_cursor&&) noexcept;
    class_cursor& operator=(class_cursor&&) noexcept;
    ~class_cursor();

    /// The next architecture, valid until the next call, or null after the last.
    architecture const* next();

private:
    struct state;
    std::unique_ptr<state> state_;
};

/// Draws architectures, each exactly uniform over the classes, and each in the encoding that
/// class_cursor lists for its class. A seed gives the same ones on every platform, and a smaller
/// sample is the start of a larger one.
class class_sampler {
public:
    /// `unique` draws without replacement. Throws input_error if the space has too few classes.
    class_sampler(space_classes const& classes, std::uint64_t size, std::uint64_t seed,
                  bool unique = false);
    class_sampler(class_sampler&&) noexcept;
    class_sampler& operator=(class_sampler&&) noexcept;
    ~class_sampler();

    /// The next architecture, valid until the next call, or null after `size` of them.
    architecture const* next();

private:
    struct state;
    std::unique_ptr<state> state_;
};

} // namespace igh
