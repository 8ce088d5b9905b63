#include "graph_element.hpp"

#include "io/reader/named_vertices.hpp"

#include <algorithm>

namespace igh::io::detail::graphml {
namespace {

/// Gives the vertices their attributes, or the edges.
class data_reader {
public:
    data_reader(attributed_graph& g, owner of, key_table const& keys)
        : g_(g), owner_(of), table_(of == owner::vertex ? g.vertices : g.edges), keys_(keys) {}

    void read(std::deque<item> const& items) {
        if (items.empty())
            return;
        keys_.for_each_default(owner_, [&](key const& k) {
            auto& c = column(k.name);
            c.is_used |= !c.is_stored;
            auto const id = table_.store(value_of(k, *k.fallback, c, items[0].line));
            for (std::size_t i = 0; c.is_stored && i < items.size(); ++i)
                table_.assign(c, i, id);
        });
        for (std::size_t i = 0; i < items.size(); ++i)
            read(items[i], i);
    }

private:
    attribute_table::column& column(std::string_view name) {
        return owner_ == owner::vertex ? g_.vertex_data(name) : table_[name];
    }

    /// A value of the wrong type is an error only if its attribute counts.
    static attribute_value value_of(key const& k, std::string const& text,
                                    attribute_table::column& c, std::size_t line) {
        try {
            return k.read(text);
        } catch (input_error const& e) {
            if (!c.fault)
                c.fault = std::make_exception_ptr(xml::line_error(e.what(), line));
            return {text};
        }
    }

    void set(std::string_view name, std::size_t i, std::string const& text) {
        table_.set(column(name), i, [&] { return untyped(text); });
    }

    void read(item const& from, std::size_t i) {
        given_.clear();
        for (datum const& d : from.data) {
            key const undeclared{.name = d.key, .is_named = true};
            key const* k = keys_.find(d.key, owner_);
            k = k != nullptr ? k : &undeclared;
            if (d.graphics && (!d.graphics->labels.empty() || (k->is_graphics && !k->is_named)))
                continue;
            // Markup under a key without a name never makes the color by default.
            auto& c = column(d.graphics && !k->is_named ? '@' + k->name : k->name);
            color const before = table_.value(c, i).meaning;
            table_.set(c, i, [&] { return value_of(*k, d.text, c, from.line); });
            if (c.is_stored && !given_.insert(&c).second && before != table_.value(c, i).meaning)
                c.fault = std::make_exception_ptr(xml::line_error(
                    "the element has two values for " + repr(c.name) +
                        "; give it one, or leave it out with " + option("ignore", c.name),
                    from.line));
        }
        for (auto d = from.data.rbegin(); d != from.data.rend(); ++d) // The last one counts.
            if (d->graphics)
                read(*d->graphics, i);
        for (auto const& [name, value] : from.own_attributes)
            set(name, i, value);
    }

    /// The data of the file's own keys comes first.
    void read(xml::yed_graphics const& graphics, std::size_t i) {
        g_.is_a_picture = true;
        for (std::size_t l = 0; l < graphics.labels.size(); ++l) {
            attribute_value const& label = table_.value(column("label"), i);
            if (label.empty())
                set("label", i, graphics.labels[l]);
            else if (l > 0 || label.meaning != untyped(graphics.labels[l]).meaning)
                set("@label" + (l > 0 ? std::to_string(l + 1) : ""), i, graphics.labels[l]);
        }
        for (auto const& [name, value] : graphics.styles)
            if (table_.value(column(name), i).empty())
                set(name, i, value);
    }

    attributed_graph& g_;
    owner owner_;
    attribute_table& table_;
    key_table const& keys_;
    std::set<attribute_table::column const*> given_;
};

/// A group stays a vertex, and `@cluster` is the label, or else the name, of the group around a
/// vertex. Names do not count by default, so the group then has an edge to each of its members.
void mark_groups(std::deque<item> const& nodes, named_vertices const& named, attributed_graph& g) {
    bool const has_edges = !g.rules.vertices.is_made() && !g.rules.edges.is_made();
    auto& clusters = g.vertices["@cluster"];
    clusters.role = has_edges ? attribute_role::identifier : clusters.role;
    for (vertex_id v = 0; v < nodes.size(); ++v) {
        attribute_value const parent = g.vertices.value(clusters, v); // GEXF's `pid`.
        if (nodes[v].group == nullptr && (!has_edges || parent.empty()))
            continue;
        std::string const id =
            nodes[v].group != nullptr ? nodes[v].group->id : plain_text(parent.meaning);
        vertex_id const group = named.end_of_edge(id, id);
        attribute_value const label = g.vertices.value(g.vertices["label"], group);
        g.vertices.set(clusters, v, [&] {
            return attribute_value{label.empty() ? g.names[group] : plain_text(label.meaning)};
        });
        if (has_edges && clusters.is_stored)
            g.edges.set(g.edges["@cluster"], g.add_edge(group, v, true),
                        [] { return attribute_value{"member"}; });
    }
}

void build(graph_element const& graph, key_table const& keys, input_file& in) {
    attributed_graph g(in.rules(), false);
    named_vertices named;
    std::size_t line = graph.line;
    try {
        for (item const& node : graph.nodes) {
            line = node.line;
            named.declare(node.id, node.id);
            g.add_vertex(node.id);
        }
        for (item const& e : graph.edges) {
            line = e.line;
            vertex_id const source = named.end_of_edge(e.id, e.id);
            g.add_edge(source, named.end_of_edge(e.target, e.target), e.directed);
        }
    } catch (input_error const& e) {
        throw xml::line_error(e.what(), line);
    }
    if (graph.lacks_a_direction)
        in.doubt("the graph has no edgedefault, and programs disagree on whether its edges are "
                 "directed; "
                 "add edgedefault=\"directed\" or \"undirected\" to <graph>",
                 format::graphml, "reads them as directed");
    key const* const of_igh = keys.find("text", owner::vertex); // Its writer's key for the colors.
    g.labels_are_colors = of_igh != nullptr && of_igh->name == "label";
    g.is_a_picture = graph.written_in == format::gexf;
    data_reader(g, owner::vertex, keys).read(graph.nodes);
    data_reader(g, owner::edge, keys).read(graph.edges);
    mark_groups(graph.nodes, named, g);
    in.color(g);
}

} // namespace

bool graph_element::uses_only(key_table const& keys) const {
    auto const is_declared = [&](item const& each) {
        return std::ranges::all_of(
            each.data, [&](datum const& d) { return keys.find(d.key, owner::vertex) != nullptr; });
    };
    return std::ranges::all_of(nodes, is_declared) && std::ranges::all_of(edges, is_declared);
}

void graph_element::add_to(input_file& in, key_table const& keys) const {
    in.add(line, [&](record& r) {
        r.name = name;
        try {
            if (fault)
                throw xml::line_error(*fault);
            build(*this, keys, in);
        } catch (xml::line_error const& e) {
            in.move_to(e.line);
            throw;
        }
        return written_in;
    });
}

} // namespace igh::io::detail::graphml
