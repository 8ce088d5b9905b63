#include "io/reader/input_file.hpp"
#include "mermaid.hpp"

#include <re2/re2.h>

#include <utility>

namespace igh::io::detail {
namespace {

using re2::StringPiece;

/// The heading of a diagram that is no flowchart. Like the prose around it, it is not read.
RE2 const& other_diagram() {
    static RE2 const pattern(
        R"(^(?:\w+Diagram|[a-zA-Z]+-beta|C4\w+|gantt|mindmap|gitGraph|pie|journey|timeline|quadrantChart|kanban|zenuml|xychart|sankey|block|packet|treemap)\b)");
    return pattern;
}

struct shape {
    std::string_view opening;
    std::string_view closing;
};

/// Of two that start alike, the longer comes first.
constexpr auto shapes = std::to_array<shape>({{"(((", ")))"},
                                              {"((", "))"},
                                              {"([", "])"},
                                              {"(", ")"},
                                              {"[[", "]]"},
                                              {"[(", ")]"},
                                              {"[/", "/]"},
                                              {"[/", "\\]"},
                                              {"[\\", "\\]"},
                                              {"[\\", "/]"},
                                              {"[", "]"},
                                              {"{{", "}}"},
                                              {"{", "}"},
                                              {">", "]"}});

class flowchart {
public:
    explicit flowchart(input_file& in) : in_(in), g_(in.rules(), false) { g_.is_a_picture = true; }

    /// The statements of one line.
    void read(std::string_view line) {
        static RE2 const gap(R"([\s;]*(?:%%.*)?)");
        static RE2 const end(R"(\s*(?:;|%%|$))");
        for (rest_ = {line.data(), line.size()}; RE2::Consume(&rest_, gap), !rest_.empty();) {
            statement();
            if (StringPiece after = rest_; !RE2::Consume(&after, end))
                refuse("the end of the statement");
        }
    }

    void finish() {
        if (!open_groups_.empty())
            throw input_error("the subgraph " + repr(open_groups_.back().title) + " has no end");
        for (std::string const& id : group_ids_)
            if (names_.find(id))
                throw input_error(
                    repr(id) +
                    " is both a subgraph and a vertex, and igh reads no link to a subgraph");
        for (auto const& [id, attribute, value] : styles_)
            if (auto const v = names_.find(id))
                set(g_.vertices, attribute, *v, value);
        in_.color(g_);
    }

private:
    struct group {
        std::string title;
        std::vector<vertex_id> members{};
    };

    [[noreturn]] void refuse(std::string const& expected) const {
        std::string_view const found =
            trimmed({rest_.data(), std::min<std::size_t>(rest_.size(), 40)});
        throw input_error("igh does not understand this Mermaid: expected " + expected + ", not " +
                          (found.empty() ? "the end of the line" : repr(found)));
    }

    static void set(attribute_table& table, char const* name, std::size_t item,
                    std::string_view text) {
        table.set(table[name], item, [&] { return untyped(text); });
    }

    static std::string_view unquoted(std::string_view text) {
        text = trimmed(text);
        return text.size() > 1 && text.front() == '"' && text.back() == '"'
                   ? trimmed(text.substr(1, text.size() - 2))
                   : text;
    }

