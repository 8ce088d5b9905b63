// An adjacency matrix with a row on each line, as NumPy, igraph, pandas, R and Gephi write one. The
// columns may have names in a header, and the rows in a first field.

#include "edges.hpp"
#include "io/formats/json/json.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/named_vertices.hpp"
#include "line_splitter.hpp"

namespace igh::io::detail {
namespace {

std::optional<color> entry_of(std::string_view field) {
    if (field == "0" || field == "1")
        return field[0] - '0';
    if (std::string const word = field.size() <= 5 ? lower_case(field) : "";
        word == "true" || word == "false")
        return word == "true" ? 1 : 0;
    return color_of_numeral(field.substr(0, field.size() - (field.ends_with('.') ? 1 : 0)));
}

/// The rows as they come. Only their number tells whether the first is a header.
struct matrix_text {
    struct row {
        std::size_t line;
        std::size_t width;
        std::string first_field;
        std::vector<std::pair<std::size_t, color>> entries{}; // After the first field, and not 0.
    };

    std::vector<std::string> top{}; // The fields of the first row.
    std::vector<row> rows{};
    std::size_t odd_line = 0; // The first after the top with a field that is no number.
    std::string odd_field{};
    bool has_a_title = false;
    line_splitter splitter{};

    /// Whether the one row so far has words, and is no header of this line.
    bool is_a_title_above(std::string_view text) const {
        line_splitter alone;
        alone.split(text);
        return !alone.is_empty() && !top[0].empty() && !entry_of(top[0]) &&
               (top.size() == 1 || top_has_names()) &&
               (alone.delimiter() != splitter.delimiter() ||
                std::none_of(alone.fields.begin(), alone.fields.end(), entry_of) ||
                alone.fields.size() < top.size() || alone.fields.size() > top.size() + 1);
    }

    void add(std::string_view text, std::size_t line) {
        if (rows.empty() &&
            (names_the_delimiter(text) || text.find_first_not_of(",; \t") == std::string::npos))
            return;
        if (rows.size() == 1 && is_a_title_above(text))
            *this = {.has_a_title = true};
        splitter.split(text);
        auto const& fields = splitter.fields;
        if (splitter.is_empty() || fields.empty())
            return;
        if (rows.empty())
            top.assign(fields.begin(), fields.end());
        row& added = rows.emplace_back(row{line, fields.size(), std::string(fields[0])});
        for (std::size_t i = 1; i < fields.size(); ++i) {
            auto entry = entry_of(fields[i]);
            if (!entry && rows.size() > 1 && odd_line == 0)
                std::tie(odd_line, odd_field) = std::pair(line, fields[i].substr(0, 40));
            if (entry && *entry != 0)
                added.entries.emplace_back(i, std::move(*entry));
        }
    }

    bool top_has_names() const { return !std::all_of(top.begin() + 1, top.end(), entry_of); }
    bool has_row_names() const {
        return !entry_of(rows.back().first_field) ||
               (rows.size() > 1 && (top[0].empty() || top.size() + 1 == rows.back().width));
    }
    std::size_t order() const { return rows.back().width - (has_row_names() ? 1 : 0); }

    /// pandas numbers the columns that have no names.
    bool has_header() const {
        bool are_in_order = true;
        for (std::size_t i = 1; i < top.size(); ++i)
            are_in_order &= top[i] == std::to_string(i) || top[i] == std::to_string(i + 1);
        return rows.size() > 1 &&
               (top_has_names() || top[0].empty() ||
                (rows.size() == order() + 1 && (are_in_order || has_row_names())));
    }
    std::span<row const> body() const { return std::span(rows).subspan(has_header() ? 1 : 0); }

    bool has_the_same_names_twice() const {
        std::set<std::string_view> const of_columns(top.begin(), top.end());
        return has_header() && has_row_names() && std::ranges::all_of(body(), [&](row const& r) {
                   return of_columns.contains(r.first_field);
               });
    }

    /// `visit(row, column, entry)` for each entry that is not 0.
    template <class Visit>
    void for_each_entry(Visit visit) const {
        std::size_t const skipped = has_row_names() ? 1 : 0;
        for (std::size_t r = 0; row const& each : body()) {
            if (auto const first = entry_of(each.first_field); skipped == 0 && first && *first != 0)
                visit(r, 0, *first);
            for (auto const& [field, entry] : each.entries)
                visit(r, field - skipped, entry);
            ++r;
        }
    }

