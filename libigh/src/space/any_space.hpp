#pragma once

// One interface to three engines: DAGs within bounds, spaces that files describe, and simple
// graphs.

#include "bounded/simple_graphs.hpp"

#include <igh/space/count.hpp>
#include <igh/space/described/classes.hpp>
#include <igh/space/described/neighbors.hpp>
#include <igh/space/listing.hpp>
#include <igh/space/part_directory.hpp>
#include <igh/space/sample.hpp>

#include <variant>

namespace igh::detail {

/// What a cursor gives: one member, which is valid until the next. After the last, all are null.
struct next_member {
    small_graph const* small = nullptr;
    architecture const* encoding = nullptr;
    colored_graph const* graph = nullptr;

    explicit operator bool() const {
        return small != nullptr || encoding != nullptr || graph != nullptr;
    }

    void give_to(graph_sink& sink) const {
        small != nullptr ? sink(*small) : encoding != nullptr ? sink(*encoding) : sink(*graph);
    }
};

using member_cursor = std::function<next_member()>;

/// Any threads may share the const functions. Each throws as the engine's function does.
class any_space {
public:
    static std::unique_ptr<any_space> of(std::variant<space, search_space> const& definition);
    static std::unique_ptr<any_space> of(simple_graph_bounds const& bounds);
    virtual ~any_space() = default;

    /// For what only one engine can do. Each is null in the others.
    virtual space const* bounds() const { return nullptr; }
    virtual search_space const* rules() const { return nullptr; }
    virtual space_classes const* classes() const { return nullptr; }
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

    /// One member of each class, or those of one shard. The space has to outlive these sources.
    virtual graph_source members(std::optional<shard> part) const = 0;
    /// A uniform sample. One draw may take long, so `on_each` hears of each at once.
    virtual graph_source sample(sample_options const& how, std::function<void()> on_each) const = 0;
    /// The members again, for a caller that asks for them one by one.
    virtual member_cursor cursor() const = 0;

    /// Throws input_error, with the rule that is broken, for what is not in the space.
    virtual space_member admit(space_member const& given) const = 0;
    virtual std::vector<space_member> neighbors(space_member const& given) = 0;
};

} // namespace igh::detail
