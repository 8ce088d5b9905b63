// A GML file is a list of keys with values, and a value is a number, a string or such a list.

#include "gml.hpp"
#include "io/reader/bytes/entities.hpp"
#include "io/reader/bytes/number_list.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/named_vertices.hpp"

#include <igh/text/utf8.hpp>

#include <re2/re2.h>

namespace igh::io::detail {
namespace {

struct entry {
    std::string key;
    std::size_t line = 0;
    color value = "";
    bool is_a_list = false;
    std::vector<entry> items{};

    /// Throws input_error if there are two.
    entry const* find(std::string_view name) const {
        if (std::ranges::count(items, name, &entry::key) > 1)
            throw input_error("the key " + repr(name) + " is given twice");
        auto const found = std::ranges::find(items, name, &entry::key);
        return found != items.end() ? &*found : nullptr;
    }

    std::string text_under(std::string_view name) const {
        entry const* const found = find(name);
        if (found == nullptr || found->is_a_list)
            throw input_error("the " + key + " has no " + std::string(name));
        return plain_text(found->value);
    }

    bool flag(std::string_view name, bool otherwise) const {
        entry const* const found = find(name);
        if (found != nullptr && found->value != 0 && found->value != 1)
            throw input_error(std::string(name) + " should be 0 or 1, not " + repr(found->value));
        return found != nullptr ? found->value == 1 : otherwise;
    }
};

/// An unknown entity stays as it is.
std::string decoded_string(std::string_view rest) {
    std::string text;
    while (!rest.empty()) {
        std::size_t const end = rest[0] == '&' ? rest.substr(0, 10).find(';') : std::string::npos;
        char32_t const code =
            end != std::string::npos ? character_of_entity(rest.substr(1, end - 1)) : 0;
        bool const is_an_entity = code != 0;
        if (is_an_entity)
            append_utf8(text, code);
        else if (!rest.starts_with("\r\n"))
            text += rest[0];
        rest.remove_prefix(is_an_entity ? end + 1 : 1);
    }
    return text;
}

/// A number may have a plus or a bare point, as in +1.E-05. Other words, such as INF, are texts.
color value_of_word(std::string_view word) {
    std::string_view const digits = word.substr(word.starts_with('+') ? 1 : 0);
    if (auto plain = color_of_numeral(digits))
        return std::move(*plain);
    auto const number = number_in<double>(digits);
    return number ? color(*number) : color(word);
}

class gml_parser {
public:
    explicit gml_parser(text_window& text) : text_(text) {}

    /// Drops white space and comments. Returns the next character, or 0 at the end.
    char peek() {
        while (text_.drop_blanks() && (text_.view()[0] == '#' || text_.view()[0] == '%'))
            text_.drop(text_.line_end(0));
        return text_.reaches(0) ? text_.view()[0] : '\0';
    }

    /// Throws stream_error, since nothing after a fault can be placed.
    entry next(std::size_t depth) {
        entry found{std::string(word()), text_.line_at()};
        if (found.key.empty() ||
            (std::isalpha(static_cast<unsigned char>(found.key[0])) == 0 && found.key[0] != '_'))
            throw stream_error(text_.reaches(0)
                                   ? "expected a key of GML, not " +
                                         repr(text_.view().substr(0, text_.line_end(0, 20)))
                                   : "the GML is cut short: a ] is missing");
        text_.drop(found.key.size());
        if (peek() == '[') {
            if (depth == max_nesting)
                throw stream_error("the GML is nested deeper than the limit of " +
                                   std::to_string(max_nesting));
            found.is_a_list = true;
            for (text_.drop(1); peek() != ']';)
                found.items.push_back(next(depth + 1));
            text_.drop(1);
        } else if (peek() == '"') {
            std::size_t const end = text_.find("\"", 1);
            if (end == std::string::npos)
                throw stream_error("the quote after " + repr(found.key) + " is not closed");
            found.value = decoded_string(text_.view().substr(1, end - 1));
            text_.drop(end + 1);
        } else if (std::string_view const value = word(); !value.empty()) {
            found.value = value_of_word(value);
            text_.drop(value.size());
        } else {
            throw stream_error("the key " + repr(found.key) + " has no value");
        }
        return found;
    }

private:
    std::string_view word() {
        std::size_t end = 0;
        while (text_.reaches(end) && !is_blank(text_.view()[end]) &&
               std::string_view("[]\"").find(text_.view()[end]) == std::string::npos)
            ++end;
        return text_.view().substr(0, end);
    }

