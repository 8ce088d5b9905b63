#include "attributes.hpp"
#include "writers.hpp"

#include <pugixml.hpp>
#include <strings.h>

#include <algorithm>
#include <sstream>

namespace igh::io::detail {
namespace {

/// Whether this is such an element, whatever its namespace prefix.
bool is(pugi::xml_node node, std::string_view element) {
    std::string_view const name = node.name();
    return name.substr(name.find(':') + 1) == element;
}

pugi::xml_node child(pugi::xml_node node, std::string_view element) {
    return node.find_child([&](pugi::xml_node c) { return is(c, element); });
}

std::string text_in(pugi::xml_node node) {
    std::string text;
    for (pugi::xml_node const c : node.children())
        if (c.type() == pugi::node_pcdata || c.type() == pugi::node_cdata)
            text += c.value();
    return text;
}

std::string markup_in(pugi::xml_node node) {
    std::ostringstream text;
    for (pugi::xml_node const c : node.children())
        c.print(text, "", pugi::format_raw);
    return text.str();
}

std::string trimmed(std::string const& text) {
    auto const first = text.find_first_not_of(" \t\r\n");
    return first == std::string::npos
               ? ""
               : text.substr(first, text.find_last_not_of(" \t\r\n") + 1 - first);
}

/// The place of a zero byte, or of a reference to one, at which pugixml would cut the text off.
std::size_t find_zero(std::string_view xml) {
    if (auto const zero = xml.find('\0');
        zero != std::string::npos || xml.find("&#") == std::string::npos)
        return zero;
    for (std::size_t i = 0; (i = xml.find_first_of("<&", i)) != std::string::npos;) {
        std::string_view const rest = xml.substr(i);
        if (rest.starts_with("&#0") || rest.starts_with("&#x0"))
            if (auto const end = rest.find_first_not_of('0', 3);
                end != std::string::npos && rest[end] == ';')
                return i;
        i = rest.starts_with("<!--")        ? xml.find("-->", i)
            : rest.starts_with("<![CDATA[") ? xml.find("]]>", i)
                                            : i + 1;
    }
    return std::string::npos;
}

struct key {
    std::string name;
    std::string type;
    std::string domain;
    std::optional<std::string> fallback;
    bool is_named = false; // yEd's keys for graphics are not.

    graph_builder::value read(std::string text) const {
        if (type.empty())
            return graph_builder::untyped(std::move(text));
        if (type == "string")
            return {std::move(text)};
        text = trimmed(text);
        if (type == "boolean" &&
            (::strcasecmp(text.c_str(), "true") == 0 || ::strcasecmp(text.c_str(), "false") == 0))
            return {text.size() == 4 ? 1 : 0};
        if (auto number = color_of_numeral(text); number || text.empty())
            return {number.value_or("")};
        char const* const end = text.data() + text.size();
        double number = 0;
        if (std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), end, number).ptr != end)
            throw input_error(repr(name) + " is declared " + on_one_line(type) +
                              ", but a value is " + repr(text));
        return {color_of_number(number)};
    }
};

/// yEd keeps the label inside its graphics, and a group has one for each of its two states.
std::string yed_label(pugi::xml_node data) {
    if (auto const states = data.find_node([](pugi::xml_node n) { return is(n, "Realizers"); })) {
        data = states.first_child();
        for (unsigned active = states.attribute("active").as_uint();
             active > 0 && data.next_sibling(); --active)
            data = data.next_sibling();
    }
    return trimmed(text_in(data.find_node([](pugi::xml_node n) {
        return (is(n, "NodeLabel") || is(n, "EdgeLabel") || is(n, "Label.Text")) &&
               !trimmed(text_in(n)).empty();
    })));
}

class graphml_reader {
public:
    graphml_reader(reading& in, std::string_view text)
        : in_(in), text_(text), first_line_(in.text.line_at()) {}

