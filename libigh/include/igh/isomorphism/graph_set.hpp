#pragma once

#include <igh/isomorphism/canonical.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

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

    /// For a code that canonizer::code gave, on another thread or in an earlier run.
    entry insert_code(std::string_view code);

    bool contains(colored_graph const& g);

    template <readable_graph Graph, color_map<Graph> Colors>
    bool contains(Graph const& g, Colors const& colors) {
        return contains(to_graph(g, colors));
    }

    std::size_t size() const { return ends_.size() - 1; }

private:
    std::string_view code_of(std::size_t number) const;
    std::uint64_t& slot_for(std::string_view code, std::uint64_t hash);
    void grow();

    // A hash table that allocates a node for each class misses the cache several times a lookup,
    // and takes twice the room. Here the codes lie end to end, and a slot has a class's number and
    // part of its hash.
    canonizer canonizer_;
    std::string codes_;
    std::vector<std::size_t> ends_{0};
    std::vector<std::uint64_t> slots_ = std::vector<std::uint64_t>(16);
};

} // namespace igh
