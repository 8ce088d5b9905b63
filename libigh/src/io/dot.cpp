#include "attributes.hpp"
#include "dot_extent.hpp"
#include "graphviz.hpp"
#include "writers.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

/// Graphviz's parser leaves every escape but \" in place. A label also has \n, \N and entities.
std::string unescaped(std::string_view text, bool is_label, std::string_view vertex_name = {}) {
    std::string plain;
    while (!text.empty()) {
        auto const replace = [&](std::string_view from, std::string_view to) {
            bool const applies = text.starts_with(from);
            if (applies) {
                plain += to;
                text.remove_prefix(from.size());
            }
            return applies;
        };
        if (replace("\\\\", "\\"))
            continue;
        if (is_label &&
            (replace("\\n", "\n") || replace("\\N", vertex_name) || replace("&amp;", "&")))
            continue;
        if (unsigned code = 0; is_label && text.starts_with("&#")) {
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

class dot_graph {
public:
    explicit dot_graph(Agraph_t* g) : g_(g) {
        std::string key = "charset";
        char const* const declared = agget(g, key.data());
        charset_ = declared != nullptr ? declared : "";
        std::transform(charset_.begin(), charset_.end(), charset_.begin(),
                       [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
        if (charset_ == "latin-1")
            charset_ = "latin1";
        if (charset_ == "big-5")
            charset_ = "big5";
    }

    /// A file that was saved again as UTF-8 often keeps its old declaration.
    void settle_encoding(std::string_view text, reading& in, std::size_t line) {
        auto const invalid = find_invalid_utf8(text);
        if (invalid == std::string::npos) {
            charset_.clear();
        } else if (charset_.empty() || charset_ == "utf-8" || charset_ == "utf8") {
            in.move_to(line + static_cast<std::size_t>(
                                  std::count(text.begin(), text.begin() + invalid, '\n')));
            throw input_error("the text is not UTF-8; save it as UTF-8, or declare charset=latin1 "
                              "if it is Latin-1");
        }
    }

    void build(reading& in, record& r) const {
        if (char const* const name = agnameof(g_); name[0] != '%')
            r.name = text_of(name);
        graph_builder builder(in, r);
        std::unordered_map<Agnode_t*, vertex_id> numbers;
        for (Agnode_t* v = agfstnode(g_); v != nullptr; v = agnxtnode(g_, v)) {
            std::string const name = text_of(agnameof(v));
            numbers[v] = builder.add_vertex(name, graph_builder::untyped(name).meaning);
            for_each_attribute(v, AGNODE, name,
                               [&](auto const& key, auto read) { builder.set_vertex(key, read); });
        }
        for (Agnode_t* v = agfstnode(g_); v != nullptr; v = agnxtnode(g_, v)) {
            for (Agedge_t* e = agfstout(g_, v); e != nullptr; e = agnxtout(g_, e)) {
                builder.add_edge(numbers[v], numbers[aghead(e)], agisdirected(g_) != 0);
                for_each_attribute(e, AGEDGE, "\\N", [&](auto const& key, auto read) {
                    builder.set_edge(key, read);
                });
            }
        }
        builder.finish();
    }

private:
    std::string decoded(char const* text) const {
        return charset_.empty() ? text : to_utf8(text, charset_);
    }
    std::string text_of(char const* text) const { return unescaped(decoded(text), false); }

    template <class Visit>
    void for_each_attribute(void* object, int kind, std::string_view name, Visit visit) const {
        for (Agsym_t* a = agnxtattr(g_, kind, nullptr); a != nullptr; a = agnxtattr(g_, kind, a)) {
            char* const value = agxget(object, a);
            std::string const key = text_of(a->name);
            // \N alone is Graphviz's default label, and `id` always means the name.
            if (*value == '\0' || (key == "label" && std::string_view(value) == "\\N") ||
                (key == "id" && kind == AGNODE))
                continue;
            visit(key, [&] {
                return graph_builder::untyped(
                    aghtmlstr(value) != 0 ? decoded(value)
                                          : unescaped(decoded(value), key == "label", name));
            });
        }
    }

    Agraph_t* g_;
    std::string charset_;
};

/// Takes Graphviz's own line number, which counts from the graph's first line, out of its message.
std::string placed(std::string message, reading& in, std::size_t first_line) {
    std::string_view const lead = " in line ";
    auto const at = message.find(lead);
    std::size_t line = 0;
    if (at != std::string::npos) {
        char const* const end = std::from_chars(message.data() + at + lead.size(),
                                                message.data() + message.size(), line)
                                    .ptr;
        message.erase(at, static_cast<std::size_t>(end - message.data()) - at);
    }
    in.move_to(first_line + std::max<std::size_t>(line, 1) - 1);
    return on_one_line(message.empty() ? "the text is not DOT" : message);
}

format parse(std::string_view source, std::size_t line, reading& in, record& r) {
    std::string text;
    for (std::size_t i = 0; i < source.size(); ++i)
        if (source[i] != '\r' || !source.substr(i).starts_with("\r\n"))
            text += source[i];
    graphviz_session session;
    auto const g = session.parse(text);
    if (!g)
        throw input_error(placed(session.message(), in, line) + " (read as DOT)");
    if (!session.message().empty())
        in.warn_once("graphviz", placed(session.message(), in, line));
    dot_graph parsed(g.get());
    parsed.settle_encoding(text, in, line);
    parsed.build(in, r);
    return format::dot;
}

std::string quoted(std::string_view text, bool is_label) {
    std::string out = "\"";
    std::size_t piece_start = 0;
    for (char const c : text) {
        // Graphviz's scanner takes strings of up to 16 kB, and joins pieces with a plus.
        if (out.size() - piece_start > 8000 && (c & 0xc0) != 0x80) {
            out += "\" + \"";
            piece_start = out.size();
        }
        if (c == '"' || c == '\\')
            out += {'\\', c};
        else if (is_label && (c == '\n' || c == '&'))
            out += c == '&' ? "&amp;" : "\\n";
        else if (is_label && static_cast<unsigned char>(c) < ' ')
            out += "&#" + std::to_string(static_cast<int>(c)) + ';';
        else
            out += c;
    }
    return out += '"';
}

} // namespace

void read_dot(reading& in) {
    in.text.rest();
    while (true) {
        dot_extent const extent = first_dot_graph(in.text.view());
        in.text.drop(extent.first);
        if (in.text.view().empty())
            return;
        std::string_view const source = in.text.view().substr(0, extent.end - extent.first);
        std::size_t const line = in.text.line_at();
        in.add(line, [&](record& r) {
            if (!extent.fault.empty())
                throw input_error(extent.fault);
            return parse(source, line, in, r);
        });
        in.text.drop(source.size());
    }
}

std::string dot_name(std::string_view text) {
    return quoted(text, false);
}

std::string dot_label(std::string_view text) {
    return quoted(text, true);
}

void append_dot(std::string& out, record const& r) {
    auto names = usable_names(r);
    for (std::string& name : names)
        if (name.size() > 18 || name.find_first_not_of("0123456789") != std::string::npos)
            name = dot_name(name);
    out.append("digraph ").append(r.name.empty() ? "" : dot_name(on_one_line(r.name)) + ' ') +=
        "{\n";
    for (vertex_id v = 0; v < r.graph.order(); ++v) {
        auto const [label, kind] = spell(r.graph.colors[v]);
        out.append("  ").append(names[v]).append(" [label=") +=
            dot_label(label.is_text() ? label.text() : repr(label));
        if (!kind.empty())
            out.append(", ").append(kind_attribute).append("=") += dot_name(kind);
        out += "];\n";
    }
    for (auto const [source, target] : r.graph.edges)
        out.append("  ").append(names[source]).append(" -> ").append(names[target]) += ";\n";
    out += "}\n";
}

} // namespace igh::io::detail
