#include "csv.hpp"
#include "io/formats/dot/dot.hpp"
#include "io/formats/json/json.hpp"
#include "io/formats/json/member_names.hpp"
#include "io/formats/spellings/spellings.hpp"
#include "io/reader/fields.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/read_ahead.hpp"
#include "layout.hpp"
#include "table.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

/// Only a plain number becomes one. Identifiers such as 007 and 12e345 stay texts.
bool is_plain_number(std::string_view value) {
    auto const exponent = value.find_first_of("eE");
    return color_of_numeral(value) && value.size() < 26 &&
           (exponent == std::string::npos
                ? value.find('.') != std::string::npos || value.size() < 16
                : value[exponent + 1] == '-' || value[exponent + 1] == '+');
}

class table_reader {
public:
    table_reader(input_file& in, table_layout layout)
        : in_(in),
          text_(in.text),
          layout_(std::move(layout)),
          name_column_(column_called("name")),
          hash_column_(column_called("hash")) {}

    void run() {
        if (layout_.has_title)
            in_.warn_at(text_.line_at(), "what stands above the table is passed over");
        std::string const above(text_.view().substr(0, layout_.first));
        text_.drop(layout_.first);
        if (!layout_.objection.empty())
            throw stream_error(layout_.objection);
        if (!layout_.columns)
            in_.warn_at(text_.line_at(), "the table has no rows");
        bool const copies_the_header = begin_copy();
        if (copies_the_header)
            in_.copy()->add_filler(above);
        for (std::size_t headers = 0; headers < layout_.header_rows && next_row();
             text_.drop(row_.end)) {
            if (copies_the_header)
                copy_line(is_blank_row() ? nullptr : headers == 0 ? "hash" : "");
            headers += is_blank_row() ? 0 : 1;
        }
        read_rows();
    }

private:
    bool next_row() {
        if (text_.has_at(0, byte_order_mark)) // Where files have been joined.
            in_.pass_over(byte_order_mark.size());
        return read_csv_row(text_, 0, layout_.delimiter, row_);
    }

    void read_rows() {
        read_ahead ahead(in_,
                         [this](input_file& piece) { table_reader(piece, layout_).read_rows(); });
        for (; next_row(); ahead.take_pieces()) {
            if (layout_.columns && holds_a_record())
                add_row();
            else if (in_.copy() != nullptr)
                copy_line(is_the_header() ? "hash" : nullptr);
            text_.drop(row_.end);
        }
    }

    std::optional<std::size_t> column_called(std::string_view name) const {
        auto const found = std::ranges::find(layout_.header, name);
        auto const column = static_cast<std::size_t>(found - layout_.header.begin());
        if (found == layout_.header.end() || (layout_.columns && column == layout_.columns->graph))
            return std::nullopt;
        return column;
    }

    /// Valid until the next call. A row may end early.
    std::string_view value(std::size_t column) {
        return column < row_.fields.size() ? csv_value(text_.view(), row_.fields[column], scratch_)
                                           : "";
    }

    /// Empty rows, comments and repeats of the header do not.
    bool holds_a_record() {
        std::string_view const graph = value(layout_.columns->graph);
        if (is_comment(text_.view()) && spelling_of(graph, in_.options().from, true) == nullptr &&
            !(layout_.columns->operations && graph.ends_with(']')) &&
            (layout_.choices.empty() || row_.fields.size() != layout_.width || is_the_header())) {
            if (is_the_header())
                return false;
            in_.warn_of_comment();
            row_.end = text_.line_end(0); // A comment's quotes need not be closed.
            return false;
        }
        if (!graph.empty())
            return layout_.header.empty() || graph != layout_.header[layout_.columns->graph] ||
                   !is_the_header();
        return !is_blank_row() && !is_the_header();
    }

    bool is_blank_row() {
        for (std::size_t column = 0; column < row_.fields.size(); ++column)
            if (!value(column).empty())
                return false;
        return true;
    }

    bool is_the_header() {
        bool is_equal = row_.fields.size() == layout_.header.size();
        for (std::size_t column = 0; is_equal && column < row_.fields.size(); ++column)
            is_equal = value(column) == layout_.header[column];
        return is_equal;
    }

    /// Returns whether the copy needs this file's header.
    bool begin_copy() {
        if (in_.copy() == nullptr)
            return false;
        std::string kind;
        for (std::string const& name : layout_.header)
            append_csv_field(
                kind += &name == layout_.header.data() ? "" : std::string(1, layout_.delimiter),
                name, layout_.delimiter);
        kind = layout_.header.empty()
                   ? "a table with no header and " + std::to_string(layout_.width) +
                         " columns between " + repr(std::string(1, layout_.delimiter))
                   : "a table with the header " + repr(kind);
        return in_.copy()->begin_file(kind);
    }

