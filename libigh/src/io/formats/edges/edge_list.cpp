// A source and a target on each line, perhaps with a weight or with networkx's dict of attributes.

#include "edge_lines.hpp"
#include "edges.hpp"
#include "io/formats/json/json.hpp"
#include "io/reader/input_file.hpp"

#include <igh/system/string_table.hpp>

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

class edge_list_reader {
public:
    edge_list_reader(input_file& in, std::vector<std::string> const& lines)
        : in_(in),
          g_(in.rules(), false),
          seen_(lines, in.options().first_line == edge_list_start::header),
          may_be_a_matrix_(may_be_a_matrix(lines)) {}

    void run() {
        line_.cuts_comments = in_.options().comments;
        pass_over_the_preamble();
        std::size_t first_line = in_.text.line_at();
        std::optional<std::string> first;
        bool may_be_counts = false;
        bool first_has_values = false;
        while (auto const line = next_line()) {
            line_.split(*line);
            if (line_.delimiter() == ' ' && line_.fields.size() > 1 &&
                line_.fields[1].starts_with('#'))
                doubt_a_comment(*line);
            if (line_.is_empty() || (!columns_.empty() && line == first))
                continue;
            if (first) {
                add_line();
                continue;
            }
            first = *line;
            first_line = in_.text.line_at();
            first_has_values = !line_.dict.empty() || (line_.fields.size() > 2 && line != "0,1,2");
            may_be_counts = read_first_line();
        }
        in_.move_to(first_line);
        edge_list_start const told = in_.options().first_line;
        if (may_be_counts && told == edge_list_start::counts)
            add_lone_vertices();
        else if (may_be_counts)
            doubt_the_first_edge(*first);
        if (first && told == edge_list_start::unknown && columns_.empty() && !first_has_values)
            doubt_a_header(*first);
        if (may_be_a_matrix_ && !in_.options().from)
            in_.doubt("the lines may be edges, or the rows of a matrix", format::matrix,
                      "reads rows, and " + option("from", "edge-list") + " edges");
        in_.color(g_);
    }

private:
    void doubt_a_comment(std::string_view line) const {
        if (!in_.options().comments &&
            (!seen_.are_numbers || seen_.rows <= (seen_.has_header ? 1 : 0)))
            throw input_error(repr(line.substr(0, 60)) + " may be an edge, or have a comment; " +
                              option("comments", "no") + " reads it as an edge, and " +
                              option("comments", "yes") + " passes over the comment");
    }

    std::optional<std::string_view> next_line() {
        while (auto const line = in_.text.next_line()) {
            in_.move_to(in_.text.line_at());
            if (!is_comment(*line) || in_.options().comments == false)
                return line;
            if (may_be_an_edge(*line))
                doubt_a_comment(*line);
            in_.warn_of_comment();
        }
        return std::nullopt;
    }

    void pass_over_the_preamble() {
        for (std::size_t i = 0; i < seen_.preamble; ++i)
            if (std::string_view const line = next_line().value_or("");
                !names_the_delimiter(line) && line.find_first_not_of(",; \t") != std::string::npos)
                in_.warn("what stands above the list is passed over");
    }

    /// Returns whether the line may be the counts.
    bool read_first_line() {
        edge_list_start const told = in_.options().first_line;
        if (auto const ends = ends_in_header(line_.fields);
            told == edge_list_start::header || (ends && told == edge_list_start::unknown)) {
            std::size_t const index = line_.fields[0].empty() ? 1 : 0; // pandas's.
            ends_ = ends.value_or(std::array{index, index + 1});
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
        // One missing value makes pandas write a whole column of integers as floats.
        std::string whole;
        if (seen_.are_numbers && name.find('.') != std::string::npos &&
            !in_.options().keep_spelling)
            if (auto const number = as_whole_number(name))
                name = whole = std::to_string(*number);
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
                throw input_error("the first line, " + repr(first) +
                                  ", may count the vertices and edges of a "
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
        throw input_error("the first line, " + repr(first) +
                          ", may be an edge or the numbers of vertices and edges; say which with " +
                          option("first_line", "edge") + " or " + option("first_line", "counts"));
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

    /// A header's names occur nowhere else. Numbers are no header, but for pandas's own 0,1.
    void doubt_a_header(std::string const& first) {
        auto const is_of_the_first_line = [](marked_edge const& e) {
            return std::min(e.ends.source, e.ends.target) < 2;
        };
        if (g_.ends.size() < 2 || g_.ends[0].ends != edge{0, 1} ||
            std::ranges::any_of(std::span(g_.ends).subspan(1), is_of_the_first_line) ||
            (seen_.are_numbers && !first.starts_with("0,1")))
            return;
        throw input_error(
            "the first line, " + repr(first.substr(0, 60)) +
            ", may be a header, since its names occur nowhere else; say what it is with " +
            option("first_line", "header") + " or " + option("first_line", "edge"));
    }

    input_file& in_;
    attributed_graph g_;
    likeness seen_;
    bool may_be_a_matrix_;
    name_index names_;
    line_splitter line_;
    std::vector<std::string> columns_;
    std::array<std::size_t, 2> ends_{0, 1};
    std::uint64_t order_ = 0;
    std::uint64_t edges_ = 0;
};

} // namespace

void read_edge_list(input_file& in) {
    if (in.text.drop_blanks())
        in.add(in.text.line_at(), [&](record&) {
            edge_list_reader(in, opening{"", in.text, 0, in.options()}.lines()).run();
            return format::edge_list;
        });
}

} // namespace igh::io::detail
