#pragma once

// One interface to three engines: DAGs within bounds, spaces that files describe, and simple
// graphs.

#include "space/simple_graphs.hpp"

#include <igh/architecture/neighbors.hpp>
#include <igh/space/count.hpp>
#include <igh/space/listing.hpp>
#include <igh/space/part_directory.hpp>
#include <igh/space/sample.hpp>

#include <variant>

namespace igh::detail {

/// A described space has architectures as its members, and any other has graphs.
using space_member = std::variant<colored_graph, architecture>;

/// A view of consecutive members in their engine's own form. One of the two lists is empty.
struct member_batch {
    std::span<small_graph const> small{};
    std::span<architecture const> architectures{};
    std::span<std::string const> values{}; ///< Empty without an invariant.
    std::uint64_t first = 0;               ///< How many members came before.
    std::string* text = nullptr;           ///< For `prepare` to fill and `deliver` to read.

    std::size_t size() const { return small.size() + architectures.size(); }
    colored_graph graph(std::size_t i) const {
        return small.empty() ? to_graph(architectures[i]) : to_graph(small[i]);
    }
};

struct member_stages {
    std::optional<any_invariant> invariant{};
    unsigned threads = 0; ///< 0 for every core.
    bool sorts = false;   ///< By value, and then two classes with one value are an error.
    /// Optional. Runs on any thread once the values are there, and gets that thread's number.
    std::function<void(member_batch const&, unsigned)> prepare{};
    /// Runs on the caller's thread, in order. With no stage and no invariant, `list` only counts.
    std::function<void(member_batch const&)> deliver{};
    /// For a progress bar: so many more graphs have been examined.
    std::function<void(std::size_t)> advance = [](std::size_t) {};
};

/// Any threads may share the const functions. Each throws as the engine's function does.
class any_space {
public:
    static std::unique_ptr<any_space> of(std::variant<space, search_space> const& definition);
    static std::unique_ptr<any_space> of(simple_graph_bounds const& bounds);
    virtual ~any_space() = default;

    /// For what only one engine can do. Each is null in the others.
    virtual space const* bounds() const { return nullptr; }
    virtual search_space const* rules() const { return nullptr; }
    virtual neighborhood* changes() { return nullptr; }

    /// Whether the members have each edge both ways, and such an edge counts once.
    virtual bool is_undirected() const { return false; }

    virtual std::string description() const = 0;
    virtual big_integer count() const = 0;
    virtual std::vector<size_count> count_by_size() const = 0;
    virtual std::optional<big_integer> encodings() const { return std::nullopt; }

    /// The count, for a listing. If one of so many shards would never end, a described space throws
    /// limit_error, or else tells `warn` and returns 0.
    virtual std::uint64_t listed_size(unsigned shards, void (*warn)(std::string_view)) const = 0;
    virtual part_directory parts(std::string const& path, std::string const& invariant,
                                 std::string const& format) const = 0;

    /// These return the number of members. The paper's method needs bounds, and has no shards.
    virtual std::uint64_t list(member_stages const& stages, std::optional<shard> part,
                               method how) const = 0;
    virtual std::uint64_t sample(member_stages const& stages, sample_options const& how) const = 0;

    /// Each call of the result gives a batch of one, valid until the next, and at last of none.
    virtual std::function<member_batch()> cursor() const = 0;

    /// Throws input_error, with the rule that is broken, for what is not in the space.
    virtual space_member admit(space_member const& given) const = 0;
    virtual std::vector<space_member> neighbors(space_member const& given) = 0;
};

} // namespace igh::detail