    void run() {
        auto const result = document_.load_buffer(
            text_.data(), text_.size(), pugi::parse_default | pugi::parse_ws_pcdata_single,
            pugi::encoding_utf8);
        if (auto const invalid = find_invalid_utf8(text_); invalid != std::string::npos)
            return fail(invalid,
                        "the text is not UTF-8; save it as UTF-8, or declare its encoding");
        if (auto const zero = find_zero(text_); zero != std::string::npos)
            return fail(zero, "XML cannot have a zero byte, not even as &#0;");
        if (!result)
            return fail(static_cast<std::size_t>(result.offset),
                        std::string("the XML is cut short or malformed: ") + result.description());
        for (pugi::xml_node const root : document_.children()) {
            if (!is(root, "graphml")) {
                fail(offset_of(root), "expected <graphml>, not <" + on_one_line(root.name()) + '>');
                continue;
            }
            read_keys(root);
            if (!child(root, "graph"))
                in_.warn_once("no graph", "the GraphML has no graph");
            for (pugi::xml_node const graph : root.children())
                if (is(graph, "graph"))
                    in_.add(line_at(offset_of(graph)),
                            [&](record& r) { return read_graph(graph, r); });
        }
    }

private:
    static std::size_t offset_of(pugi::xml_node node) {
        return static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, node.offset_debug()));
    }

    /// Offsets mostly ascend, so the count goes on from the last.
    std::size_t line_at(std::size_t offset) {
        offset = std::min(offset, text_.size());
        if (offset < counted_to_)
            counted_to_ = newlines_ = 0;
        newlines_ += static_cast<std::size_t>(
            std::count(text_.begin() + counted_to_, text_.begin() + offset, '\n'));
        counted_to_ = offset;
        return first_line_ + newlines_;
    }

    void fail(std::size_t offset, std::string const& cause) {
        in_.add(line_at(offset), [&](record&) -> format { throw input_error(cause); });
    }

    void read_keys(pugi::xml_node root) {
        keys_.clear();
        for (pugi::xml_node const k : root.children()) {
            if (!is(k, "key"))
                continue;
            key& entry = keys_[k.attribute("id").value()];
            entry = {k.attribute("attr.name").as_string(k.attribute("id").value()),
                     k.attribute("attr.type").value(),
                     k.attribute("for").as_string("all"),
                     {}};
            entry.is_named = !k.attribute("attr.name").empty();
            if (auto const fallback = child(k, "default"))
                entry.fallback = text_in(fallback);
        }
    }

    /// Defaults first, then yEd's label, then the element's own data, each over the one before.
    template <class Set>
    void read_data(pugi::xml_node element, std::string_view domain, Set set) const {
        std::map<std::string_view, std::pair<key const*, std::string>> values;
        for (auto const& [id, k] : keys_)
            if (k.fallback && (k.domain == domain || k.domain == "all"))
                values[k.name] = {&k, *k.fallback};
        for (pugi::xml_node const data : element.children()) {
            if (!is(data, "data"))
                continue;
            auto const found = keys_.find(data.attribute("key").value());
            if (found == keys_.end())
                throw input_error("the key " + repr(data.attribute("key").value()) +
                                  " is not declared");
            if (!data.find_child([](pugi::xml_node n) { return n.type() == pugi::node_element; }))
                values[found->second.name] = {&found->second, text_in(data)};
            else if (std::string const label = yed_label(data); !label.empty())
                set("label", [&] { return graph_builder::untyped(label); });
            else if (found->second.is_named)
                values[found->second.name] = {&found->second, markup_in(data)};
        }
        for (auto const& entry : values)
            if (entry.first != "id" || domain != "node")
                set(entry.first, [&] { return entry.second.first->read(entry.second.second); });
    }

    struct pending_edge {
        pugi::xml_node element;
        bool directed;
    };

    /// A nested graph's vertices join those of the graph around it, and its node stays a vertex.
    void read_vertices(pugi::xml_node graph, bool directed, std::size_t depth,
                       graph_builder& builder) {
        if (depth > max_nesting)
            throw input_error("graphs are nested deeper than the limit of " +
                              std::to_string(max_nesting));
        std::string_view const kind =
            graph.attribute("edgedefault").as_string(directed ? "directed" : "undirected");
        if (kind != "directed" && kind != "undirected")
            throw input_error("edgedefault should be directed or undirected, not " + repr(kind));
        for (pugi::xml_node const element : graph.children()) {
            at_ = element;
            if (is(element, "graph"))
                throw input_error("a nested graph belongs inside a node");
            if (is(element, "hyperedge") || is(element, "locator"))
                throw input_error("<" + std::string(element.name()) +
                                  "> has no meaning in a plain graph");
            if (is(element, "edge")) {
                edges_.push_back(
                    {element, element.attribute("directed").as_bool(kind == "directed")});
            } else if (is(element, "node")) {
                if (!element.attribute("id"))
                    throw input_error("a node has no id");
                std::string const id = element.attribute("id").value();
                builder.add_vertex(id, id, graph_builder::untyped(id).meaning);
                read_data(element, "node", [&](std::string_view name, auto read) {
                    builder.set_vertex(name, read);
                });
            } else {
                continue;
            }
            for (pugi::xml_node const nested : element.children())
                if (is(nested, "graph"))
                    read_vertices(nested, kind == "directed", depth + 1, builder);
        }
    }

    format read_graph(pugi::xml_node graph, record& r) {
        r.name = graph.attribute("id").value();
        graph_builder builder(in_, r);
        edges_.clear();
        at_ = graph;
        try {
            read_vertices(graph, true, 1, builder);
            for (auto const& [element, directed] : edges_) {
                at_ = element;
                std::string const source = element.attribute("source").value();
                std::string const target = element.attribute("target").value();
                builder.add_edge(builder.find(source, source), builder.find(target, target),
                                 directed);
                read_data(element, "edge",
                          [&](std::string_view name, auto read) { builder.set_edge(name, read); });
            }
        } catch (input_error const&) {
            in_.move_to(line_at(offset_of(at_)));
            throw;
        }
        builder.finish();
        return format::graphml;
    }

    reading& in_;
    std::string_view text_;
    std::size_t first_line_;
    std::size_t counted_to_ = 0;
    std::size_t newlines_ = 0;
    pugi::xml_document document_;
    std::map<std::string, key> keys_;
    std::vector<pending_edge> edges_;
    pugi::xml_node at_;
};

