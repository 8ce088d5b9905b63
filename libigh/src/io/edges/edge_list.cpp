// A source and a target on each line, perhaps with a weight or with networkx's dict of attributes.

#include "edges.hpp"
#include "io/input_file.hpp"
#include "io/json/json.hpp"
#include "io/table/csv.hpp"

#include <igh/detail/string_table.hpp>

#include <algorithm>
#include <charconv>
#include <deque>
#include <utility>

namespace igh::io::detail {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Splits lines. The first decides what stands between the fields.
class line_splitter {
public:
    std::vector<std::string_view> fields;
    std::string_view dict;

    void split(std::string_view line) {
        if (line.find('"') == npos && line.find('{') == npos)
            line = trimmed(line.substr(0, std::min(line.find(" #"), line.find("\t#"))));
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

std::optional<std::uint64_t> as_count(std::string_view text) {
    std::uint64_t number = 0;
    auto const [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    return failure == std::errc() && stop == text.data() + text.size() ? std::optional(number)
                                                                       : std::nullopt;
}

/// The columns of the source and the target, if the fields are a header that names them.
std::optional<std::array<std::size_t, 2>>
ends_in_header(std::vector<std::string_view> const& fields) {
    std::array<std::size_t, 2> ends{npos, npos};
    for (std::size_t i = 0; i < fields.size() && i < 8; ++i) {
        std::string word = lower_case(fields[i]);
        std::erase_if(word, [](char c) { return c == '_' || c == ' '; });
        for (std::string_view const ending : {"id", "node"})
            word.resize(word.size() - (word.ends_with(ending) ? ending.size() : 0));
        word = ' ' + word + ' ';
        if (std::string_view(" source from src parent tail node1 ").find(word) != npos)
            ends[0] = std::min(ends[0], i);
        if (std::string_view(" target to dst dest destination child head node2 ").find(word) !=
            npos)
            ends[1] = std::min(ends[1], i);
    }
    return ends[0] != npos && ends[1] != npos ? std::optional(ends) : std::nullopt;
}

class edge_list_reader {
public:
    explicit edge_list_reader(input_file& in) : in_(in), g_(in.rules(), false) {}

    void run() {
        std::size_t const first_line = in_.text.line_at();
        std::optional<std::string> counts; // The first line, if it may be those.
        bool is_first = true;
        while (auto const line = in_.next_line()) {
            in_.move_to(in_.text.line_at());
            line_.split(require_utf8(*line));
            if (!std::exchange(is_first, false))
                add_line();
            else if (read_first_line())
                counts = *line;
        }
        in_.move_to(first_line);
        if (counts && in_.options().first_line == edge_list_start::counts)
            add_lone_vertices();
        else if (counts)
            doubt_the_first_edge(*counts);
        else if (in_.options().first_line == edge_list_start::unknown && columns_.empty())
            doubt_a_header();
        in_.color(g_);
    }

private:
    /// Returns whether the line may be the counts.
    bool read_first_line() {
        edge_list_start const told = in_.options().first_line;
        if (auto const ends = ends_in_header(line_.fields);
            ends && told == edge_list_start::unknown) {
            ends_ = *ends;
            // Gephi capitalizes the names that have a meaning to igh.
            for (std::string_view const name : line_.fields)
                columns_.push_back(name == "Id" || name == "Weight" || name == "Label"
                                       ? lower_case(name)
                                       : std::string(name));
            return false;
        }
        bool const may_count = told != edge_list_start::edge && take_counts();
        if (told != edge_list_start::counts)
            add_line();
        else if (!may_count)
            throw input_error("the first line does not have the numbers of vertices and of edges");
        return may_count;
    }

    vertex_id vertex_of(std::string_view name) {
        if (name.empty())
            throw input_error("a vertex's name is empty");
        auto const [v, is_new] = names_.insert(name);
        return is_new ? g_.add_vertex(name) : v;
    }

    void add_line() {
        auto const& fields = line_.fields;
        if (fields.size() > std::max<std::size_t>(columns_.size(), 3) || fields.empty() ||
            (fields.size() == 1 && !line_.dict.empty()) ||
            (fields.size() == 3 && columns_.empty() && !color_of_numeral(fields[2])))
            throw input_error("expected two names and perhaps a weight, but the line has " +
                              std::to_string(fields.size()) +
                              " fields; a header `source target ...` can name more");
        if (fields.size() == 1 && columns_.empty())
            return void(vertex_of(fields[0]));
        if (fields.size() <= std::max(ends_[0], ends_[1]))
            throw input_error("the line ends before its source and its target");
        vertex_id const source = vertex_of(fields[ends_[0]]);
        std::size_t const e = g_.add_edge(source, vertex_of(fields[ends_[1]]), true);
        for (std::size_t i = 0; i < fields.size(); ++i) {
            bool const is_named = i < columns_.size();
            if (i == ends_[0] || i == ends_[1] || (is_named && columns_[i].empty()))
                continue; // A column without a name is pandas's index.
            if (is_named && columns_[i] == "Type" &&
                (fields[i] == "Directed" || fields[i] == "Undirected"))
                g_.ends[e].directed = fields[i] == "Directed";
            else
                g_.edges.set(g_.edges[is_named ? columns_[i] : "weight"], e, [&] {
                    return attribute_value{color_of_numeral(fields[i]).value_or(fields[i])};
                });
        }
        if (!line_.dict.empty() && line_.dict != "{}")
            set_edge_attributes(g_, e, line_.dict);
    }

    /// "n m", or Matrix Market's "n n m".
    bool take_counts() {
        auto const& fields = line_.fields;
        if (!line_.dict.empty() || fields.size() < 2 || fields.size() > 3 ||
            (fields.size() == 3 && fields[0] != fields[1]))
            return false;
        auto const order = as_count(fields[0]);
        auto const edges = as_count(fields.back());
        order_ = order.value_or(0);
        edges_ = edges.value_or(0);
        return order && edges;
    }

    void add_lone_vertices() {
        if (edges_ != g_.ends.size() || order_ < g_.names.size())
            throw input_error("the first line counts " + std::to_string(order_) + " vertices and " +
                              std::to_string(edges_) + " edges, but the list has " +
                              std::to_string(g_.names.size()) + " and " +
                              std::to_string(g_.ends.size()));
        check_size(order_, 0);
        for (std::uint64_t name = names_.find(std::to_string(order_)) ? 1 : 0;
             g_.names.size() < order_; ++name)
            vertex_of(std::to_string(name));
    }

    /// An undirected graph may be counted with each edge once and listed with each twice, or the
    /// reverse.
    void doubt_the_first_edge(std::string const& first) {
        std::uint64_t const rest = g_.ends.size() - 1;
        if (order_ == 0 || (edges_ != rest && edges_ != 2 * rest && 2 * edges_ != rest)) {
            if (edges_ > 0 && rest > 0 && starts_counted_graphs())
                in_.warn_of_loss(
                    "counts in " + in_.name(),
                    "the first line, " + repr(first) +
                        ", is read as an edge, but may count the vertices and edges of a "
                        "list that is cut short or is one of several; " +
                        option("first_line", "edge") +
                        " says that "
                        "it is an edge");
            return;
        }
        std::vector<bool> is_in_the_rest(g_.names.size());
        for (marked_edge const& e : std::span(g_.ends).subspan(1))
            is_in_the_rest[e.ends.source] = is_in_the_rest[e.ends.target] = true;
        if (std::cmp_less(order_, std::ranges::count(is_in_the_rest, true)))
            return;
        std::string const doubt = "the first line, " + repr(first) +
                                  ", may be an edge or the numbers of vertices and edges";
        std::string const remedy = "; say which with " + option("first_line", "edge") + " or " +
                                   option("first_line", "counts");
        if (!in_.options().from)
            throw input_error(doubt + remedy);
        in_.warn_of_loss("counts in " + in_.name(), doubt + ", and is read as an edge" + remedy);
    }

    /// Whether each stretch of lines has only vertices below the first number of the line before
    /// it, and is as long as the second says. The only stretch may be shorter.
    bool starts_counted_graphs() const {
        auto const number = [&](vertex_id v) { return as_count(g_.names[v]).value_or(UINT64_MAX); };
        for (std::size_t e = 0; e < g_.ends.size();) {
            std::uint64_t const order = number(g_.ends[e].ends.source);
            std::uint64_t const edges = number(g_.ends[e].ends.target);
            if (edges == 0 || (e > 0 && edges >= g_.ends.size() - e))
                return false;
            for (std::size_t const last = std::min<std::uint64_t>(e + edges, g_.ends.size() - 1);
                 ++e <= last;)
                if (std::max(number(g_.ends[e].ends.source), number(g_.ends[e].ends.target)) >=
                    order)
                    return false;
        }
        return true;
    }

    void doubt_a_header() {
        auto const is_number = [](std::string const& name) { return as_count(name).has_value(); };
        if (g_.names.size() > 2 && !is_number(g_.names[0]) && !is_number(g_.names[1]) &&
            std::all_of(g_.names.begin() + 2, g_.names.end(), is_number))
            in_.warn("header in " + in_.name(),
                     "the first line is read as an edge, though all other "
                     "names are numbers; put # before it if it is a header");
    }

    input_file& in_;
    attributed_graph g_;
    name_index names_;
    line_splitter line_;
    std::vector<std::string> columns_;
    std::array<std::size_t, 2> ends_{0, 1};
    std::uint64_t order_ = 0;
    std::uint64_t edges_ = 0;
};

/// What the first lines of a file have in common.
struct likeness {
    std::size_t odd_line = 0; // The first that is no edge, from 1.
    bool has_header = false;
    bool are_numbers = true;
    bool are_bits = true;
    bool has_dicts = false;
    bool has_a_path = false;     // Some name is a source and a target.
    bool has_odd_header = false; // Only the first line has names that are no numbers.
    std::size_t width = 0;

    explicit likeness(std::vector<std::string> const& lines) {
        line_splitter line;
        std::array<std::set<std::string>, 2> names;
        for (std::size_t i = 0; i < lines.size() && odd_line == 0; ++i) {
            line.split(lines[i]);
            auto const& fields = line.fields;
            has_header |= i == 0 && ends_in_header(fields);
            if (fields.size() < 2 ||
                (!has_header &&
                 (fields.size() > 3 || (fields.size() == 3 && !color_of_numeral(fields[2]))))) {
                odd_line = i + 1;
                continue;
            }
            width = std::max(width, fields.size());
            has_dicts |= !line.dict.empty();
            are_bits &= std::ranges::all_of(
                fields, [](auto field) { return field == "0" || field == "1"; });
            for (std::size_t side = 0; side < 2; ++side) {
                bool const is_number = as_count(fields[side]).has_value();
                are_numbers &= is_number;
                has_odd_header =
                    i == 0 ? !is_number && lines.size() > 1 : has_odd_header && is_number;
                has_a_path |= names[1 - side].contains(*names[side].emplace(fields[side]).first);
            }
        }
    }
};

} // namespace

verdict recognize_edge_list(opening const& start) {
    if (std::string_view("{[<|&:").find(start.line[0]) != npos)
        return {};
    auto const lines = start.lines();
    likeness const seen(lines);
    if (seen.odd_line == 1)
        return {};
    // Fields between commas are more likely a table's, which has its own objection.
    if (!seen.has_header && !seen.has_dicts && !seen.are_numbers &&
        (!seen.has_a_path || seen.has_odd_header) && start.line.find_first_of(",;") != npos)
        return {};
    if (seen.has_odd_header && !seen.has_header)
        return {fit::near, "the first line may be a header; put # before it if it is"};
    if (seen.odd_line != 0)
        return {fit::near, repr(lines[seen.odd_line - 1].substr(0, 40)) +
                               " is not two names and perhaps a weight"};
    if (seen.are_bits && !seen.has_dicts && lines.size() == seen.width)
        return {fit::near, "the lines may as well be the rows of a matrix"};
    if (seen.are_numbers && lines.size() == 1 && start.line.ends_with(" 0") && !seen.has_dicts)
        return {fit::near, "its one line may as well count vertices and edges"};
    // A list in which only some lines are vcolg by chance is no vcolg.
    bool const is_all_vcolg = std::ranges::all_of(lines, [](std::string line) {
        std::ranges::replace(line, '\t', ' ');
        return row_of(format::vcolg).is_spelled(line) >= fit::likely;
    });
    if (is_all_vcolg && seen.width == 3)
        return {};
    if (seen.has_header || seen.are_numbers || (seen.has_dicts && lines[0].find("{'") != npos) ||
        lines[0].ends_with("{}"))
        return {is_all_vcolg ? fit::possible : fit::certain};
    return seen.has_a_path
               ? verdict{fit::possible}
               : verdict{
                     fit::near,
                     "no name is both a source and a target, so the lines may be any two words"};
}

void read_edge_list(input_file& in) {
    if (in.drop_comments())
        in.add(in.text.line_at(), [&](record&) {
            edge_list_reader(in).run();
            return format::edge_list;
        });
}

} // namespace igh::io::detail
