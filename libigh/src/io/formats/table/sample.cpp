#include "sample.hpp"

#include "csv.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/json/syntax/python_literal.hpp"

#include <algorithm>
#include <charconv>
#include <tuple>

namespace igh::io::detail {
namespace {

constexpr std::size_t most_rows = 200;
constexpr std::size_t most_bytes = 1 << 16;  // But the row that passes this is read to its end,
constexpr std::size_t longest_row = 1 << 24; // unless it is longer than this.

bool is_number(std::string value) {
    std::ranges::replace(value, ',', '.');
    double number = 0;
    char const* const end = value.data() + value.size();
    return std::from_chars(value.data(), end, number).ptr == end && value != "inf" &&
           value != "infinity";
}

/// By the brackets and commas of a list in JSON.
void classify_list(std::string const& json, sampled_field& field) {
    std::size_t depth = 0;
    std::size_t deepest = 0;
    std::size_t inner_commas = 0;
    bool has_fractions = false;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (json[i] == '"') {
            field.has_names = true;
            for (++i; i < json.size() && json[i] != '"'; ++i)
                i += json[i] == '\\' ? 1 : 0;
        } else if (json[i] == '[' || json[i] == '{') {
            deepest = std::max(deepest, depth += json[i] == '[' ? 1 : 3);
        } else if (json[i] == ']') {
            --depth;
        } else if (json[i] == ',') {
            ++(depth == 1 ? field.length : inner_commas);
        } else if (json[i] == '.') {
            has_fractions |= json.compare(i, 3, ".0,") != 0 && json.compare(i, 3, ".0]") != 0;
        }
    }
    std::size_t const n = ++field.length;
    bool const are_bits = !field.has_names && json.find_first_of("23456789") == std::string::npos;
    if (has_fractions || json == "[]" || deepest > 2 || (deepest == 2 && !are_bits))
        return;
    field.kind =
        deepest == 2 && inner_commas == n * (n - 1) ? field_kind::matrix : field_kind::operations;
}

sampled_field classified(std::string_view value, read_options const& options) {
    sampled_field field{std::string(value), value.empty() ? field_kind::empty : field_kind::text};
    if (value.empty())
        return field;
    if (spelling_of(value, options.from) != nullptr)
        field.kind = field_kind::graph;
    else if (is_number(field.value))
        field.kind = field_kind::number;
    else if (auto const json = python_list_as_json(value))
        classify_list(*json, field);
    return field;
}

table_sample sample_with(char delimiter, text_window& text, std::size_t first,
                         read_options const& options) {
    table_sample sample{delimiter, {}};
    csv_row row;
    std::string scratch;
    for (std::size_t at = first;
         sample.rows.size() < most_rows && (at < most_bytes || sample.rows.size() < 4) &&
         read_csv_row(text, at, delimiter, row, first + longest_row);
         at = row.end) {
        sampled_row taken{row.first, {}, is_comment(text.view().substr(at))};
        for (std::size_t i = 0; i < row.fields.size(); ++i)
            taken.fields.push_back(
                classified(csv_value(text.view(), row.fields[i], scratch), options));
        if (std::ranges::any_of(taken.fields,
                                [](auto const& f) { return f.kind != field_kind::empty; }))
            sample.rows.push_back(std::move(taken));
    }
    return sample;
}

/// Higher is better.
auto merit(table_sample const& sample, read_options const& options) {
    std::size_t graphs = 0;
    std::size_t regular = 0;
    std::size_t has_the_column = 0;
    std::size_t const width =
        sample.rows.empty() ? 0 : sample.rows[sample.rows.size() / 2].fields.size();
    for (sampled_row const& row : sample.rows) {
        graphs += std::ranges::any_of(row.fields, &sampled_field::is_data) ? 1 : 0;
        regular += width > 1 && row.fields.size() == width ? 1 : 0;
        if (!options.column.empty() &&
            std::ranges::count(row.fields, options.column, &sampled_field::value) != 0)
            has_the_column = 1;
    }
    return std::tuple(graphs, has_the_column, regular, width);
}

} // namespace

table_sample sample_table(text_window& text, read_options const& options) {
    // Excel's own way to name the delimiter.
    if (text.has_at(0, "sep=") && text.line_end(0, 6) == 5)
        return sample_with(text.view()[4], text, 5, options);
    table_sample best = sample_with(',', text, 0, options);
    for (char const delimiter : {'\t', ';'})
        if (text.view().find(delimiter) != std::string::npos)
            if (table_sample other = sample_with(delimiter, text, 0, options);
                merit(other, options) > merit(best, options))
                best = std::move(other);
    return best;
}

} // namespace igh::io::detail