    void statement() {
        static RE2 const for_the_picture(
            R"((?:(?:classDef|linkStyle|click|direction)\s+[\w"][^;]*|acc(?:Title|Descr)\s*:.*))");
        static RE2 const styled(R"((style|class)\s+([\pL\pN_][^\s;]*)\s+([^;]+))");
        static RE2 const subgraph(R"re(subgraph(?:\s+(?:([^\s"\[;]+)\s*\[(.*)\]|([^;]*))|\s*$))re");
        static RE2 const end_of_group(R"(end\s*(?:$|(;)|(%%.*)))");
        std::string word;
        std::string id;
        std::string text;
        if (RE2::Consume(&rest_, styled, &word, &id, &text)) {
            for (std::string const& each : attribute_choice(id).names)
                styles_.emplace_back(each, word == "style" ? "style" : "class", trimmed(text));
        } else if (RE2::Consume(&rest_, subgraph, &id, &text, &word)) {
            if (open_groups_.size() == max_nesting)
                throw input_error("the subgraphs are nested deeper than the limit of " +
                                  std::to_string(max_nesting));
            group_ids_.emplace_back(id.empty() ? trimmed(word) : id);
            open_groups_.push_back({std::string(unquoted(id.empty() ? word : text))});
        } else if (StringPiece after = rest_; RE2::Consume(&after, end_of_group)) {
            if (open_groups_.empty())
                throw input_error("this end closes no subgraph");
            close_group();
            rest_.remove_prefix(3);
        } else if (!RE2::Consume(&rest_, for_the_picture)) {
            for (auto sources = vertices(); links_from(sources);) {
            }
        }
    }

    /// As in Mermaid, a vertex belongs to the first subgraph that names it and ends.
    void close_group() {
        group const closed = std::move(open_groups_.back());
        open_groups_.pop_back();
        std::string around;
        for (group const& outer : open_groups_)
            around.append(around.empty() ? "" : ", ") += repr(outer.title);
        for (vertex_id const v : closed.members) {
            if (in_a_group_.insert(v).second) {
                set(g_.vertices, "@cluster", v, closed.title);
                set(g_.vertices, "@outer_clusters", v, around);
            }
        }
    }

    /// Of `a & b`.
    std::vector<vertex_id> vertices() {
        static RE2 const ampersand(R"(\s*&)");
        std::vector<vertex_id> found{vertex()};
        while (RE2::Consume(&rest_, ampersand))
            found.push_back(vertex());
        return found;
    }

    vertex_id vertex() {
        static RE2 const name(R"(\s*([\pL\pN_]+(?:[-./]?[\pL\pN_]+)*))");
        static RE2 const of_class(R"(:::(\w+(?:-\w+)*))");
        std::string id;
        if (!RE2::Consume(&rest_, name, &id))
            refuse("a vertex");
        auto const [v, is_new] = names_.insert(id);
        if (is_new)
            g_.add_vertex(id);
        if (!open_groups_.empty())
            open_groups_.back().members.push_back(v);
        text_in_a_shape(v);
        if (std::string text; RE2::Consume(&rest_, of_class, &text))
            set(g_.vertices, "class", v, text);
        return v;
    }

    void text_in_a_shape(vertex_id v) {
        std::string_view const rest(rest_.data(), rest_.size());
        for (auto const [opening, closing] : shapes) {
            if (!rest.starts_with(opening))
                continue;
            std::string_view const inside = rest.substr(opening.size());
            std::size_t const first = std::min(inside.find_first_not_of(' '), inside.size());
            bool const is_quoted = inside.substr(first).starts_with('"');
            // Without quotes, a text ends at the first bracket of its kind.
            std::size_t const text_end =
                is_quoted ? inside.find('"', first + 1)
                          : inside.find_first_of(closing.substr(closing.find_first_of("])}")));
            if (text_end == std::string::npos)
                continue;
            std::size_t const end =
                is_quoted ? inside.find_first_not_of(' ', text_end + 1)
                          : text_end - std::min(text_end, closing.find_first_of("])}"));
            if (end == std::string::npos || !inside.substr(end).starts_with(closing))
                continue;
            set(g_.vertices, "label", v, unquoted(inside.substr(0, end)));
            set(g_.vertices, "shape", v,
                opening == "[" ? "" : "in " + std::string(opening).append(closing));
            rest_.remove_prefix(opening.size() + end + closing.size());
            return;
        }
    }

    /// Reads a link and its targets, which become the sources. Returns false if no link follows.
    bool links_from(std::vector<vertex_id>& sources) {
        static RE2 const bare(
            R"re(\s*([<ox]?)(-{2,}[-ox>]|={2,}[=ox>]|-?\.+-[ox>]?|~{3,})(?:\s*\|("[^"]*"|[^|]*)\|)?)re");
        static RE2 const with_text(
            R"re(\s*([<ox]?)(?:--|==|-\.)\s*("[^"]*"|.+?)\s*(-{2,}[-ox>]|={2,}[=ox>]|\.+-[ox>]?))re");
        std::string tail;
        std::string line;
        std::string text;
        if (!RE2::Consume(&rest_, bare, &tail, &line, &text) &&
            !RE2::Consume(&rest_, with_text, &tail, &text, &line))
            return false;
        auto targets = vertices();
        char const head = line.back();
        bool const has_a_head = head == '>' || head == 'o' || head == 'x';
        if (!tail.empty() && !has_a_head)
            throw input_error("a link that has an arrow at its start needs one at its end too");
        check_size(0, g_.ends.size() + std::uint64_t{sources.size()} * targets.size());
        for (vertex_id const source :
             head == '~' ? std::vector<vertex_id>() : sources) { // ~~~ only arranges.
            for (vertex_id const target : targets) {
                std::size_t const e = g_.add_edge(source, target, has_a_head && tail.empty());
                set(g_.edges, "label", e, unquoted(text));
                set(g_.edges, "style", e,
                    line.find('.') != std::string::npos ? "dotted"
                    : line[0] == '='                    ? "thick"
                                                        : "");
                for (auto const& [side, mark] :
                     {std::pair{"arrowhead", head}, {"arrowtail", tail[0]}})
                    set(g_.edges, side, e, mark == 'o' ? "circle" : mark == 'x' ? "cross" : "");
            }
        }
        sources = std::move(targets);
        return true;
    }

    input_file& in_;
    attributed_graph g_;
    name_index names_;
    StringPiece rest_; // Of the line.
    std::vector<group> open_groups_;
    std::vector<std::string> group_ids_;
    std::set<vertex_id> in_a_group_;
    std::vector<std::tuple<std::string, char const*, std::string>>
        styles_; // A style may come before its vertex.
};

