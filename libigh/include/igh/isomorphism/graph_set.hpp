#pragma once

#include <igh/isomorphism/canonical.hpp>
#include <igh/system/string_table.hpp>

#include <cstddef>
#include <string_view>

namespace igh {

/// Isomorphism classes, numbered from 0 as they are first seen. It holds each canonical form whole,
/// as the bytes of canonizer::code and not as a digest, so it is exact. A class takes its code and
/// about 30 bytes.
class graph_set {
public:
    struct entry {
        std::size_t number;
        bool is_new;
    };

    explicit graph_set(search_options const& options = {}) : canonizer_(options) {}

    entry insert(colored_graph const& g) { return insert_code(canonizer_.code(g)); }

    template <readable_graph Graph, color_map<Graph> Colors>
    entry insert(Graph const& g, Colors const& colors) {
        return insert(to_graph(g, colors));
    }

    template <self_colored_graph Graph>
    entry insert(Graph const& g) {
        return insert(g, own_colors(g));
    }

    template <class Graph, class... Rest>
        requires detail::lacks_colors<Graph, Rest...>
    give_a_color_map_or_no_colors insert(Graph const&, Rest const&...) = delete;

    /// For a code that canonizer::code gave, on another thread or in an earlier run.
    entry insert_code(std::string_view code) {
        auto const [number, is_new] = codes_.insert(code);
        return {number, is_new};
    }

    bool contains(colored_graph const& g) { return codes_.find(canonizer_.code(g)).has_value(); }

    template <readable_graph Graph, color_map<Graph> Colors>
    bool contains(Graph const& g, Colors const& colors) {
        return contains(to_graph(g, colors));
    }

    template <self_colored_graph Graph>
    bool contains(Graph const& g) {
        return contains(g, own_colors(g));
    }

    template <class Graph, class... Rest>
        requires detail::lacks_colors<Graph, Rest...>
    give_a_color_map_or_no_colors contains(Graph const&, Rest const&...) = delete;

    std::size_t size() const { return codes_.size(); }

private:
    canonizer canonizer_;
    detail::code_index codes_;
};

} // namespace igh
