// Tells from a sample of a table's rows where its header is, and which column holds the graphs.
//
//     Results of Monday         a title, which is passed over
//     arch,accuracy             the header
//     |nor_conv_3x3~0|,91.5     the first *data row*: a row with a graph or a matrix in a field
//
// The first data row gives the width. Of the rows above it, the one most like a header is the
// header. A column is a *candidate* if most of its fields are graphs, and so is a column of
// matrices with a column of their operations. Unless the options choose, only one may exist.
#include "layout.hpp"

#include "io/formats/formats.hpp"
#include "io/formats/json/member_names.hpp"
#include "io/formats/spellings/spellings.hpp"
#include "io/reader/bytes/number_list.hpp"
#include "space/spellings/spellings.hpp"

#include <algorithm>
#include <span>

namespace igh::io::detail {
namespace {

using rows = std::span<sampled_row const>;

/// Whether the row is `0,1,2` or `,0,1,2`, as pandas heads the columns that have no names.
bool numbers_the_columns(sampled_row const& row) {
    std::size_t const skipped = row.fields[0].kind == field_kind::empty ? 1 : 0;
    for (std::size_t i = skipped; i < row.fields.size(); ++i)
        if (row.fields[i].value != std::to_string(i - skipped))
            return false;
    return true;
}

/// R writes no name for the column of row names, so its header is one field short of a data row.
bool is_a_header_of_r(sampled_row const& row, sampled_row const& data) {
    return row.fields.size() > 1 && row.fields.size() + 1 == data.fields.size() &&
           !row.is_comment && std::ranges::all_of(row.fields, [](sampled_field const& f) {
               return f.kind == field_kind::text && f.value.find(' ') == std::string::npos;
           });
}

/// How much a row above the first data row is like a header; 0 if it cannot be one. Its rivals are
/// a title, which has few fields or sentences, and a trial that failed, which has numbers. So a
/// name scores 4, and only 3 if it has a space.
int likeness_to_a_header(sampled_row const& row, sampled_row const& data) {
    if (is_a_header_of_r(row, data)) {
        sampled_row whole = row;
        whole.fields.insert(whole.fields.begin(), {"", field_kind::empty});
        return std::max(0, likeness_to_a_header(whole, data) - 1);
    }
    if (row.fields.size() < data.fields.size() ||
        (row.fields.size() > 1 && data.fields.size() == 1) ||
        (row.is_comment && row.fields.size() == 1))
        return 0;
    if (numbers_the_columns(row))
        return 4 * static_cast<int>(row.fields.size());
    int likeness = row.fields.size() > data.fields.size() ? -1 : 0;
    for (std::size_t i = 0; i < data.fields.size(); ++i) {
        sampled_field const& f = row.fields[i];
        std::string const word = lower_case(f.value);
        if (f.kind == field_kind::number &&
            word.find_first_not_of("0123456789") != std::string::npos)
            return 0;
        // Above a graph stands a name, and not a missing or broken graph.
        if (data.fields[i].is_data() &&
            (f.kind == field_kind::empty
                 ? i > 0
                 : f.kind != field_kind::text || word == "none" || word == "null" ||
                       word.find_first_of("|~{&") != std::string::npos ||
                       word.find_first_not_of("0123456789- ") == std::string::npos ||
                       word.starts_with('[')))
            return 0;
        if (f.kind == field_kind::text)
            likeness +=
                word.find(' ', row.is_comment && i == 0 ? 2 : 0) == std::string::npos ? 4 : 3;
        else if (f.kind == field_kind::empty && i == 0)
            likeness += 3; // pandas's index.
    }
    return std::max(0, likeness);
}

/// The columns whose names are keys of a config of NAS-Bench-301 or an export of NNI. Each has one
/// choice of an architecture, which is thus spread over its row.
std::vector<std::size_t> export_columns_in(sampled_row const& header) {
    constexpr std::size_t fewest = 4; // Two DARTS cells, each of one node with two edges.
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < header.fields.size(); ++i)
        if (igh::detail::is_darts_export_key(header.fields[i].value))
            columns.push_back(i);
    return columns.size() < fewest ? std::vector<std::size_t>() : columns;
}

/// Whether a column's name, such as arch_str, suggests that it is for graphs.
bool mentions_graphs(std::string const& name) {
    return name.find_first_of(" \"'[{") == std::string::npos &&
           std::ranges::any_of(
               std::array{"arch", "cell", "graph", "matrix", "adj", "spec", "genotype"},
               [&](char const* word) { return lower_case(name).find(word) != std::string::npos; });
}

class layout_finder {
public:
    layout_finder(table_sample sample, read_options const& options)
        : sample_(std::move(sample)), options_(options), found_{sample_.delimiter} {}

