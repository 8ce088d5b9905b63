#include "recognition.hpp"

#include "input_file.hpp"
#include "io/formats/edges/edges.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

/// Moves `offset` to the next line that is neither blank nor a comment, and returns its start.
std::optional<std::string> line_from(text_window& text, std::size_t& offset, std::size_t limit) {
    while (offset < limit && text.reaches(offset)) {
        if (is_blank(text.view()[offset])) {
            ++offset;
            continue;
        }
        std::size_t const end = text.line_end(offset, offset + opening::longest_line);
        std::string_view const line = trimmed(text.view().substr(offset, end - offset));
        if (!is_comment(line))
            return std::string(line);
        offset = text.line_end(end, limit);
    }
    return std::nullopt;
}

/// A table's first line may start with a tab, so the last line's indent stays.
bool drop_blank_lines(input_file& in) {
    while (true) {
        if (in.text.has_at(0, byte_order_mark))
            in.text.drop(byte_order_mark.size());
        else if (std::size_t const blank = in.text.blank_line())
            in.pass_over(blank);
        else
            break;
    }
    return in.text.reaches(in.text.skip_blanks(0));
}

/// Whether the format reads the start of the file without an error or a doubt.
bool reads_without_doubt(format f, opening const& start) {
    constexpr std::size_t most_tried = 1 << 20;
    bool const is_long = start.text.reaches(most_tried);
    std::string_view text = start.text.view().substr(0, most_tried);
    text = is_long ? text.substr(0, text.find_last_of("\r\n")) : text;

    read_options options = start.options;
    options.from = f;
    options.color_by = "none";
    options.encoding = "utf-8";
    try {
        bool has_a_graph = false;
        graph_reader(options, {[&](record&) { has_a_graph = true; }}).read_bytes(text, "");
        return has_a_graph;
    } catch (error const&) {
        return false;
    }
}

/// What to do with a file of a kind that igh knows and has no reader for. Empty for any other.
std::string advice_on_a_foreign_format(opening const& start) {
    static RE2 const yaml(R"((- +)?[\w./"'-][\w ./"'-]*:( .*)?|- .*|---.*)");
    static RE2 const toml(R"([\w.-]+ = ["\[{\dtf].*|\[\[?[\w.-]+\]\]?)");
    static RE2 const protobuf(R"(\w+:? ?\{|\})");
    auto const lines = start.lines();
    auto const many_are = [&](RE2 const& form, std::size_t one_in) {
        auto const count = std::ranges::count_if(
            lines, [&](auto const& line) { return RE2::FullMatch(line, form); });
        return count > 1 && one_in * static_cast<std::size_t>(count) > lines.size();
    };
    if (lower_case(start.line).starts_with("*vertices") ||
        lower_case(start.line).starts_with("*network"))
        return "Pajek's format, which igh does not read; networkx and igraph convert it to GraphML";
    if (many_are(protobuf, 8) && many_are(yaml, 4))
        return "protobuf's text format, which igh does not read; save it as JSON";
    if (many_are(yaml, 2))
        return "YAML, which igh does not read; convert it to JSON, with yq or Python's yaml and "
               "json";
    if (many_are(toml, 2))
        return "TOML, which igh does not read; convert it to JSON, with tomlq or Python's tomllib "
               "and json";
    return {};
}

/// As a damaged edge list, matrix or DIMACS file is.
bool is_mostly_integers(opening const& start) {
    auto const lines = start.lines();
    return 2 * std::ranges::count(lines, std::string::npos,
                                  [](std::string const& line) {
                                      return line.find_first_not_of("0123456789e, \t");
                                  }) >
           std::ssize(lines);
}