    /// For a row that is no record. Only a header has a `name_of_hash`.
    void copy_line(char const* name_of_hash) {
        if (name_of_hash == nullptr)
            return in_.copy()->add_filler(text_.view().substr(0, row_.end));
        hash_slot const slot = copy_row(layout_.header_is_short ? 1 : 0);
        in_.copy()->add_lines(in_.copy()->adds_hash() ? copied_.insert(slot.offset, name_of_hash)
                                                      : copied_);
    }

    /// Into `copied_`, with an empty field for the hash if one is wanted.
    hash_slot copy_row(std::size_t missing_at_start = 0) {
        copied_ = text_.view().substr(0, row_.end);
        if (!in_.copy()->adds_hash())
            return {};
        std::size_t const column = hash_column_.value_or(layout_.width) - missing_at_start;
        if (column < row_.fields.size()) {
            auto const [first, end] = row_.fields[column];
            if (hash_column_)
                copied_.erase(first, end - first);
            else // Only empty fields follow.
                copied_.insert(first, 1, layout_.delimiter);
            return {first, layout_.delimiter};
        }
        std::size_t const added = column + 1 - row_.fields.size();
        copied_.insert(row_.fields.back().end, added, layout_.delimiter);
        return {row_.fields.back().end + added, layout_.delimiter};
    }

    void add_row() {
        if (in_.copy() != nullptr) {
            hash_slot const slot = copy_row();
            in_.copy()->add_record({}, copied_, slot);
        }
        in_.add(text_.line_at(), [&](record& r) {
            in_.number_by_line();
            check_row();
            format const f = parse_graph(r);
            if (name_column_ && !value(*name_column_).empty())
                r.name = value(*name_column_);
            if (in_.options().fields != kept_fields::none && !r.is_repeat)
                keep_fields(r);
            return f;
        });
    }

    void check_row() {
        if (row_.has_open_quote)
            throw input_error("a quote is open from this row to the end of the file");
        for (std::size_t column = layout_.width; column < row_.fields.size(); ++column)
            if (!value(column).empty())
                throw input_error("the row has " + std::to_string(row_.fields.size()) +
                                  " fields, but the table has " + std::to_string(layout_.width) +
                                  " columns; put quotes around a field that has the delimiter");
        if (text_.line_end(0) < row_.fields.back().end)
            doubt_line_breaks();
    }

    /// One stray quote makes the rows up to the next one a part of its field. The first and the
    /// last line of what passes for one row then have a graph each.
    void doubt_line_breaks() {
        std::string_view const row = text_.view().substr(0, row_.fields.back().end);
        auto const has_a_graph = [&](std::string_view line) {
            return line.find(layout_.delimiter) != std::string::npos &&
                   std::ranges::any_of(
                       names("~0|", "[[0", "Genotype("),
                       [&](std::string_view mark) { return line.find(mark) != std::string::npos; });
        };
        if (has_a_graph(row.substr(0, row.find_first_of("\r\n"))) &&
            has_a_graph(row.substr(row.find_last_of("\r\n") + 1)))
            in_.doubt("a field runs from this line to line " +
                          std::to_string(text_.line_at(row.size())) +
                          ", which looks like a row too, so a quote may be stray",
                      format::table, "takes the quotes as they stand");
    }

    std::string_view required(std::size_t column) {
        std::string_view const text = value(column);
        if (text.empty())
            throw input_error("the column " + repr(layout_.name_of(column)) + " is empty; " +
                              option("broken") + " passes over such rows");
        return text;
    }

    /// The row's choices as the object that they came from. pandas and R mark gaps in their ways.
    std::string gathered_choices() {
        std::string object = "{";
        for (std::size_t const column : layout_.choices) {
            std::string_view const text = value(column);
            if (is_among(lower_case(text), names("", "na", "nan", "null")) || text == "None")
                continue;
            object.append("\"").append(key_of(column)) += "\":";
            if (text[0] == '[' || is_plain_number(text))
                object += text;
            else
                append_json_string(object, text);
            object += ',';
        }
        if (object.size() == 1)
            throw input_error("the row has no choices; " + option("broken") +
                              " passes over such rows");
        return object + '}';
    }

