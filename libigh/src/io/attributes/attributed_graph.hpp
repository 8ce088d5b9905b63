#pragma once

// What node-link, DOT, GraphML and networkx have in common: named vertices, and attributes of
// vertices and edges, some of which make the colors.

#include "attribute_table.hpp"
#include "text/option_names.hpp"

#include <igh/graph/colored_graph.hpp>

#include <algorithm>
#include <functional>

namespace igh::detail {

struct coloring_rules {
    attribute_choice vertices;
    attribute_choice edges;
    /// If set, it is applied to each text before the text becomes part of a color.
    std::function<std::string(std::string const&)> strip;
    /// For messages. networkx says "node".
    char const* word_for_vertex = "vertex";
};

/// The color with `rules.strip`, which must be set, applied to its text.
color stripped(color const& c, coloring_rules const& rules);

/// How a value starts a color that has further attributes: `conv` in `conv(kernel=3)`. It is in
/// quotes where it could be mistaken for something else.
std::string spelled_head(color const& head);

struct counted_attribute {
    owner of;
    bool is_further; ///< It stands in the brackets of a color, under its name.
    std::string name;

    friend auto operator<=>(counted_attribute const&, counted_attribute const&) = default;
};

/// How an attribute's name stands in a color.
std::string spelled_name(std::string const& name);

/// A chosen attribute, and whether the graph has it.
struct choice_outcome {
    owner of;
    std::string name;
    std::string complaint; ///< Empty if the attribute is there.
};

struct coloring_report {
    std::vector<counted_attribute> counted;
    std::vector<choice_outcome> choices;
};

/// The same edge for both directions: from the lower vertex to the higher.
inline edge ascending(edge e) {
    return {std::min(e.source, e.target), std::max(e.source, e.target)};
}

struct marked_edge {
    edge ends;
    bool directed;
};

/// A reader fills it, and color_graph turns it into a colored_graph.
struct attributed_graph {
    attributed_graph(coloring_rules const& chosen, bool is_from_dot)
        : rules(chosen),
          in_dot(is_from_dot),
          vertices(owner::vertex, chosen.vertices, in_dot),
          edges(owner::edge, chosen.edges, in_dot),
          ids_(vertices["id"]) {}
    attributed_graph(attributed_graph const&) = delete;
    attributed_graph& operator=(attributed_graph const&) = delete;

    /// `id()` gives the name as the value of the attribute `id`. These throw past the size limits.
    template <class Id>
    vertex_id add_vertex(std::string name, Id const& id) {
        vertex_id const v = add_name(std::move(name));
        if (rules.vertices.is_made())
            vertices.set(ids_, v, id);
        return v;
    }

    /// For a name that has no type.
    vertex_id add_vertex(std::string_view name) {
        return add_vertex(std::string(name), [&] { return untyped(name); });
    }

    std::size_t add_edge(vertex_id source, vertex_id target, bool directed);

    /// The column for an attribute that a vertex's own data has. `id` always means the name, so
    /// data of that name is `@id`.
    attribute_table::column& vertex_data(std::string_view name) {
        return vertices[name == "id" ? "@id" : name];
    }

    coloring_rules const& rules;
    bool in_dot; ///< Graphviz's words have their meaning.
    attribute_table vertices;
    attribute_table edges;
    std::vector<std::string> names;
    std::vector<marked_edge> ends;
    /// The vertices from here on are only named by others, and their names are their colors.
    std::size_t first_stand_in = SIZE_MAX;
    std::string_view own_head; ///< The head of the colors, before the usual ones.
    bool is_a_picture = false; ///< The format is one for pictures.
    /// As in the files that igh writes, even if the labels repeat the vertices' names.
    bool labels_are_colors = false;

private:
    vertex_id add_name(std::string name);

    attribute_table::column& ids_;
};

enum class edge_order { as_added, by_source_and_target };

/// Fills an empty graph. A counted edge becomes a vertex, and `from.names` gets a name for it. An
/// undirected edge is one edge each way. If an attribute is chosen that the graph lacks, the report
/// says so, and every item counts as having no value.
coloring_report color_graph(attributed_graph& from, colored_graph& g,
                            edge_order order = edge_order::as_added);

} // namespace igh::detail