    bool is_of_bits() const {
        bool are_ones = true;
        for_each_entry(
            [&](std::size_t, std::size_t, color const& entry) { are_ones &= entry == 1; });
        return are_ones;
    }

    /// The first row that does not fit, or null.
    row const* misfit() const {
        bool const has_names = has_row_names();
        auto const found = std::ranges::find_if(body(), [&](row const& r) {
            return r.width != rows.back().width || (!has_names && !entry_of(r.first_field));
        });
        return found != body().end() ? &*found : nullptr;
    }

    bool is_square() const {
        return !rows.empty() && odd_line == 0 && misfit() == nullptr && body().size() == order();
    }
};

matrix_text text_of(std::span<std::string const> lines) {
    matrix_text text;
    for (std::string const& line : lines)
        text.add(line, 1);
    return text;
}

void check(matrix_text const& text, input_file& in) {
    auto const refuse = [&](std::size_t line, std::string const& cause) {
        in.move_to(line);
        throw input_error(cause);
    };
    if (text.rows.empty())
        throw input_error("the matrix has no rows");
    if (text.odd_line != 0)
        refuse(text.odd_line,
               "an entry of the matrix should be a number, not " + repr(text.odd_field));
    if (auto const* const row = text.misfit())
        refuse(row->line,
               row->width == text.rows.back().width
                   ? "an entry of the matrix should be a number, not " + repr(row->first_field)
                   : "the row has " + std::to_string(row->width) +
                         " fields, and the last row has " + std::to_string(text.rows.back().width));
    if (!text.is_square() || (text.has_header() ? text.top.size() < text.order() ||
                                                      text.top.size() > text.rows.back().width
                                                : text.top_has_names()))
        throw input_error("the matrix has " + std::to_string(text.body().size()) + " rows of " +
                          std::to_string(text.order()) + " entries" +
                          (text.has_header()
                               ? " under a header of " + std::to_string(text.top.size()) + " fields"
                               : "") +
                          "; a file holds one square matrix");
}

/// Whether a name is its place, counted from 0 or 1. R writes V1 and X1.
bool are_in_order(std::string_view name, std::size_t place) {
    name.remove_prefix(name.starts_with('V') || name.starts_with('X') ? 1 : 0);
    return name == std::to_string(place) || name == std::to_string(place + 1);
}

void build(matrix_text const& text, input_file& in) {
    attributed_graph g(in.rules(), false);
    named_vertices named;
    std::size_t const order = text.order();
    bool const has_header = text.has_header();
    bool const has_row_names = text.has_row_names();
    auto const body = text.body();
    for (std::size_t v = 0; v < order; ++v) {
        std::string const name = has_header      ? text.top[text.top.size() - order + v]
                                 : has_row_names ? body[v].first_field
                                                 : std::to_string(v);
        named.declare(name, name);
        g.add_vertex(name);
    }
    // The rows may be in another order than the columns. Beside names, pandas may only number them.
    std::vector<vertex_id> sources;
    named_vertices named_rows;
    bool const goes_by_name = has_row_names && std::ranges::all_of(body, [&](auto const& r) {
                                  return named.find(r.first_field).has_value();
                              });
    for (vertex_id r = 0; r < order; ++r) {
        if (has_row_names)
            named_rows.declare(body[r].first_field, body[r].first_field);
        if (has_row_names && !goes_by_name && !are_in_order(body[r].first_field, r) &&
            !are_in_order(g.names[r], r) && in.options().links_by != link_ends::place) {
            in.move_to(body[r].line);
            throw input_error("the rows do not have the names of the columns; " +
                              option("links_by", "place") +
                              " says that they are in the same order");
        }
        sources.push_back(goes_by_name ? *named.find(body[r].first_field) : r);
    }
    auto& weights = g.edges["weight"];
    text.for_each_entry([&](std::size_t r, std::size_t column, color const& entry) {
        g.edges.set(weights, g.add_edge(sources[r], static_cast<vertex_id>(column), true),
                    [&] { return attribute_value{entry}; });
    });
    in.color(g);
}

/// Whether the lines are a whole matrix that has only 0 and 1, or no loop.
bool is_a_likely_matrix(std::vector<std::string> const& lines) {
    matrix_text const text = text_of(lines);
    if (!text.is_square() || text.order() < 2 || text.has_a_title)
        return false;
    bool has_loops = false;
    text.for_each_entry(
        [&](std::size_t row, std::size_t column, color const&) { has_loops |= row == column; });
    return text.is_of_bits() || !has_loops;
}

} // namespace

bool may_be_a_matrix(std::vector<std::string> const& lines) {
    matrix_text const text = text_of(lines);
    if (!text.is_square() || text.rows.size() != 3 || text.order() != 3 || text.has_a_title)
        return is_a_likely_matrix(lines);
    std::array<std::array<color, 3>, 3> rows;
    rows.fill({0, 0, 0});
    text.for_each_entry([&](std::size_t row, std::size_t column, color const& entry) {
        rows[row][column] = entry;
    });
    // Few lists of three edges have a loop, a repeated edge, a weight of 0, or a name such as 0.5.
    std::set<std::pair<color, color>> edges;
    for (auto const& [source, target, weight] : rows)
        if (source == target || weight == 0 || !source.is_integer() || !target.is_integer() ||
            !edges.emplace(source, target).second)
            return true;
    return is_a_likely_matrix(lines) ||
           (rows[0][1] == rows[1][0] && rows[0][2] == rows[2][0] && rows[1][2] == rows[2][1]);
}

verdict recognize_matrix(opening const& start) {
    if (start.line[0] == '[' || start.line[0] == '{')
        return {};
    auto lines = start.lines();
    bool const is_whole = lines.size() < opening::most_lines &&
                          !start.text.reaches(start.offset + opening::most_bytes) &&
                          start.text.line_end(start.offset, start.offset + opening::longest_line) <
                              start.offset + opening::longest_line;
    for (std::string& line : lines) // A line that was cut off may end inside a field.
        if (line.size() + 2 >= opening::longest_line)
            line.erase(std::min(line.find_last_of(", ;\t"), line.size()));
    matrix_text const text = text_of(lines);
    if (text.rows.size() < 2 || text.odd_line != 0 || text.rows.back().width < 2)
        return {};
    // Two rows of two numbers are also two edges, and "0 0" twice is two empty graphs in vcolg.
    if (text.is_square() && text.order() == 2 && !text.has_row_names() && !text.has_a_title)
        return {text.is_of_bits() && std::ranges::count(lines, "0 0") < 2 ? fit::certain : fit::no};
    // A table of numbers may be square by chance, but then its rows and columns have other names.
    if (text.is_square() && (text.has_header() || text.has_row_names()) &&
        !text.has_the_same_names_twice() && (text.order() < 3 || !is_a_likely_matrix(lines)))
        return {};
    if (text.has_a_title) // With a title, the matrix gives way to any format that is likely.
        return {text.is_square() && text.order() > 2 ? fit::possible : fit::no};
    // Three numbers on a line may be an edge with its weight, so only a header or bits make them
    // certain. And "1 0 1" is vcolg for one vertex of color 1.
    bool const are_bits = text.is_of_bits() && !std::ranges::all_of(lines, [](auto const& line) {
                              return line.starts_with("1 0 ");
                          });
    if (text.is_square())
        return {text.rows.back().width > 3 || text.has_header() || are_bits ? fit::certain
                                                                            : fit::possible};
    if (text.rows.back().width <= 3)
        return {};
    return is_whole ? verdict{fit::near, "the rows do not make a square"}
                    : verdict{text.order() >= text.body().size() ? fit::possible : fit::no};
}

void read_matrix(input_file& in) {
    if (!in.drop_comments())
        return;
    if (in.text.view()[0] == '[' || in.text.view()[0] == '{')
        return read_json(in);
    in.add(in.text.line_at(), [&](record&) {
        matrix_text text;
        while (auto const line = in.next_line())
            text.add(*line, in.text.line_at());
        check(text, in);
        build(text, in);
        if (text.has_a_title)
            in.warn("what stands above the matrix is passed over");
        if (text.rows.back().width == 2 ||
            (text.order() == 2 && text.top.back() == "1" && !text.is_of_bits()))
            in.doubt("the lines may be edges, or the rows of a matrix", format::matrix,
                     "reads rows, and " + option("from", "edge-list") + " edges");
        return format::matrix;
    });
}

} // namespace igh::io::detail