std::string declared_encoding(std::string_view text) {
    std::string_view const declaration =
        text.starts_with("<?xml") ? text.substr(0, text.find("?>")) : "";
    auto const open = declaration.find_first_of(
        "\"'", std::min(declaration.find("encoding"), declaration.size()));
    if (open == std::string::npos)
        return {};
    std::string name(
        declaration.substr(open + 1, declaration.find(declaration[open], open + 1) - open - 1));
    std::transform(name.begin(), name.end(), name.begin(),
                   [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
    return name == "LATIN-1" ? "LATIN1" : name;
}

/// XML has no way to write most control characters, or U+FFFE and U+FFFF.
bool fits_xml(std::string_view text) {
    return find_invalid_utf8(text) == std::string::npos &&
           text.find("\xef\xbf\xbe") == std::string::npos &&
           text.find("\xef\xbf\xbf") == std::string::npos &&
           std::none_of(text.begin(), text.end(),
                        [](char c) { return static_cast<unsigned char>(c) < ' ' && !is_blank(c); });
}

std::string escaped(std::string_view text) {
    if (!fits_xml(text))
        refuse(format::graphml, "the text " + repr(text));
    std::string out;
    for (char const c : text) {
        if (std::string_view("&<>\"\t\r\n").find(c) == std::string::npos)
            out += c;
        else if (auto const i = std::string_view("&<>\"").find(c); i != std::string::npos)
            out += std::array{"&amp;", "&lt;", "&gt;", "&quot;"}[i];
        else
            out += "&#" + std::to_string(static_cast<int>(c)) + ';';
    }
    return out;
}

} // namespace

void read_graphml(reading& in) {
    std::string_view text = in.text.rest();
    std::string recoded;
    // UTF-16 has been recoded by now, and a file saved again as UTF-8 often keeps its declaration.
    if (std::string const encoding = declared_encoding(text);
        !encoding.empty() && !encoding.starts_with("UTF") &&
        find_invalid_utf8(text) != std::string::npos) {
        try {
            text = recoded = to_utf8(text, encoding);
        } catch (input_error const& e) {
            throw stream_error(e.what());
        }
    }
    graphml_reader(in, text).run();
}

std::string_view const graphml_header = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="number" for="node" attr.name="label" attr.type="long"/>
  <key id="text" for="node" attr.name="label" attr.type="string"/>
  <key id="kind" for="node" attr.name="igh_kind" attr.type="string"/>
)";

void append_graphml(std::string& out, record const& r, std::uint64_t number) {
    auto names = usable_names(r);
    for (std::string& name : names) // An id is unique in the whole document.
        name = (number == 0 ? "" : 'g' + std::to_string(number) + "::") + escaped(name);
    std::string text = "  <graph " +
                       (r.name.empty() ? "" : "id=\"" + escaped(on_one_line(r.name)) + "\" ") +
                       "edgedefault=\"directed\">\n";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        auto const [label, kind] = spell(r.graph.colors[v]);
        text +=
            "    <node id=\"" + names[v] + "\"><data key=" +
            (label.is_text() ? "\"text\">" + escaped(label.text()) : "\"number\">" + repr(label)) +
            "</data>";
        if (!kind.empty())
            text.append("<data key=\"kind\">").append(kind) += "</data>";
        text += "</node>\n";
    }
    for (auto const [source, target] : r.graph.edges)
        text += "    <edge source=\"" + names[source] + "\" target=\"" + names[target] + "\"/>\n";
    out.append(text) += "  </graph>\n";
}

} // namespace igh::io::detail
