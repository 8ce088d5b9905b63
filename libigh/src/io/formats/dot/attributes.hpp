#pragma once

// What DOT's `name = value` means to a graph's colors.

#include "io/reader/intake.hpp"
#include "lexer.hpp"

namespace igh::io::detail::dot {

/// A name, or the value of any attribute but a label: \\ is one backslash.
std::string unescaped(std::string_view text);

/// One list of attributes, for any number of vertices or of edges. It holds only those whose values
/// the table stores, so its length is bounded.
class settings {
public:
    /// A later value replaces an earlier one.
    void add(attribute_table& table, owner of, std::string_view name, token const& value);
    void add(settings const& later);
    void clear() { entries_.clear(); }

    void apply_to_edge(attributed_graph& g, std::size_t e) const;

    /// `text_bytes` adds up the labels that are made for single vertices.
    void apply_to_vertex(attributed_graph& g, vertex_id v, std::uint64_t& text_bytes) const;

private:
    struct entry {
        attribute_table::column* column;
        attribute_table::value_id value;
        std::string_view pattern; ///< A label with \N, which stands for the vertex's name.
    };

    void put(entry const& e);

    std::vector<entry> entries_;
};

} // namespace igh::io::detail::dot
