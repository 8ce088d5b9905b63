#include "attributes.hpp"

#include "graph/size_limit.hpp"

#include <algorithm>
#include <charconv>

namespace igh::io::detail::dot {
namespace {

/// A label also has \n, \N, &amp; and numeric entities within ASCII.
std::string label_text(std::string_view text, std::string_view vertex_name) {
    std::string plain;
    while (!text.empty()) {
        auto const replace = [&](std::string_view from, std::string_view to) {
            bool const applies = text.starts_with(from);
            if (applies) {
                check_color_bytes(plain.size() + to.size());
                plain += to;
                text.remove_prefix(from.size());
            }
            return applies;
        };
        if (replace("\\\\", "\\") || replace("\\n", "\n") || replace("\\N", vertex_name) ||
            replace("&amp;", "&"))
            continue;
        if (unsigned code = 0; text.starts_with("&#")) {
            auto const [stop, failure] =
                std::from_chars(text.data() + 2, text.data() + text.size(), code);
            auto const length = static_cast<std::size_t>(stop - text.data());
            if (failure == std::errc() && code < 128 && text.substr(length).starts_with(';') &&
                replace(text.substr(0, length + 1), std::string(1, static_cast<char>(code))))
                continue;
        }
        replace(text.substr(0, 1), text.substr(0, 1));
    }
    return plain;
}

attribute_value value_of(token const& value, bool is_label) {
    if (value.kind != token_kind::quoted || value.text.find_first_of("\\&") == std::string::npos)
        return untyped(value.text);
    return untyped(is_label ? label_text(value.text, "\\N") : unescaped(value.text));
}

} // namespace

std::string unescaped(std::string_view text) {
    if (text.find('\\') == std::string::npos)
        return std::string(text);
    std::string plain;
    for (std::size_t i = 0; i < text.size(); i += text.substr(i).starts_with("\\\\") ? 2 : 1)
        plain += text[i];
    return plain;
}

void settings::put(entry const& e) {
    auto const found = std::ranges::find(entries_, e.column, &entry::column);
    (found != entries_.end() ? *found : entries_.emplace_back()) = e;
}

void settings::add(attribute_table& table, owner of, std::string_view name, token const& value) {
    // `id` always means the name.
    auto& column = table[of == owner::vertex && name == "id" ? "@id" : unescaped(name)];
    bool const is_label = column.name == "label";
    if (!column.is_stored)
        column.is_used = true;
    else if (is_label && value.text == "\\N") // Graphviz's default, which is no label.
        put({&column, attribute_table::no_value, {}});
    else if (is_label && of == owner::vertex && value.kind == token_kind::quoted &&
             value.text.find("\\N") != std::string::npos)
        put({&column, attribute_table::no_value, value.text});
    else
        put({&column, table.store(value_of(value, is_label)), {}});
}

void settings::add(settings const& later) {
    for (entry const& e : later.entries_)
        put(e);
}

void settings::apply_to_edge(attributed_graph& g, std::size_t e) const {
    for (entry const& each : entries_)
        g.edges.assign(*each.column, e, each.value);
}

void settings::apply_to_vertex(attributed_graph& g, vertex_id v, std::uint64_t& text_bytes) const {
    for (entry const& each : entries_) {
        attribute_table::value_id value = each.value;
        if (!each.pattern.empty()) {
            std::string const label = label_text(each.pattern, g.names[v]);
            check_color_bytes(text_bytes += label.size());
            value = g.vertices.store(untyped(label));
        }
        g.vertices.assign(*each.column, v, value);
    }
}

} // namespace igh::io::detail::dot
