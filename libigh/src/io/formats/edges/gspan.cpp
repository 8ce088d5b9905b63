// The undirected graphs of gSpan, and of other programs for graph mining and edit distances:
//
//     t # NAME
//     v ID LABEL
//     e ID ID [LABEL]
//
// Programs for subgraph matching start with `t [NAME] VERTICES EDGES`, and may end a `v` line with
// the degree.

#include "edges.hpp"
#include "io/reader/bytes/number_list.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/named_vertices.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <set>
#include <utility>

namespace igh::io::detail {
namespace {

/// Of the text from the window's start to the next `t` line, without the blank lines and comments
/// before that line.
std::size_t length_of_gspan_graph(text_window& text) {
    std::size_t end = text.line_end(0);
    for (std::size_t at = text.skip_blanks(end); text.reaches(at); at = text.skip_blanks(at)) {
        std::size_t const first = std::exchange(at, text.line_end(at));
        std::string_view line = text.view().substr(first, at - first);
        line.remove_prefix(line.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
        if (line.empty() || is_comment(line))
            continue;
        if (is_of_kind(line, 't'))
            break;
        end = at;
    }
    return end + text.line_break_at(end);
}

/// Parses one graph.
class gspan_parser {
public:
    explicit gspan_parser(input_file& in) : in_(in), graph_(in.rules(), false) {
        graph_.labels_are_colors = true;
    }

    void run(std::string_view text, record& r) {
        static RE2 const named(R"(t(?:\s+#?\s*(.*?)(?:\s+\*\s.*)?)?)");
        static RE2 const counted(R"(t\s+(?:(\d+)\s+)?(\d+)\s+(\d+))");
        std::size_t const first_line = in_.text.line_at();
        text_window lines(text);
        std::string const heading(*lines.next_line());
        if (!RE2::FullMatch(heading, named, &r.name))
            throw input_error("expected the line `t # NAME`, not " + repr(heading.substr(0, 40)));
        std::string name;
        std::size_t order = 0;
        std::size_t size = 0;
        may_have_degrees_ = RE2::FullMatch(heading, counted, &name, &order, &size);
        while (auto const line = lines.next_line()) {
            in_.move_to(first_line + lines.line_at() - 1);
            read_line(*line);
        }
        in_.move_to(first_line);
        // Two numbers that do not count the graph may be a name, as in `t NAME VERTICES`.
        if (may_have_degrees_ && order == graph_.names.size() &&
            (size == graph_.ends.size() || size == listed_.size()))
            r.name = name;
        else if (may_have_degrees_ && (has_degrees_ || !name.empty()))
            in_.doubt("the heading says " + std::to_string(order) + " vertices and " +
                          std::to_string(size) + " edges, but " +
                          std::to_string(graph_.names.size()) + " and " +
                          std::to_string(graph_.ends.size()) + " are listed",
                      format::gspan, "reads what is listed");
        in_.color(graph_);
    }

private:
    void read_line(std::string_view line) {
        number_list words(trimmed(line.substr(1)), "the line");
        if (is_comment(line))
            return in_.warn("the line is a comment; it and any others like it are passed over");
        if (is_of_kind(line, 'x') || line.starts_with("x:"))
            return; // The graphs in which gSpan has found this one.
        if (is_of_kind(line, 'v'))
            read_vertex(words);
        else if (is_of_kind(line, 'e'))
            read_edge(words);
        else
            throw input_error("a line of gspan starts with t, v, e or x, and this is " +
                              repr(line.substr(0, 40)));
        if (!words.empty())
            throw input_error("the line goes on after its label, which is one word");
    }

    void read_vertex(number_list& words) {
        std::string_view const id = words.take_word("the id");
        std::string_view const label = words.take_word("the label");
        ids_.declare(id, id);
        graph_.vertices.set(graph_.vertices["label"], graph_.add_vertex(id),
                            [&] { return untyped(label); });
        if (may_have_degrees_ && !words.empty()) {
            words.take<std::size_t>("the degree");
            has_degrees_ = true;
        }
    }

    /// As in DIMACS, an edge may be listed from both ends.
    void read_edge(number_list& words) {
        auto const vertex = [&] {
            std::string_view const id = words.take_word("a vertex");
            return ids_.end_of_edge(id, id);
        };
        edge const e{vertex(), vertex()};
        std::string const label(words.empty() ? "" : words.take_word(""));
        bool const has_reverse = listed_.contains({{e.target, e.source}, label});
        if (!listed_.emplace(e, label).second)
            in_.doubt("the edge is listed twice", format::gspan, "counts it once");
        else if (!has_reverse)
            graph_.edges.set(graph_.edges["label"], graph_.add_edge(e.source, e.target, false),
                             [&] { return untyped(label); });
    }

    input_file& in_;
    attributed_graph graph_;
    named_vertices ids_;
    std::set<std::pair<edge, std::string>> listed_;
    bool may_have_degrees_ = false;
    bool has_degrees_ = false;
};

} // namespace

verdict recognize_gspan(opening const& start) {
    static RE2 const heading(R"(t[ \t]+#\s)");
    static RE2 const vertex(R"(v\s+\d+\s.+)");
    static RE2 const any_line(R"([tv]\s.+|t|e\s+\d+\s+\d.*|x([\s:].*)?)");
    if (start.matches(heading))
        return {fit::certain};
    // An edge list may have vertices called t and v, so all lines have to fit.
    auto const lines = start.lines();
    auto const first =
        std::ranges::find_if(lines, [](auto const& line) { return RE2::FullMatch(line, vertex); });
    if (first == lines.end() || (first != lines.begin() && !is_of_kind(first[-1], 't')))
        return {};
    for (std::string const& line : lines)
        if (!RE2::FullMatch(line, any_line))
            return {fit::near, repr(line.substr(0, 40)) +
                                   " is none of `t # NAME`, `v ID LABEL` and `e ID ID LABEL`"};
    return {fit::certain};
}

void read_gspan(input_file& in) {
    static RE2 const closing(R"(t\s+#\s*-1)");
    in.refuse_to_add_hashes("in gspan");
    if (in.copy() != nullptr)
        in.copy()->begin_file("gspan");
    while (in.drop_comments()) {
        std::size_t const length = length_of_gspan_graph(in.text);
        std::string const text = in.text.indent().append(in.text.view().substr(0, length));
        if (RE2::FullMatch(std::string(trimmed(text)), closing)) {
            in.pass_over(length);
            continue;
        }
        if (in.copy() != nullptr)
            in.copy()->add_record({}, text);
        in.add(in.text.line_at(), [&](record& r) {
            gspan_parser(in).run(text, r);
            return format::gspan;
        });
        in.text.drop(length);
    }
}

} // namespace igh::io::detail
