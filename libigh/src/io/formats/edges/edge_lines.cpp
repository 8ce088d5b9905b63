#include "edge_lines.hpp"

#include "edges.hpp"
#include "io/attributes/role.hpp"
#include "io/attributes/value.hpp"
#include "io/reader/bytes/number_list.hpp"

namespace igh::io::detail {
namespace {

using igh::detail::color_of_numeral, igh::detail::is_in;

constexpr std::size_t longest_preamble = 8;

bool is_an_edge(std::vector<std::string_view> const& fields) {
    return (fields.size() == 2 || (fields.size() == 3 && color_of_numeral(fields[2]))) &&
           !fields[0].empty() && !fields[1].empty();
}

/// The list starts at its header, or at a line of numbers, unless a line above could be an edge.
std::size_t length_of_preamble(std::vector<std::string> const& lines) {
    std::size_t const least = !lines.empty() && names_the_delimiter(lines[0]) ? 1 : 0;
    for (std::size_t start = least; start < std::min(lines.size(), longest_preamble); ++start) {
        line_splitter line;
        line.split(lines[start]);
        // A sentence may have the words "from" and "to" as well.
        auto const ends = ends_in_header(line.fields);
        bool const is_header =
            ends && (start == least || line.delimiter() != ' ' || (*ends)[0] + (*ends)[1] == 1);
        if (!is_header && !(is_an_edge(line.fields) && as_whole_number(line.fields[0]) &&
                            as_whole_number(line.fields[1])))
            continue;
        auto const is_a_title = [&](std::string const& above) {
            line.split(above);
            bool const may_be_a_vertex =
                !is_header && line.delimiter() == ' ' && line.fields.size() == 1;
            bool const may_be_a_header = !is_header && line.delimiter() != ' ' &&
                                         line.fields.size() > 1 && !line.fields[1].empty();
            return line.is_empty() || (!is_an_edge(line.fields) && !may_be_a_vertex &&
                                       !may_be_a_header && !as_count(line.fields[0]) &&
                                       (is_header || !color_of_numeral(line.fields.back())));
        };
        return std::ranges::all_of(std::span(lines).first(start).subspan(least), is_a_title)
                   ? start
                   : least;
    }
    return least;
}

} // namespace

std::optional<std::uint64_t> as_count(std::string_view text) {
    return number_in<std::uint64_t>(text);
}

std::optional<std::uint64_t> as_whole_number(std::string_view text) {
    if (auto const plain = as_count(text))
        return plain;
    auto const number = text.find('.') != npos ? color_of_numeral(text) : std::nullopt;
    return number && number->is_integer() && number->integer() >= 0 &&
                   number->integer() < std::int64_t{1} << 53
               ? std::optional(static_cast<std::uint64_t>(number->integer()))
               : std::nullopt;
}

std::optional<std::array<std::size_t, 2>>
ends_in_header(std::vector<std::string_view> const& fields) {
    if (fields == std::vector<std::string_view>{"", "0", "1"}) // pandas's index and its own names.
        return std::array<std::size_t, 2>{1, 2};
    std::array<std::size_t, 2> ends{npos, npos};
    for (std::size_t i = 0; i < fields.size() && i < 8; ++i) {
        std::string word = lower_case(fields[i]);
        std::erase_if(word, [](char c) { return c == '_' || c == ' '; });
        for (std::string_view const ending : {"id", "node"})
            word.erase(word.size() - (word.ends_with(ending) ? ending.size() : 0));
        if (is_in(" source from src parent tail node1 ", word))
            ends[0] = std::min(ends[0], i);
        if (is_in(" target to dst dest destination child head node2 ", word))
            ends[1] = std::min(ends[1], i);
    }
    return ends[0] != npos && ends[1] != npos ? std::optional(ends) : std::nullopt;
}

likeness::likeness(std::vector<std::string> const& lines, bool is_told_of_a_header)
    : preamble(length_of_preamble(lines)) {
    line_splitter line;
    std::array<std::set<std::string>, 2> names;
    std::array<std::size_t, 2> ends{0, 1};
    for (std::size_t i = preamble; i < lines.size() && odd_line == 0; ++i) {
        line.split(lines[i]);
        auto const& fields = line.fields;
        if (line.is_empty() || (has_header && lines[i] == lines[preamble]))
            continue;
        if (auto const named = ends_in_header(fields);
            rows == 0 && (named || (is_told_of_a_header && fields.size() > 1))) {
            has_header = true;
            are_bits = false;
            ends = named.value_or(ends);
        } else if (fields.size() < 2 ||
                   (!has_header &&
                    (fields.size() > 3 || (fields.size() == 3 && !color_of_numeral(fields[2]))))) {
            odd_line = i + 1;
            continue;
        }
        width = std::max(width, fields.size());
        has_dicts |= !line.dict.empty();
        are_bits &= std::ranges::all_of(
            fields, [](auto field) { return as_whole_number(field).value_or(2) < 2; });
        for (std::size_t side = 0;
             side < 2 && (rows > 0 || !has_header) && ends[side] < fields.size(); ++side) {
            bool const is_number = as_whole_number(fields[ends[side]]).has_value();
            are_numbers &= is_number;
            has_odd_header =
                rows == 0 ? !is_number && lines.size() > i + 1 : has_odd_header && is_number;
            has_a_path |= names[1 - side].contains(*names[side].emplace(fields[ends[side]]).first);
        }
        ++rows;
    }
}

bool may_be_an_edge(std::string_view comment) {
    line_splitter line;
    line.cuts_comments = false;
    line.split(comment);
    if (line.fields.size() < 2 || (line.delimiter() == ' ' && !is_an_edge(line.fields)))
        return false;
    std::string_view& first = line.fields[0];
    first.remove_prefix(std::min(first.find_first_not_of("#%/"), first.size()));
    return !first.empty() && !is_blank(first[0]) && !ends_in_header(line.fields);
}

verdict recognize_edge_list(opening const& start) {
    if (std::string_view("{[<|&:").find(start.line[0]) != npos)
        return {};
    auto lines = start.lines();
    likeness const seen(lines, start.options.first_line == edge_list_start::header);
    if (seen.rows == 0 || (lines[0].starts_with(",0,1") && may_be_a_matrix(lines)))
        return {};
    // Fields between commas are more likely a table's, which has its own objection.
    if (!seen.has_header && !seen.has_dicts && !seen.are_numbers && !seen.has_a_path &&
        start.line.find_first_of(",;") != npos)
        return {};
    if (seen.has_odd_header && !seen.has_header)
        return {fit::near, "the first line may be a header; if it is, say so with " +
                               option("first_line", "header")};
    if (seen.odd_line != 0)
        return {fit::near, repr(lines[seen.odd_line - 1].substr(0, 40)) +
                               " is not two names and perhaps a weight"};
    if (seen.are_bits && !seen.has_dicts && seen.rows == seen.width)
        return {fit::near, "the lines may as well be the rows of a matrix"};
    lines.erase(lines.begin(), lines.begin() + static_cast<std::ptrdiff_t>(seen.preamble));
    if (seen.are_numbers && lines.size() == 1 && start.line.ends_with(" 0") && !seen.has_dicts)
        return {fit::near, "its one line may as well count vertices and edges"};
    // "1 0 5" is a weighted edge, and in vcolg one vertex of color 5. The edge list gives way to
    // vcolg only if every line can be read as that.
    bool const is_all_vcolg = std::ranges::all_of(lines, [](std::string line) {
        std::ranges::replace(line, '\t', ' ');
        return row_of(format::vcolg).is_spelled(line) >= fit::likely;
    });
    if (is_all_vcolg && seen.width == 3)
        return {};
    if (seen.has_header || seen.are_numbers || (seen.has_dicts && lines[0].find("{'") != npos) ||
        lines[0].ends_with("{}"))
        return {is_all_vcolg || (seen.preamble > 0 && (!seen.has_header || seen.rows == 1))
                    ? fit::possible
                    : fit::certain};
    return seen.has_a_path
               ? verdict{fit::possible}
               : verdict{
                     fit::near,
                     "no name is both a source and a target, so the lines may be any two words"};
}

} // namespace igh::io::detail
