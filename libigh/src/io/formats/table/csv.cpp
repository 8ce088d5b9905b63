#include "csv.hpp"

namespace igh::io::detail {
namespace {

/// Returns the offset past the quote that closes the one at `first`, or npos.
std::size_t past_quotes(text_window& text, std::size_t first, std::size_t limit) {
    for (std::size_t at = first + 1; at < limit && text.reaches(at);) {
        std::size_t const quote = text.view().find('"', at);
        if (quote == npos)
            at = text.view().size();
        else if (text.has_at(quote + 1, "\""))
            at = quote + 2;
        else
            return quote < limit ? quote + 1 : npos;
    }
    return npos;
}

} // namespace

bool read_csv_row(text_window& text, std::size_t first, char delimiter, csv_row& row,
                  std::size_t limit) {
    row.fields.clear();
    row.first = first;
    row.has_open_quote = false;
    if (first >= limit || !text.reaches(first))
        return false;
    std::size_t line_end = text.line_end(first, limit);
    for (std::size_t start = first;; start = row.fields.back().end + 1) {
        std::size_t at = start;
        while (at < line_end && text.view()[at] == ' ')
            ++at;
        if (at < line_end && text.view()[at] == '"') {
            at = past_quotes(text, at, limit);
            if (at == npos) {
                row.has_open_quote = true;
                row.end = std::min(limit, text.view().size());
                row.fields.push_back({start, row.end});
                return true;
            }
            line_end = at > line_end ? text.line_end(at, limit) : line_end;
        }
        row.fields.push_back(
            {start, std::min(text.view().substr(0, line_end).find(delimiter, at), line_end)});
        if (row.fields.back().end == line_end)
            break;
    }
    row.end = line_end + text.line_break_at(line_end);
    return true;
}

std::string_view csv_value(std::string_view text, csv_row::field f, std::string& scratch) {
    std::string_view const raw = trimmed(text.substr(f.first, f.end - f.first));
    if (!raw.starts_with('"'))
        return raw;
    if (raw.find('"', 1) == raw.size() - 1)
        return trimmed(raw.substr(1, raw.size() - 2));
    scratch.clear();
    bool is_open = true;
    for (std::size_t i = 1; i < raw.size(); ++i) {
        if (!is_open || raw[i] != '"')
            scratch += raw[i];
        else if (raw.substr(i).starts_with("\"\""))
            scratch += raw[i++];
        else
            is_open = false;
    }
    return trimmed(scratch);
}

void append_csv_field(std::string& out, std::string_view value, char delimiter) {
    bool const is_quoted = value.find_first_of(std::string{'"', '\r', '\n', delimiter}) != npos;
    out += is_quoted ? "\"" : "";
    if (!value.empty() && std::string_view("=+-@\t\r").find(value[0]) != npos)
        out += '\'';
    for (char const c : value)
        out.append(c == '"' ? 2 : 1, c);
    out += is_quoted ? "\"" : "";
}

} // namespace igh::io::detail
