#pragma once

// What node-link, DOT and GraphML share: named vertices with attributes, one of which is the color.

#include "reading.hpp"

#include <map>
#include <unordered_map>

namespace igh::io::detail {

/// color_of_number for a number in JSON's grammar, and nothing for any other text.
std::optional<color> color_of_numeral(std::string_view text);

/// The attribute with which writers mark a color that would read back as another.
inline constexpr std::string_view kind_attribute = "igh_kind";

struct spelled_color {
    color label;           ///< An integer or a text.
    std::string_view kind; ///< "", "text", "edge" or "edge text".
};

spelled_color spell(color const& c);

class graph_builder {
public:
    /// A value, and the text that it was read from if that may be wanted as it is.
    struct value {
        color meaning;
        std::string spelling{};
    };

    /// For text without a type, as DOT has it.
    static value untyped(std::string text);

    graph_builder(reading& in, record& r) : in_(in), record_(r) {}

    /// `id` is the name as a color. Throws if the key has been used.
    vertex_id add_vertex(std::string const& key, std::string name, color id);

    /// For a format whose parser has resolved the names.
    vertex_id add_vertex(std::string name, color id);

    /// Throws if no vertex has this key.
    vertex_id find(std::string const& key, std::string const& name) const;

    void add_edge(vertex_id source, vertex_id target, bool directed);

    /// These apply to the vertex or edge added last. `read()` is called only if the value may
    /// matter. An empty text is no value.
    template <class Read>
    void set_vertex(std::string_view attribute, Read read) {
        if (column* const c = vertex_column(attribute))
            set(*c, record_.vertex_names.size(), read());
    }

    template <class Read>
    void set_edge(std::string_view attribute, Read read) {
        if (column* const c = edge_column(attribute))
            set(*c, edges_.size(), read());
    }

    void finish();

private:
    using column = std::vector<std::optional<value>>;
    using table = std::map<std::string, column, std::less<>>;

    struct marked_edge {
        edge ends;
        bool directed;
    };

    column* vertex_column(std::string_view attribute);
    column* edge_column(std::string_view attribute);
    static void set(column& c, std::size_t count, value v);
    static color color_at(column const& c, std::size_t i);
    std::string choose_color_attribute();
    void color_vertices();
    void connect();

    reading& in_;
    record& record_;
    std::unordered_map<std::string, vertex_id> by_key_;
    std::vector<marked_edge> edges_;
    table vertex_columns_;
    table edge_columns_;
};

} // namespace igh::io::detail
