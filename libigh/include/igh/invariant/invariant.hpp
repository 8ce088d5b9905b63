#pragma once

#include <igh/graph/small_graph.hpp>
#include <igh/isomorphism/canonical.hpp>

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace igh {

struct invariant_info {
    std::string_view name;
    std::string_view power; ///< What it tells apart, in a few words.
    std::string_view cost;
    std::size_t max_vertices =
        0;                 ///< Larger graphs are refused unless the limit is lifted; 0: none.
    bool complete = false; ///< Whether only isomorphic graphs share a value.
};

/// A function from a graph to one line of text that is equal for isomorphic graphs.
///
/// Each thread gets its own object, which may keep a workspace. It is made from `search_options`
/// if it has such a constructor. For speed it may also take a span of colored_graph or of
/// small_graph, with a `std::vector<std::string>&` that it resizes and fills. It throws limit_error
/// for a graph that it is not made for, such as one with a cycle.
template <class Invariant>
concept invariant =
    std::default_initializable<Invariant> && requires(Invariant& f, colored_graph const& g) {
        { Invariant::info } -> std::convertible_to<invariant_info>;
        { f(g) } -> std::convertible_to<std::string>;
    };

struct invariant_options {
    bool lift_size_limit = false;
    search_options search;
};

/// Any invariant behind one interface. A copy has a workspace of its own, for another thread.
class any_invariant {
public:
    template <invariant Invariant>
    static any_invariant of(invariant_options const& options = {}) {
        return {Invariant::info, options, [](search_options const& search) {
                    return std::unique_ptr<interface>(new model<Invariant>(search));
                }};
    }

    /// The same for a function or a lambda, of which each thread gets a copy. The texts of `info`
    /// are copied too. A function whose every call is costly, as when it starts a program, can ask
    /// for batches of `batch_size` graphs.
    template <std::copy_constructible Function>
        requires std::is_invocable_r_v<std::string, Function&, colored_graph const&>
    static any_invariant from(invariant_info const& info, Function f, std::size_t batch_size = 0) {
        return owning(info, batch_size, [f = std::move(f)](search_options const&) {
            return std::unique_ptr<interface>(new model<Function>(std::in_place, f));
        });
    }

    any_invariant(any_invariant const& other)
        : any_invariant(other.info_, other.options_, other.make_, other.batch_size_) {}
    any_invariant& operator=(any_invariant const& other) { return *this = any_invariant(other); }
    any_invariant(any_invariant&&) noexcept = default;
    any_invariant& operator=(any_invariant&&) noexcept = default;
    ~any_invariant() = default;

    invariant_info const& info() const { return info_; }

    /// How many graphs it would like in one call; 0 if any number will do.
    std::size_t batch_size() const { return batch_size_; }

    /// A copy with other options.
    any_invariant with(invariant_options const& options) const {
        return {info_, options, make_, batch_size_};
    }

    /// A copy that keeps only the first `bits` bits of a digest of each value, to provoke
    /// collisions.
    any_invariant cut_to(unsigned bits) const;

    /// Throws limit_error for a graph above the size limit, as each of the calls below does.
    void check_size(std::size_t order) const;

    std::string operator()(colored_graph const& g);
    void operator()(std::span<colored_graph const> graphs, std::vector<std::string>& values);
    void operator()(std::span<small_graph const> graphs, std::vector<std::string>& values);

    /// The value of to_graph's copy of a BGL graph.
    template <readable_graph Graph, color_map<Graph> Colors>
    std::string operator()(Graph const& g, Colors const& colors) {
        return (*this)(to_graph(g, colors));
    }

    template <self_colored_graph Graph>
    std::string operator()(Graph const& g) {
        return (*this)(g, own_colors(g));
    }

    template <class Graph, class... Rest>
        requires detail::lacks_colors<Graph, Rest...>
    give_a_color_map_or_no_colors operator()(Graph const&, Rest const&...) = delete;

private:
    struct interface {
        virtual ~interface() = default;
        virtual std::string one(colored_graph const& g) = 0;
        virtual void many(std::span<colored_graph const>, std::vector<std::string>&);
        virtual void many(std::span<small_graph const>, std::vector<std::string>&);
    };

    template <class Invariant>
    struct model final : interface {
        explicit model(search_options const& search) {
            if constexpr (std::constructible_from<Invariant, search_options> &&
                          !std::is_aggregate_v<Invariant>)
                f = Invariant(search);
        }
        model(std::in_place_t, Invariant copy) : f(std::move(copy)) {}

        std::string one(colored_graph const& g) override { return f(g); }
        void many(std::span<colored_graph const> graphs,
                  std::vector<std::string>& values) override {
            in_a_batch(graphs, values);
        }
        void many(std::span<small_graph const> graphs, std::vector<std::string>& values) override {
            in_a_batch(graphs, values);
        }

        template <class Graphs>
        void in_a_batch(Graphs graphs, std::vector<std::string>& values) {
            if constexpr (requires { f(graphs, values); })
                f(graphs, values);
            else
                interface::many(graphs, values);
        }

        Invariant f;
    };

    struct shortened;

    using factory = std::function<std::unique_ptr<interface>(search_options const&)>;
    any_invariant(invariant_info const& info, invariant_options const& options, factory make,
                  std::size_t batch_size = 0);
    static any_invariant owning(invariant_info info, std::size_t batch_size, factory make);

    invariant_info info_;
    invariant_options options_;
    factory make_;
    std::size_t batch_size_;
    std::unique_ptr<interface> object_;
};

} // namespace igh
