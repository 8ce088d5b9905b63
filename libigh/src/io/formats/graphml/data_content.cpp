#include "data_content.hpp"

#include "io/reader/bytes/text_window.hpp"
#include "xml.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace igh::io::detail::xml {
namespace {

void append_escaped(std::string& out, std::string_view text, bool in_attribute) {
    for (char const c : text) {
        if (c == '&' || c == '<')
            out += c == '&' ? "&amp;" : "&lt;";
        else if (c == (in_attribute ? '"' : '>'))
            out += in_attribute ? "&quot;" : "&gt;";
        else if (in_attribute && (c == '\t' || c == '\n' || c == '\r'))
            out += c == '\t' ? "&#09;" : c == '\n' ? "&#10;" : "&#13;";
        else
            out += c;
    }
}

void append_children(std::string& out, node const& parent) {
    for (node const& child : parent.children) {
        if (child.kind == node::text) {
            append_escaped(out, child.value, false);
        } else if (child.kind == node::cdata) {
            out.append("<![CDATA[").append(child.value) += "]]>";
        } else {
            out.append("<") += child.value;
            for (auto const& [name, value] : child.attributes) {
                append_escaped(out.append(" ").append(name).append("=\""), value, true);
                out += '"';
            }
            append_children(out += child.children.empty() ? "/>" : ">", child);
            if (!child.children.empty())
                out.append("</").append(child.value) += '>';
        }
    }
}

/// In document order.
template <class Visit>
void for_each_element_in(node const& parent, Visit const& visit) {
    for (node const& child : parent.children) {
        if (child.kind == node::element) {
            visit(child);
            for_each_element_in(child, visit);
        }
    }
}

std::string attribute_of(node const& element, std::string_view name) {
    for (auto const& [key, value] : element.attributes)
        if (key == name)
            return value;
    return {};
}

/// A group has graphics for each of its two states, open and closed.
node const& active_graphics(node const& data) {
    node const* states = nullptr;
    for_each_element_in(data, [&](node const& e) {
        if (states == nullptr && local(e.value) == "Realizers")
            states = &e;
    });
    if (states == nullptr || states->children.empty())
        return states != nullptr ? *states : data;
    std::string const number = attribute_of(*states, "active");
    std::size_t active = 0;
    std::from_chars(number.data(), number.data() + number.size(), active);
    return states->children[std::min(active, states->children.size() - 1)];
}

} // namespace

bool node::has_elements() const {
    return std::ranges::any_of(children, [](node const& child) { return child.kind == element; });
}

std::string node::own_text() const {
    std::string joined;
    for (node const& child : children)
        if (child.kind != element)
            joined += child.value;
    return joined;
}

std::string node::inner_markup() const {
    std::string markup;
    append_children(markup, *this);
    return markup;
}

yed_graphics read_yed_graphics(node const& data) {
    struct style {
        std::string_view element;
        std::string_view attribute;
        std::string_view name;
    };
    constexpr auto styles = std::to_array<style>({{"Shape", "type", "shape"},
                                                  {"GenericNode", "configuration", "shape"},
                                                  {"Fill", "color", "fillcolor"},
                                                  {"BorderStyle", "type", "style"},
                                                  {"LineStyle", "type", "style"},
                                                  {"LineStyle", "color", "linecolor"},
                                                  {"Arrows", "source", "arrowtail"},
                                                  {"Arrows", "target", "arrowhead"}});
    yed_graphics found;
    for_each_element_in(active_graphics(data), [&](node const& e) {
        std::string_view const name = local(e.value);
        if (name == "NodeLabel" || name == "EdgeLabel" || name == "Label.Text")
            if (std::string const text(trimmed(e.own_text())); !text.empty())
                found.labels.push_back(text);
        if (name == "Arrows") {
            bool const back = attribute_of(e, "source") != "none";
            bool const forth = attribute_of(e, "target") != "none";
            found.styles.emplace_back("dir", back    ? (forth ? "both" : "back")
                                             : forth ? "forward"
                                                     : "none");
        }
        for (style const& s : styles)
            if (s.element == name)
                found.styles.emplace_back(s.name, attribute_of(e, s.attribute));
    });
    return found;
}

} // namespace igh::io::detail::xml
