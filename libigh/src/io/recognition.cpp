#include "recognition.hpp"

#include "input_file.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

constexpr std::size_t longest_line = 4096;

/// Moves `offset` to the next line that is neither blank nor a comment, and returns its start.
std::optional<std::string> line_from(text_window& text, std::size_t& offset, std::size_t limit) {
    while (offset < limit && text.reaches(offset)) {
        if (is_blank(text.view()[offset])) {
            ++offset;
            continue;
        }
        std::size_t const end = text.line_end(offset, offset + longest_line);
        std::string_view const line = trimmed(text.view().substr(offset, end - offset));
        if (!is_comment(line))
            return std::string(line);
        offset = text.line_end(end, limit);
    }
    return std::nullopt;
}

/// A table's first line may start with a tab, so the last line's indent stays.
bool drop_blank_lines(text_window& text) {
    for (std::size_t at = 0;;) {
        if (text.has_at(at, byte_order_mark))
            text.drop(std::exchange(at, 0) + byte_order_mark.size());
        else if (!text.reaches(at))
            return false;
        else if (text.line_break_at(at) != 0)
            text.drop(std::exchange(at, 0) + 1);
        else if (!is_blank(text.view()[at++]))
            return true;
    }
}

[[noreturn]] void refuse(opening const& start,
                         std::vector<std::pair<format, std::string>> const& near) {
    start.text.throw_if_failed();
    std::string message =
        "the text is in no known format: it starts with " + repr(start.line.substr(0, 60));
    for (auto const& [f, objection] : near)
        message.append(f == near[0].first ? ". The closest is " : ". Next is ")
            .append(name(f))
            .append(", but ")
            .append(objection)
            .append("; " + option("from", name(f))) += " forces it";
    throw stream_error(near.empty() ? message + ". " + option("from") +
                                          " names one to try: " + readable_formats()
                                    : message);
}

} // namespace

std::vector<std::string> opening::lines() const {
    std::vector<std::string> found;
    std::size_t const limit = offset + 65536;
    for (std::size_t at = offset; found.size() < 200; at = text.line_end(at, limit)) {
        auto next = line_from(text, at, limit);
        if (!next)
            break;
        found.push_back(std::move(*next));
    }
    return found;
}

std::optional<format> recognize(input_file& in) {
    if (!drop_blank_lines(in.text))
        return std::nullopt;
    auto const from = in.options().from;
    if (from && row_of(*from).is_spelled == nullptr)
        return from;
    std::size_t offset = 0;
    auto const line = line_from(in.text, offset, std::string::npos);
    opening const start{line.value_or("#"), in.text, offset, in.options()};
    text_window::looking_ahead const scope(in.text);
    if (from)
        return row_of(format::table).recognize(start).level == fit::proven ? format::table : *from;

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
    if (start.line.starts_with("```") &&
        (best.second != format::graph6 || best.first != fit::certain))
        throw stream_error("the text starts with a Markdown code fence; remove it");
    if (best.first == fit::near)
        refuse(start, near);
    return best.second;
}

} // namespace igh::io::detail