    format parse_graph(record& r) {
        if (!layout_.choices.empty())
            return parse_architecture_text(gathered_choices(), format::genotype, in_, r);
        auto const [column, operations] = *layout_.columns;
        if (operations) {
            std::string const matrix(required(column));
            parse_spread_cell(matrix, required(*operations), in_, r);
            return format::cell;
        }
        std::string_view const text = required(column);
        if (auto const earlier = in_.as_repeat(text))
            return *earlier;
        if (format_row const* const spelling = spelling_of(text, in_.options().from, true))
            return spelling->parse_spelled(text, in_, r);
        throw input_error("the column " + repr(layout_.name_of(column)) + " has " +
                          repr(text.substr(0, 60)) +
                          ", which is no graph in a spelling that igh knows");
    }

    void keep_fields(record& r) {
        field_list fields(r, in_.options());
        std::string json;
        for (std::size_t column = 0; column < layout_.width; ++column) {
            if (column == name_column_ ||
                (in_.options().fields != kept_fields::all &&
                 (column == layout_.columns->graph || column == layout_.columns->operations ||
                  std::ranges::binary_search(layout_.choices, column))))
                continue;
            std::string_view const text = value(column);
            json.clear();
            if (text.empty() || (is_plain_number(text) && column != hash_column_))
                json = text.empty() ? "null" : text;
            else
                append_json_string(json, text);
            fields.add(key_of(column), json);
        }
    }

    /// As JSON spells it, without the quotes.
    std::string const& key_of(std::size_t column) {
        while (keys_.size() <= column) {
            std::size_t const next = keys_.size();
            std::string quoted;
            append_json_string(quoted, next < layout_.header.size() && !layout_.header[next].empty()
                                           ? layout_.header[next]
                                           : "column " + std::to_string(next + 1));
            keys_.push_back(quoted.substr(1, quoted.size() - 2));
        }
        return keys_[column];
    }

    input_file& in_;
    text_window& text_;
    table_layout layout_;
    std::optional<std::size_t> name_column_;
    std::optional<std::size_t> hash_column_;
    csv_row row_;
    std::string scratch_;
    std::string copied_;
    std::vector<std::string> keys_;
};

/// The lines of another format may pass for rows.
bool starts_as_something_else(opening const& start) {
    if (start.is_xml() || starts_with_a_dot_graph(start))
        return true;
    if (start.line[0] != '[' && start.line[0] != '{') {
        format_row const* const spelling = spelling_of(start.line, std::nullopt, true);
        return spelling != nullptr && spelling->is_spelled(start.line) >= fit::likely;
    }
    // What starts like JSON is a table only if a delimiter and no further graph follow the first
    // value. A bracket in a string does not end that.
    std::ptrdiff_t depth = 0;
    char quote = 0;
    for (std::size_t i = 0; i + 1 < start.line.size(); ++i) {
        char const c = start.line[i];
        if (quote != 0) {
            i += c == '\\' ? 1 : 0;
            quote = c == quote ? '\0' : quote;
            continue;
        }
        if ((c == '"' || c == '\'') &&
            std::string_view("[{(,: ").find(start.line[i - 1]) != std::string::npos)
            quote = c;
        depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
        if (depth == 0) {
            std::string_view const rest = trimmed(std::string_view(start.line).substr(i + 2));
            return std::string_view("\t;,").find(start.line[i + 1]) == std::string::npos ||
                   rest.empty() ||
                   (start.line[i + 1] == '\t' &&
                    (rest.starts_with('{') || rest.starts_with("[[[") || rest.starts_with("\"|")) &&
                    spelling_of(std::string_view(start.line).substr(0, i + 1), std::nullopt) !=
                        nullptr);
        }
    }
    return true;
}

} // namespace

verdict recognize_table(opening const& start) {
    if (starts_as_something_else(start))
        return {};
    table_layout const layout = find_layout(start.text, start.options);
    // One column of DOT without quotes is a log line above a graph.
    if (layout.width == 1 && std::ranges::any_of(start.lines(), [](auto const& line) {
            return is_spelled_in_dot(line) != fit::no;
        }))
        return {};
    if (layout.has_graphs)
        return {layout.is_ragged && fit_of_nb201_in_text(start) == fit::certain ? fit::possible
                                                                                : fit::proven};
    if (layout.width < 2)
        return {};
    return layout.objection.empty() ? verdict{fit::possible} : verdict{fit::near, layout.objection};
}

void read_table(input_file& in) {
    in.note_format(format::table);
    table_reader(in, find_layout(in.text, in.options())).run();
}

} // namespace igh::io::detail
