#include "graph_element.hpp"

#include "io/named_vertices.hpp"

#include <algorithm>

namespace igh::io::detail::graphml {
namespace {

/// Gives the vertices their attributes, or the edges.
class data_reader {
public:
    data_reader(attributed_graph& g, owner of, key_table const& keys, input_file& in)
        : g_(g),
          owner_(of),
          table_(of == owner::vertex ? g.vertices : g.edges),
          keys_(keys),
          in_(in) {}

    void read(std::deque<item> const& items) {
        if (items.empty())
            return;
        keys_.for_each_default(owner_, [&](key const& k) {
            auto& c = column(k.name);
            attribute_value fallback = value_of(k, *k.fallback, c, items[0].line);
            if (c.is_stored)
                c.values.assign(items.size(), table_.store(std::move(fallback)));
            else
                attribute_table::note(c, fallback);
        });
        for (std::size_t i = 0; i < items.size(); ++i)
            read(items[i], i);
    }

    /// An undeclared key that does not count has its warning as an attribute that is ignored.
    void warn_of_undeclared_keys() {
        for (std::string const& id : undeclared_)
            if (column(id).is_counted)
                in_.warn({"undeclared", id}, "the key " + repr(id) +
                                                 " is not declared; it is read as an attribute of "
                                                 "that name, without a type");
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
            if (k == nullptr) {
                k = &undeclared;
                undeclared_.insert(d.key);
            }
            if (d.graphics && (!d.graphics->labels.empty() || (k->is_graphics && !k->is_named)))
                continue;
            // Markup under a key without a name never makes the color by default.
            auto& c = column(d.graphics && !k->is_named ? '@' + k->name : k->name);
            color const before = table_.value(c, i).meaning;
            table_.set(c, i, [&] { return value_of(*k, d.text, c, from.line); });
            if (c.is_stored && !given_.insert(&c).second && before != table_.value(c, i).meaning)
                in_.warn_of_loss({"twice", c.name}, "the element in line " +
                                                        std::to_string(from.line) +
                                                        " has two values for " + repr(c.name) +
                                                        ", and the first is ignored; give it one");
        }
        for (auto d = from.data.rbegin(); d != from.data.rend(); ++d) // The last one counts.
            if (d->graphics)
                read(*d->graphics, i);
        for (auto const& [name, value] : from.own_attributes)
            set(name, i, value);
    }

    /// The data of the file's own keys comes first.
    void read(xml::yed_graphics const& graphics, std::size_t i) {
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
    input_file& in_;
    std::set<attribute_table::column const*> given_;
    std::set<std::string> undeclared_;
};

/// A group stays a vertex. `@cluster` is the label, or else the name, of the group around a vertex.
void mark_groups(std::deque<item> const& nodes, named_vertices const& named, attributed_graph& g) {
    for (std::size_t v = 0; v < nodes.size(); ++v) {
        if (nodes[v].group == nullptr)
            continue;
        vertex_id const group = *named.find(nodes[v].group->id);
        attribute_value const label = g.vertices.value(g.vertices["label"], group);
        g.vertices.set(g.vertices["@cluster"], v, [&] {
            return attribute_value{label.empty() ? g.names[group] : plain_text(label.meaning)};
        });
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
    data_reader of_vertices(g, owner::vertex, keys, in);
    data_reader of_edges(g, owner::edge, keys, in);
    of_vertices.read(graph.nodes);
    of_edges.read(graph.edges);
    mark_groups(graph.nodes, named, g);
    in.color(g);
    if (graph.lacks_a_direction)
        in.warn_of_loss("edgedefault",
                        "the graph has no edgedefault, and its edges are read as directed, where "
                        "networkx reads them as undirected; add edgedefault=\"directed\" or "
                        "\"undirected\" to <graph>");
    of_vertices.warn_of_undeclared_keys();
    of_edges.warn_of_undeclared_keys();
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