/// Such as "[12:00:01] epoch 1", which starts as a JSON list does.
bool is_a_log(opening const& start) {
    static RE2 const stamp(R"(\[[^\[\]{}"'\n]+\][ :-]*[\w\[])");
    return start.line[0] == '[' && start.matches(stamp) &&
           std::ranges::none_of(start.lines(), [](auto const& line) { return line[0] == '{'; });
}

[[noreturn]] void refuse_the_format(opening const& start,
                                    std::vector<std::pair<format, std::string>> const& near) {
    start.text.throw_if_failed();
    if (std::string const advice = advice_on_a_foreign_format(start); !advice.empty())
        throw unknown_format("the text looks like " + advice);
    std::string message =
        "the text is in no known format: it starts with " + repr(start.line.substr(0, 60));
    auto const offer = [&](format f, char const* effect) {
        bool const works = reads_without_doubt(f, start);
        message += works ? "; " + option("from", name(f)) + effect : "";
        return works;
    };
    bool may_have_graphs = false;
    for (auto const& [f, objection] : near) {
        message.append(f == near[0].first ? ". The closest is " : ". Next is ")
            .append(name(f))
            .append(", but ") += objection;
        may_have_graphs |=
            offer(f, " forces it") || (f != format::table && is_mostly_integers(start));
    }
    if (!near.empty() &&
        near.back().first == format::table) // Only a name tells these from other columns.
        for (format const f : {format::graph6, format::naslib201, format::nb101_bits})
            may_have_graphs |= offer(f, " reads a column in that spelling");
    if (may_have_graphs)
        throw stream_error(message);
    throw unknown_format(near.empty() ? message + ". The formats are " + readable_formats()
                                      : message);
}

} // namespace

std::vector<std::string> opening::lines() const {
    std::vector<std::string> found;
    std::size_t const limit = offset + most_bytes;
    for (std::size_t at = offset; found.size() < most_lines; at = text.line_end(at, limit)) {
        auto next = line_from(text, at, limit);
        if (!next)
            break;
        found.push_back(std::move(*next));
    }
    return found;
}

bool opening::matches(RE2 const& pattern) const {
    text.reaches(offset + longest_line);
    std::string_view const part =
        text.view().substr(std::min(offset, text.view().size()), longest_line);
    return pattern.Match({part.data(), part.size()}, 0, part.size(), RE2::ANCHOR_START, nullptr, 0);
}

std::optional<format> recognize(input_file& in) {
    if (!drop_blank_lines(in))
        return std::nullopt;
    auto const from = in.options().from;
    if (from && row_of(*from).is_spelled == nullptr)
        return from;
    std::size_t offset = 0;
    auto const line = line_from(in.text, offset, std::string::npos);
    opening const start{line.value_or("#"), in.text, offset, in.options()};
    text_window::looking_ahead const scope(in.text);
    // --from names a one-line spelling, whose graphs may also stand in a column of a table.
    if (from)
        return row_of(format::table).recognize(start).level == fit::proven ? format::table : *from;

    if (static RE2 const onnx(
            R"re(\{\s*(?:"\w+":\s*"[^"]*",\s*)*"ir_?[vV]ersion"|(?:<\s*)?ir_version:)re");
        start.matches(onnx))
        throw stream_error(std::string("the file is an ONNX model saved as ") +
                           (start.line[0] == '{' ? "JSON" : "text") +
                           ", and igh reads only the binary form; "
                           "onnx.save(onnx.load(FILE), 'model.onnx') makes that");
    if (start.line.starts_with("version https://git-lfs"))
        throw stream_error(
            "the file is only a pointer of Git LFS; `git lfs pull` fetches what it points to");

    if (!line && may_be_an_edge(in.text.view().substr(0, in.text.line_end(0))))
        return format::edge_list;
    // The reader of JSON passes over a file that has only comments.
    std::pair best{line ? fit::near : fit::certain, format::jsonl};
    std::vector<std::pair<format, std::string>> near;
    for (format_row const& row : format_table()) {
        verdict found = row.recognize != nullptr ? row.recognize(start) : verdict();
        if (found.level > best.first)
            best = {found.level, row.id};
        if (found.level == fit::near)
            near.emplace(near.begin(), row.id, std::move(found.objection));
    }
    if (start.line.starts_with("```") && best.second != format::mermaid &&
        (best.second != format::graph6 || best.first != fit::certain))
        throw stream_error("the text starts with a Markdown code fence; remove it");
    // `key: value` and `- item` may pass for pairs of names, and [section] for JSON.
    bool const is_unsure =
        (best.first == fit::possible && best.second == format::edge_list) ||
        (best.second == format::jsonl && start.line.size() > 2 && start.line[0] == '[' &&
         std::isalpha(static_cast<unsigned char>(start.line[1])) != 0);
    if (best.first == fit::near || (best.second == format::jsonl && is_a_log(start)) ||
        (is_unsure && !advice_on_a_foreign_format(start).empty()))
        refuse_the_format(start, near);
    return best.second;
}

} // namespace igh::io::detail