/// Gives the lines of the diagrams, and passes over settings, titles, and the Markdown around them.
class diagram_lines {
public:
    explicit diagram_lines(text_window& text) : text_(text), is_outside_(is_markdown(text)) {}

    /// Whether a fence for Mermaid comes before any heading.
    static bool is_markdown(text_window& text) {
        static RE2 const fence(R"((?m)^\s*(?:(```+ *mermaid)|flowchart\b|graph\b))", RE2::Latin1);
        text.look_ahead(opening::most_bytes);
        std::string found;
        std::string_view const start = text.view().substr(0, opening::most_bytes);
        return RE2::PartialMatch({start.data(), start.size()}, fence, &found) && !found.empty();
    }

    std::optional<std::string_view> next() {
        while (auto const line = text_.next_line()) {
            if (line->starts_with("```")) {
                is_outside_ = line->find("mermaid") == std::string::npos;
                starts_a_fence_ = true;
            } else if (line->starts_with("%%{") || is_in_settings_) {
                is_in_settings_ = line->find("}%%") == std::string::npos;
            } else if (!is_outside_ && *line == "---") {
                is_in_the_front_matter_ = !is_in_the_front_matter_;
            } else if (!is_outside_ && !is_in_the_front_matter_ && !is_comment(*line)) {
                is_outside_ = std::exchange(starts_a_fence_, false) &&
                              RE2::PartialMatch({line->data(), line->size()}, other_diagram());
                if (!is_outside_)
                    return line;
            }
        }
        if (is_in_settings_ || is_in_the_front_matter_)
            throw stream_error(is_in_settings_ ? "a %%{ is not closed"
                                               : "a line --- is not followed by a second");
        return std::nullopt;
    }

private:
    text_window& text_;
    bool is_outside_;
    bool starts_a_fence_ = false;
    bool is_in_settings_ = false;
    bool is_in_the_front_matter_ = false;
};

/// What follows the heading on its line, if the line is one.
std::optional<std::string_view> after_the_heading(std::string_view line) {
    static RE2 const heading(
        R"((?:flowchart(?:-elk)?(?:[ \t]+(?:TB|TD|BT|RL|LR|[<>^v]))?|graph(?:[ \t]+(?:TB|TD|BT|RL|LR|[<>^v]))?)[ \t]*(?:;|$))");
    StringPiece rest(line.data(), line.size());
    return RE2::Consume(&rest, heading) ? std::optional(std::string_view(rest.data(), rest.size()))
                                        : std::nullopt;
}

} // namespace

verdict recognize_mermaid(opening const& start) {
    bool const has_a_preface =
        start.line == "---" ||
        start.text.view().substr(0, start.offset).find("%%{") != std::string::npos;
    if (!has_a_preface && !after_the_heading(start.line) &&
        (start.line[0] == '{' || start.is_xml() || !diagram_lines::is_markdown(start.text)))
        return start.matches(other_diagram())
                   ? verdict{fit::near, "of its diagrams only flowcharts are read"}
                   : verdict{};
    auto const lines = start.lines();
    auto const found = std::ranges::find_if(
        lines, [](auto const& line) { return after_the_heading(line).has_value(); });
    // `graph` with a brace on the next line starts a graph in DOT.
    if (found == lines.end() || (found + 1 != lines.end() && found[1].starts_with('{')))
        return {};
    return {fit::certain};
}

void read_mermaid(input_file& in) {
    diagram_lines lines(in.text);
    for (auto line = lines.next(); line;) {
        bool has_begun = false;
        in.add(in.text.line_at(), [&](record&) {
            std::size_t const first = in.text.line_at();
            auto const rest = after_the_heading(*line);
            if (!rest)
                throw input_error("expected a heading such as `flowchart TD`, not " +
                                  repr(line->substr(0, 40)));
            flowchart chart(in);
            chart.read(*rest);
            for (has_begun = true; (line = lines.next()) && !after_the_heading(*line);) {
                in.move_to(in.text.line_at());
                chart.read(*line);
            }
            in.move_to(first);
            chart.finish();
            return format::mermaid;
        });
        while (line && !(std::exchange(has_begun, true) &&
                         after_the_heading(*line))) // The rest of a broken one.
            line = lines.next();
    }
}

} // namespace igh::io::detail