    table_layout run() {
        if (sample_.rows.empty())
            return found_;
        find_header();
        auto const candidates = find_candidates();
        found_.has_graphs = !candidates.empty() && (found_.width > 1 || !found_.header.empty());
        auto const misfits = std::ranges::count_if(data_, [&](sampled_row const& row) {
            return !row.is_comment && row.fields.size() != found_.width &&
                   std::ranges::none_of(row.fields, &sampled_field::is_data);
        });
        found_.is_ragged =
            misfits > 0 && 2 * misfits >= std::ssize(data_) && options_.column.empty();
        if (!options_.column.empty())
            choose(options_.column, candidates);
        else if (options_.from == format::nb201_index && found_.header.empty() && found_.width > 1)
            found_.objection = "name the column that holds the index with " + option("column") +
                               "; " + described_columns();
        else if (!found_.choices.empty())
            std::tie(found_.columns, found_.has_graphs) =
                std::pair(graph_columns{found_.choices[0]}, true);
        else if (candidates.size() == 1)
            found_.columns = candidates[0];
        else if (candidates.empty())
            object_to_no_column();
        else if (options_.preferred_column.empty() ||
                 (choose(options_.preferred_column, candidates), !found_.columns))
            object_to_several(candidates);
        return found_;
    }

private:
    /// Sets the width, the header and `data_`.
    void find_header() {
        rows const all = sample_.rows;
        auto const data = std::ranges::find_if(all, [](sampled_row const& row) {
            return std::ranges::any_of(row.fields, &sampled_field::is_data);
        });
        auto start = data;
        if (data != all.end()) {
            found_.width = data->fields.size();
            int best = 0;
            for (auto row = all.begin(); row != data; ++row) {
                int const likeness =
                    is_a_broken_number(*row) ? 0 : likeness_to_a_header(*row, *data);
                if (likeness > best || (likeness > 0 && likeness == best && found_.width == 1))
                    start = row;
                best = std::max(best, likeness);
            }
        } else {
            // No field is a graph by itself. The table starts at the row that has the name given by
            // --column or the keys of an export, or else at the first row of the usual width.
            found_.width = all[all.size() / 2].fields.size();
            start = std::ranges::find_if(all, [&](sampled_row const& row) {
                return std::ranges::count(row.fields, options_.column, &sampled_field::value) !=
                           0 &&
                       !options_.column.empty();
            });
            if (options_.column.empty() && (!options_.from || options_.from == format::table ||
                                            options_.from == format::genotype))
                start = std::ranges::find_if(all, [&](sampled_row const& row) {
                    found_.choices = export_columns_in(row);
                    return !found_.choices.empty();
                });
            if (start == all.end())
                start = std::ranges::find(all, found_.width,
                                          [](auto const& row) { return row.fields.size(); });
            found_.width = start->fields.size();
        }
        if (data != all.end() && take_header_of_several_rows(rows(all.begin(), data))) {
            data_ = rows(data, all.end());
            return;
        }
        bool const has_header =
            start != data && (data != all.end() || !is_numeric(options_.column));
        if (has_header) {
            found_.header_is_short = data != all.end() && is_a_header_of_r(*start, *data);
            found_.header.resize(found_.header_is_short ? 1 : 0);
            for (sampled_field const& f : start->fields)
                found_.header.push_back(f.value);
            found_.width = found_.header.size();
            found_.header_rows = 1;
        } else {
            // Rows above the first graph that are no title are broken, and will be reported.
            while (start != all.begin() && !is_a_title(start[-1]))
                --start;
        }
        found_.first = start->first;
        found_.has_title = start != all.begin();
        data_ = rows(start + (has_header ? 1 : 0), all.end());
    }

