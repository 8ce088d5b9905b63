#pragma once

// Where a pattern occurs in a graph. An *occurrence* maps the pattern's vertices to different
// vertices whose colors fit, and its edges to different edges whose colors fit. Mappings that
// differ by a symmetry of the pattern are one occurrence: the pattern a -> b, a -> c occurs three
// times at a vertex with three successors, and not six.

#include <igh/graph/to_graph.hpp>
#include <igh/isomorphism/mapping.hpp>

#include <chrono>
#include <functional>
#include <memory>

namespace igh {

/// Equal colors fit, and a pattern's "*" fits any, also on an edge.
inline bool is_equal_or_wildcard(color const& in_pattern, color const& in_graph) {
    return in_pattern == in_graph ||
           (in_pattern.is_edge() ? in_pattern.edge_label() : in_pattern) == "*";
}

struct find_options {
    bool induced = false; ///< There may be no further edges among the vertices of an occurrence.
    /// For the whole search in one graph. Past it, the search throws `undecided`.
    std::optional<std::chrono::duration<double>> time_limit{};
    /// It gets an edge's label as `color::of_edge(label)`, with the label "" if there is none.
    std::function<bool(color const& in_pattern, color const& in_graph)> fits = is_equal_or_wildcard;
};

/// Each vertex of the pattern, in order, with its image. Those that stand for edges are left out.
using occurrence = std::vector<std::pair<vertex_id, vertex_id>>;

/// Finds one pattern in one graph after another. It serves one thread at a time.
class pattern_finder {
public:
    explicit pattern_finder(colored_graph const& pattern);
    pattern_finder(pattern_finder&&) noexcept;
    pattern_finder& operator=(pattern_finder&&) noexcept;
    ~pattern_finder();

    /// Begins the search in a copy of `g`, in O((n + m) p) for a pattern of p vertices.
    void start(colored_graph const& g, find_options const& options = {});

    /// The next occurrence, valid until the next call, or null after the last. Their order depends
    /// on the two graphs alone. The time is exponential in the pattern at worst.
    occurrence const* next();

private:
    class search;
    std::unique_ptr<search> search_;
};

/// Calls `visit(occurrence const&)` for each occurrence, for as long as that returns true. Returns
/// the number of calls.
template <class Visit>
std::uint64_t find_pattern(colored_graph const& pattern, colored_graph const& g, Visit visit,
                           find_options const& options = {}) {
    pattern_finder finder(pattern);
    finder.start(g, options);
    std::uint64_t count = 0;
    for (occurrence const* found = nullptr; (found = finder.next()) != nullptr;)
        if (++count; !visit(*found))
            break;
    return count;
}

/// The same for BGL graphs. `visit` gets `vertex_pairs`, in their own descriptors.
template <readable_graph P, color_map<P> PColors, readable_graph G, color_map<G> GColors,
          class Visit>
std::uint64_t find_pattern(P const& pattern, PColors const& pattern_colors, G const& g,
                           GColors const& colors, Visit visit, find_options const& options = {}) {
    auto const own = vertex_list(pattern);
    auto const images = vertex_list(g);
    vertex_pairs<P, G> pairs;
    auto const translate = [&](occurrence const& found) {
        pairs.clear();
        for (auto const& [u, v] : found)
            pairs.emplace_back(own[u], images[v]);
        return visit(std::as_const(pairs));
    };
    return find_pattern(to_graph(pattern, pattern_colors), to_graph(g, colors), translate, options);
}

// Without a color map, and with a wrong one. See own_colors.hpp.

template <self_colored_graph P, self_colored_graph G, class Visit>
auto find_pattern(P const& pattern, G const& g, Visit visit, find_options const& options = {}) {
    return find_pattern(pattern, own_colors(pattern), g, own_colors(g), visit, options);
}

template <class P, class Second, class... Rest>
    requires detail::one_lacks_colors<P, Second, Rest...>
give_a_color_map_or_no_colors find_pattern(P const&, Second const&, Rest const&...) = delete;

} // namespace igh
