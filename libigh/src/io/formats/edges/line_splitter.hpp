#pragma once

#include "io/formats/table/csv.hpp"

#include <algorithm>
#include <deque>

namespace igh::io::detail {

/// Splits lines into their fields. The first line decides what stands between those.
class line_splitter {
public:
    std::vector<std::string_view> fields;
    std::string_view dict;
    /// Whether all from ` #` on is a comment. By default it is, unless it is the second name.
    std::optional<bool> cuts_comments;

    /// Whether the line had only delimiters, as a spreadsheet's empty row has.
    bool is_empty() const {
        return dict.empty() && std::ranges::all_of(fields, &std::string_view::empty);
    }

    std::optional<char> delimiter() const { return delimiter_; }

    void split(std::string_view line) {
        if (std::size_t const mark = std::min(line.find(" #"), line.find("\t#"));
            mark != npos && line.find_first_of("\"{") == npos &&
            cuts_comments.value_or(line.find_first_of(" \t,;") + 1 < mark ||
                                   mark + 2 == line.size() || is_blank(line[mark + 2])))
            line = trimmed(line.substr(0, mark));
        auto const brace = line.ends_with('}') ? line.find('{') : npos;
        dict = brace != npos && brace > 0 ? line.substr(brace) : "";
        line.remove_suffix(dict.size());
        if (!delimiter_)
            delimiter_ = line.find('\t') < trimmed(line).size() ? '\t'
                         : line.find(',') != npos               ? ','
                         : line.find(';') != npos               ? ';'
                                                                : ' ';
        split_at(*delimiter_, line);
        if (fields.size() == 1 && delimiter_ == '\t')
            split_at(' ', line);
        if (fields.size() > 2 && fields[1] == "->")
            fields.erase(fields.begin() + 1);
    }

private:
    void split_at(char delimiter, std::string_view line) {
        fields.clear();
        unquoted_.clear();
        while (!(line = trimmed(line)).empty()) {
            std::size_t end = 0;
            for (bool in_quotes = false; end < line.size(); ++end) {
                in_quotes ^= line[end] == '"' && line[0] == '"';
                if (!in_quotes &&
                    (line[end] == delimiter || (delimiter == ' ' && line[end] == '\t')))
                    break;
            }
            fields.push_back(line[0] == '"' ? csv_value(line, {0, end}, unquoted_.emplace_back())
                                            : trimmed(line.substr(0, end)));
            line.remove_prefix(std::min(end + 1, line.size()));
        }
    }

    std::optional<char> delimiter_;
    std::deque<std::string> unquoted_;
};

/// Excel's own way to name the delimiter, in a first line.
inline bool names_the_delimiter(std::string_view line) {
    return line.starts_with("sep=") && line.size() <= 5;
}

} // namespace igh::io::detail
