#pragma once

// What a call without a color map takes for the colors, and when such a call does not compile.

#include <igh/graph/concepts.hpp>

#include <boost/graph/properties.hpp>

#include <optional>

namespace igh {

/// The color map that gives every vertex the color 0, as a file without colors does.
struct no_colors {
    template <class Vertex>
    friend int get(no_colors, Vertex const&) {
        return 0;
    }
};

struct search_options;
struct diff_options;

namespace detail {

/// Whether a list of interior properties has more than indices, names and `vertex_color`. A bundle
/// is the end of such a list.
template <class Bundle>
inline constexpr bool says_more = !std::is_empty_v<Bundle>;

template <class Tag, class Value, class Rest>
inline constexpr bool says_more<boost::property<Tag, Value, Rest>> =
    says_more<Rest> ||
    !(std::same_as<Tag, boost::vertex_color_t> || std::same_as<Tag, boost::vertex_name_t> ||
      std::same_as<Tag, boost::vertex_index_t> || std::same_as<Tag, boost::vertex_index1_t> ||
      std::same_as<Tag, boost::vertex_index2_t>);

template <class Graph>
using interior_of = typename boost::vertex_property_type<Graph>::type;

template <class Graph>
concept has_a_bundle = !std::is_empty_v<typename Graph::vertex_bundled>;

} // namespace detail

/// A graph that may come without a color map. Its vertices hold no bundle and no property of the
/// caller's own, which igh would have to drop in silence.
template <class Graph>
concept self_colored_graph = readable_graph<Graph> && !detail::has_a_bundle<Graph> &&
                             !detail::says_more<detail::interior_of<Graph>>;

/// The graph's interior `vertex_color` if it has one, and else `no_colors`.
template <self_colored_graph Graph>
auto own_colors(Graph const& g) {
    if constexpr (boost::lookup_one_property<detail::interior_of<Graph>,
                                             boost::vertex_color_t>::found)
        return get(boost::vertex_color, g);
    else
        return no_colors();
}

/// Each algorithm has a deleted overload with this result, which a call chooses if it lacks a color
/// map or has one of a wrong type, such as a std::vector. The compiler then says so in a few lines,
/// instead of explaining why each other overload does not fit.
struct give_a_color_map_or_no_colors {};

namespace detail {

/// In a call without a color map, the options or the rounds stand in its place.
template <class Argument>
concept an_option =
    std::same_as<Argument, search_options> || std::same_as<Argument, diff_options> ||
    std::convertible_to<Argument, std::optional<std::size_t>>;

template <class Graph, class Next, class...>
inline constexpr bool is_colored_by = color_map<Next, Graph>;

template <class Graph, an_option Next, class... Rest>
inline constexpr bool is_colored_by<Graph, Next, Rest...> = self_colored_graph<Graph>;

/// For the arguments of a call on one graph.
template <class Graph, class... Rest>
concept lacks_colors = readable_graph<Graph> && !is_colored_by<Graph, Rest..., search_options>;

template <class G, class Second, class Third = search_options, class Fourth = search_options,
          class...>
constexpr bool are_both_colored() {
    if constexpr (readable_graph<Second>)
        return self_colored_graph<G> && self_colored_graph<Second>;
    else
        return color_map<Second, G> && !lacks_colors<Third, Fourth>;
}

/// For those of a call on two.
template <class G, class Second, class... Rest>
concept one_lacks_colors = readable_graph<G> && !are_both_colored<G, Second, Rest...>();

} // namespace detail
} // namespace igh
