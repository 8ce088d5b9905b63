#include "recognition.hpp"

#include "input_file.hpp"

namespace igh::io::detail {
namespace {

/// The first line from `offset` on that is neither blank nor a comment.
std::optional<opening> opening_at(text_window& text, std::size_t offset) {
    while (text.reaches(offset)) {
        if (is_blank(text.view()[offset])) {
            ++offset;
            continue;
        }
        std::size_t const end = text.line_end(offset, offset + 4096);
        std::string_view const line = text.view().substr(offset, end - offset);
        if (!is_comment(line))
            return opening{std::string(line.substr(0, line.find_last_not_of(" \t") + 1)), text,
                           offset};
        offset = text.line_end(end);
    }
    return std::nullopt;
}

} // namespace

format recognize(input_file& in) {
    auto const start = opening_at(in.text, 0);
    if (!start)
        return format::jsonl; // Its reader passes over the comments.
    std::pair best{fit::no, format::none};
    for (format_row const& row : format_table())
        if (fit const found = row.recognize != nullptr ? row.recognize(*start) : fit::no;
            found > best.first)
            best = {found, row.id};
    if (best.first != fit::certain && start->line.starts_with("```"))
        throw stream_error("the text starts with a Markdown code fence; remove it");
    if (best.first == fit::no)
        throw stream_error("the text is in no known format; --from names one to try");
    return best.second;
}

} // namespace igh::io::detail