    text_window& text_;
};

std::string spelled(entry const& e) {
    if (!e.is_a_list)
        return repr(e.value);
    std::string text = "{";
    for (entry const& item : e.items)
        text.append(text.size() > 1 ? "," : "").append(item.key).append(":") += spelled(item);
    return text + '}';
}

/// A key that is repeated makes a list, as networkx has it. `prefix` is the path of a nested list.
void set_attributes(attribute_table& table, std::size_t item, entry const& from,
                    std::string const& prefix, std::initializer_list<std::string_view> taken) {
    std::map<std::string_view, std::vector<entry const*>> by_key;
    for (entry const& e : from.items)
        if (std::ranges::count(taken, e.key) == 0)
            by_key[e.key].push_back(&e);
    for (auto const& [key, values] : by_key) {
        entry const& first = *values[0];
        auto& column = prefix.empty() ? table[key] : table.nested(prefix + first.key);
        bool const is_nested = values.size() == 1 && first.is_a_list;
        if (column.is_whole || !is_nested)
            table.set(column, item, [&, &all = values] {
                if (all.size() == 1)
                    return attribute_value{is_nested ? spelled(first) : first.value};
                std::string list = "[";
                for (entry const* const e : all)
                    if (e->value != "_networkx_list_start")
                        list.append(list.size() > 1 ? "," : "") += spelled(*e);
                return attribute_value{list + ']'};
            });
        if (is_nested && table.enters(column))
            set_attributes(table, item, first, column.name + '.', {});
    }
}

void build(entry const& graph, input_file& in, record& r) {
    if (entry const* const name = graph.find("name"); name != nullptr && name->value.is_text())
        r.name = name->value.text();
    bool const is_directed = graph.flag("directed", false);
    attributed_graph g(in.rules(), false);
    named_vertices named;
    auto const for_each = [&](std::string_view key, auto visit) {
        for (entry const& e : graph.items) {
            if (e.key != key)
                continue;
            in.move_to(e.line);
            visit(e);
        }
        in.move_to(graph.line);
    };
    // networkx writes each node's name as its label, and those may just be the ids.
    bool labels_say_more = g.vertices.is_chosen("label");
    for_each("node", [&](entry const& node) {
        labels_say_more |= std::ranges::any_of(node.items, [&](entry const& e) {
            return e.key == "label" && plain_text(e.value) != node.text_under("id");
        });
    });
    for_each("node", [&](entry const& node) {
        std::string const id = node.text_under("id");
        named.declare(id, id);
        set_attributes(g.vertices, g.add_vertex(id), node, "",
                       {"id", labels_say_more ? "" : "label"});
    });
    for_each("edge", [&](entry const& e) {
        auto const end = [&](char const* side) {
            return named.end_of_edge(e.text_under(side), e.text_under(side));
        };
        vertex_id const source = end("source");
        set_attributes(g.edges, g.add_edge(source, end("target"), e.flag("directed", is_directed)),
                       e, "", {"source", "target", "directed"});
    });
    in.color(g);
}

} // namespace

verdict recognize_gml(opening const& start) {
    // In DOT, `graph [` only occurs inside a graph.
    static RE2 const heading(R"((?:[A-Za-z]\w*\s+(?:"[^"]*"|[\d.]+)\s+)*graph\s*\[)", RE2::Latin1);
    return {start.matches(heading) ? fit::proven : fit::no};
}

void read_gml(input_file& in) {
    bool has_a_graph = false;
    for (gml_parser entries(in.text); entries.peek() != '\0' || in.text.reaches(0);) {
        entry const top = entries.next(0);
        if (top.is_a_list && (top.key == "node" || top.key == "edge"))
            throw stream_error("the " + top.key + " stands outside of any graph");
        if (top.key != "graph" || !top.is_a_list)
            continue;
        has_a_graph = true;
        in.add(top.line, [&](record& r) {
            build(top, in, r);
            return format::gml;
        });
    }
    if (!has_a_graph)
        throw stream_error("the GML has no graph");
}

} // namespace igh::io::detail