    /// After groupby().agg(), pandas writes `,acc,acc` and `,mean,max`, and then the names of the
    /// index alone: `arch,,`. That makes the columns arch, acc.mean and acc.max.
    bool take_header_of_several_rows(rows above) {
        auto const is_empty = [](sampled_field const& f) { return f.kind == field_kind::empty; };
        if (above.size() < 2 || above.back().fields.size() != found_.width)
            return false;
        auto const& of_index = above.back().fields;
        auto const index_width = std::ranges::find_if(of_index, is_empty) - of_index.begin();
        auto const is_a_level = [&](sampled_row const& row) {
            return row.fields.size() == found_.width && is_empty(row.fields[0]) &&
                   std::all_of(row.fields.begin(), row.fields.begin() + index_width, is_empty);
        };
        std::size_t count = 1;
        while (count < above.size() && is_a_level(above[above.size() - count - 1]))
            ++count;
        if (count == 1 || !std::all_of(of_index.begin() + index_width, of_index.end(), is_empty))
            return false;
        found_.header.resize(found_.width);
        for (sampled_row const& row : above.last(count))
            for (std::size_t i = 0; i < found_.width; ++i)
                found_.header[i].append(found_.header[i].empty() || is_empty(row.fields[i])
                                            ? ""
                                            : ".") += row.fields[i].value;
        found_.header_rows = count;
        found_.first = above.last(count)[0].first;
        found_.has_title = count < above.size();
        return true;
    }

    /// Such as 1147x above a list of indices, which is a broken record and no header.
    bool is_a_broken_number(sampled_row const& row) const {
        return (options_.from == format::nb201_index || options_.from == format::nb101_bits) &&
               row.fields.size() == 1 && is_numeric(row.fields[0].value.substr(0, 1));
    }

    /// A comment, or a text in a row that is short or has nothing else.
    bool is_a_title(sampled_row const& row) const {
        return row.is_comment ||
               (found_.width > 1 && row.fields[0].value.find_first_of("|[{") == std::string::npos &&
                row.fields[0].kind == field_kind::text &&
                (row.fields.size() < found_.width ||
                 std::ranges::all_of(row.fields.begin() + 1, row.fields.end(),
                                     [](auto const& f) { return f.kind == field_kind::empty; })));
    }

    static bool is_numeric(std::string const& text) {
        return !text.empty() && text.find_first_not_of("0123456789, ") == std::string::npos;
    }

    /// Whether the test holds for some field of the column, and for half of those with a value.
    /// One character, such as `-`, is no value, nor is a word such as NaN that fails the test.
    template <class Test>
    bool is_true_of_most(std::size_t column, Test test) const {
        std::size_t passed = 0;
        std::size_t given = 0;
        for (sampled_row const& row : data_) {
            if (column >= row.fields.size() || row.fields[column].kind == field_kind::empty ||
                (row.fields[column].value.size() == 1 && options_.from != format::nb201_index))
                continue;
            bool const passes = test(row.fields[column], row);
            std::string const word = lower_case(row.fields[column].value.substr(0, 5));
            passed += passes ? 1 : 0;
            given += passes || !(row.is_comment || word == "nan" || word == "none" ||
                                 word == "null" || word == "na")
                         ? 1
                         : 0;
        }
        return passed > 0 && 2 * passed >= given;
    }

    bool holds(std::size_t column, field_kind kind) const {
        return is_true_of_most(column,
                               [&](sampled_field const& f, auto const&) { return f.kind == kind; });
    }

    /// The columns that may hold the operations for this column of matrices. Only those of the best
    /// kind are given: under a header such as "ops", or else lists of names, or else other lists as
    /// long as the matrices, or last of all square ones, which may be one-hot rows.
    std::vector<std::size_t> operations_for(std::size_t matrix) const {
        std::vector<std::size_t> best;
        int best_rank = 0;
        for (std::size_t column = 0; column < found_.width; ++column) {
            bool const is_known =
                !found_.header.empty() && is_among(lower_case(found_.header[column]), all_ops_keys);
            bool const fits =
                column != matrix &&
                is_true_of_most(column, [&](sampled_field const& f, sampled_row const& row) {
                    return (f.kind == field_kind::operations || f.kind == field_kind::matrix) &&
                           (is_known ||
                            (matrix < row.fields.size() && f.length <= row.fields[matrix].length &&
                             (f.has_names || f.length == row.fields[matrix].length)));
                });
            if (!fits)
                continue;
            int const rank =
                is_known ? 4
                : is_true_of_most(column, [](auto const& f, auto const&) { return f.has_names; })
                    ? 3
                : holds(column, field_kind::matrix) ? 1
                                                    : 2;
            if (rank > best_rank)
                best.clear();
            if (rank >= best_rank)
                best.push_back(column);
            best_rank = std::max(best_rank, rank);
        }
        return best;
    }

