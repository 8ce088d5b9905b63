#include "plain_jsonl.hpp"

#include "system/tuned_paths.hpp"
#include "text/plain_text.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

/// Keeps a line far below the limits on a graph's size.
constexpr std::size_t longest_line = 1 << 20;

bool take_colors(plain_text_cursor& text, std::vector<color>& colors) {
    return text.take_list([&] {
        std::uint32_t number = 0;
        std::string_view name;
        if (std::int64_t const sign = text.take('-') ? -1 : 1; text.take_number(number))
            colors.emplace_back(sign * number);
        else if (sign == 1 && text.take_quoted('"', name))
            colors.emplace_back(name);
        else
            return false;
        return true;
    });
}

bool take_edges(plain_text_cursor& text, colored_graph& g) {
    return text.take_list([&] {
        vertex_id source = 0;
        vertex_id target = 0;
        if (!text.take('[') || !text.take_number(source) || !text.take_separator(',') ||
            !text.take_number(target) || !text.take(']') || std::max(source, target) >= g.order())
            return false;
        g.edges.push_back({source, target});
        return true;
    });
}

/// A value that says nothing of the graph. A text with "--" could list edges.
bool take_other_value(plain_text_cursor& text) {
    std::size_t const first = text.offset();
    if (std::string_view value; text.take_quoted('"', value))
        return value.find("--") == std::string::npos;
    if (text.offset() != first)
        return false;
    if (text.take("true") || text.take("false") || text.take("null"))
        return true;
    text.take('-');
    return (text.take('0') || text.take_digits()) && (!text.take('.') || text.take_digits());
}

/// Returns the length of the line with its line break, or 0 if it is not plain.
[[gnu::flatten]] std::size_t parse_line(std::string_view line, colored_graph& g,
                                        std::string_view& name) {
    constexpr unsigned most_members = 32; // With more, the survey may see a collection.
    plain_text_cursor text(line);
    bool has_colors = false;
    bool has_edges = false;
    bool has_name = false;
    unsigned members = 0;
    if (!text.take('{'))
        return 0;
    do {
        std::string_view key;
        if (++members > most_members || !text.take_quoted('"', key) || !text.take_separator(':'))
            return 0;
        bool const is_plain =
            key == "colors"  ? !std::exchange(has_colors, true) && take_colors(text, g.colors)
            : key == "edges" ? !std::exchange(has_edges, true) && take_edges(text, g)
            : key == "name"  ? !std::exchange(has_name, true) && text.take_quoted('"', name) &&
                                  name.find("--") == std::string::npos
                            : key != "directed" && key != "undirected" && key != "encoding" &&
                                  take_other_value(text);
        if (!is_plain)
            return 0;
    } while (text.take_separator(','));
    return has_colors && has_edges && (text.take("}\n") || text.take("}\r\n")) ? text.offset() : 0;
}

} // namespace

plain_jsonl::plain_jsonl(input_file& in)
    : in_(in),
      is_allowed_(in.options().column.empty() && in.options().fields == kept_fields::none &&
                  in.options().from.value_or(format::jsonl) == format::jsonl &&
                  (in.copy() == nullptr || !in.copy()->adds_hash())) {}

bool plain_jsonl::read() {
    if (!is_allowed_)
        return false;
    graph_.colors.clear();
    graph_.edges.clear();
    std::string_view name;
    std::size_t const length = parse_line(in_.text.view().substr(0, longest_line), graph_, name);
    if (length == 0)
        return false;
    if (in_.copy() != nullptr) {
        std::string_view const line = in_.text.view().substr(0, length);
        std::string indent = in_.text.indent();
        in_.copy()->add_record({}, indent.empty() ? line : std::string_view(indent += line));
    }
    in_.add(in_.text.line_at(), [&](record& r) {
        std::swap(r.graph, graph_);
        r.name = name;
        return format::jsonl;
    });
    in_.text.drop(length);
    note_run(tuned_path::plain_jsonl);
    return true;
}

} // namespace igh::io::detail