    std::vector<graph_columns> find_candidates() const {
        std::vector<graph_columns> candidates;
        for (std::size_t column = 0; column < found_.width && candidates.size() < 20; ++column) {
            if (holds(column, field_kind::graph))
                candidates.push_back({column});
            else if (holds(column, field_kind::matrix) &&
                     (!options_.from || options_.from == format::table ||
                      options_.from == format::cell) &&
                     (found_.header.empty() ||
                      !is_among(lower_case(found_.header[column]), all_ops_keys)))
                for (std::size_t const operations : operations_for(column))
                    candidates.push_back({column, operations});
        }
        // An export gives way to another column, which may be the genotype that it stands for.
        auto others = candidates;
        std::erase_if(others, [&](graph_columns c) {
            return is_true_of_most(
                c.graph, [](auto const& f, auto const&) { return is_an_export(f.value); });
        });
        return others.empty() ? candidates : others;
    }

    /// By its name, or else by its number from 1.
    std::optional<std::size_t> column_called(std::string_view name) const {
        name = trimmed(name);
        if (auto const named = std::ranges::find(found_.header, name);
            named != found_.header.end() && std::ranges::count(found_.header, name) == 1)
            return named - found_.header.begin();
        std::size_t const number = number_in<std::size_t>(name).value_or(0);
        return number >= 1 && number <= found_.width ? std::optional(number - 1) : std::nullopt;
    }

    /// `names` is one column, or MATRIX,OPERATIONS. Sets the columns, or else the objection.
    void choose(std::string const& names, std::vector<graph_columns> candidates) {
        auto const comma = names.find(',');
        auto const column = column_called(names);
        if (!column && comma != std::string::npos && column_called(names.substr(0, comma)) &&
            column_called(names.substr(comma + 1))) {
            found_.columns = {*column_called(names.substr(0, comma)),
                              column_called(names.substr(comma + 1))};
        } else if (!column) {
            found_.objection =
                std::ranges::count(found_.header, names) > 1
                    ? "several columns are called " + repr(names) + "; give its number from 1"
                    : "there is no column " + repr(names) + "; " + described_columns();
        } else {
            std::erase_if(candidates, [&](graph_columns c) {
                return c.graph != column && c.operations != column;
            });
            if (candidates.size() > 1)
                object_to_several(candidates);
            else
                found_.columns = candidates.empty() ? graph_columns{*column} : candidates[0];
        }
        found_.has_graphs |= found_.columns && (found_.width > 1 || !found_.header.empty());
    }

    std::string described_columns() const {
        if (found_.header.empty())
            return "the table has no header, so its columns are 1 to " +
                   std::to_string(found_.width);
        std::string list;
        for (std::size_t i = 0; i < found_.width && i < 40; ++i)
            list.append(i == 0 ? "the columns are " : ", ") += repr(found_.header[i].substr(0, 40));
        return list;
    }

    void object_to_several(std::vector<graph_columns> const& candidates) {
        found_.objection = "several columns hold graphs; choose one with";
        for (graph_columns const& c : candidates)
            found_.objection.append(&c == candidates.data() ? " " : " or ") +=
                option("column", found_.name_of(c.graph) +
                                     (c.operations ? ',' + found_.name_of(*c.operations) : ""));
    }

    /// A header without rows is no error, if --from or one of its names says that it is for graphs.
    void object_to_no_column() {
        if (data_.empty() &&
            (options_.from == format::table ||
             (!found_.has_title && std::ranges::any_of(found_.header, mentions_graphs))))
            return;
        found_.objection =
            "no column holds graphs in a spelling that igh knows, and " + described_columns();
        for (std::size_t column = 0; column < found_.width; ++column)
            if (holds(column, field_kind::matrix))
                found_.objection =
                    "the column " + repr(found_.name_of(column)) +
                    " holds matrices, but no column holds their operations; name both "
                    "with " +
                    option("column", "MATRIX,OPERATIONS");
    }

    table_sample sample_;
    read_options const& options_;
    table_layout found_;
    rows data_; // The rows of the sample below the header.
};

} // namespace

std::string table_layout::name_of(std::size_t column) const {
    bool const is_named = column < header.size() && !header[column].empty() &&
                          std::ranges::count(header, header[column]) == 1;
    return is_named ? header[column] : std::to_string(column + 1);
}

table_layout find_layout(text_window& text, read_options const& options) {
    return layout_finder(sample_table(text, options), options).run();
}

} // namespace igh::io::detail
