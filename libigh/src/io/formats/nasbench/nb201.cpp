// NAS-Bench-201's strings put operations on edges, and sum at the nodes. Here the operations are
// the vertices, and a sum or a skip is only a way for a tensor to reach one. That is the
// dataflow of <igh/space/described/architecture.hpp>, made in one pass for the commonest input.

#include "io/formats/json/json.hpp"
#include "io/formats/spellings/spellings.hpp"
#include "io/reader/input_file.hpp"
#include "nasbench.hpp"
#include "space/spellings/nb201_entries.hpp"

#include <igh/space/described/spelling.hpp>

#include <re2/re2.h>

#include <algorithm>

namespace igh::io::detail {
namespace {

/// Makes a cell's graph, with tables that last from cell to cell.
class dataflow {
public:
    void begin_cell() {
        terms_.resize(1);
        starts_.resize(1);
        vertices_.resize(1);
        vertices_[0].is_used = false;
        edges_ = 0;
    }

    void begin_node() {
        starts_.push_back(terms_.size());
        ways_ = 0;
    }

    void add_skip(std::size_t source) {
        for (std::size_t i = starts_[source]; i < starts_[source + 1]; ++i)
            add_term(terms_[i]);
    }

    /// An operation that no tensor reaches gets no vertex.
    void add_operation(std::string_view name, std::size_t source) {
        if (terms_of(source).empty())
            return;
        for (term const& t : terms_of(source))
            edges_ += t.times;
        terms_.push_back({static_cast<vertex_id>(vertices_.size()), 1});
        vertex& added = vertices_.emplace_back();
        added.name = name;
        added.source = source;
        check_size(vertices_.size(), edges_ + ++ways_);
    }

    /// Leaves out the vertices that do not lead to the output.
    void write(colored_graph& g) {
        begin_node();
        vertices_.push_back({{}, starts_.size() - 2});
        vertices_.back().is_used = !terms_of(vertices_.back().source).empty();
        for (std::size_t v = vertices_.size(); v-- > 1;)
            if (vertices_[v].is_used)
                for (term const& t : terms_of(vertices_[v].source))
                    vertices_[t.vertex].is_used = true;
        for (vertex& v : vertices_) {
            if (!v.is_used)
                continue;
            v.number = static_cast<vertex_id>(g.order());
            if (v.number == 0) {
                g.colors.emplace_back(input_color);
                continue;
            }
            g.colors.push_back(v.name.empty() ? color(output_color) : color(v.name));
            for (term const& t : terms_of(v.source))
                for (std::uint64_t i = 0; i < t.times; ++i)
                    g.edges.push_back({vertices_[t.vertex].number, v.number});
        }
    }

private:
    /// A vertex whose output is added so many times into a node's tensor.
    struct term {
        vertex_id vertex;
        std::uint64_t times;
    };

    struct vertex {
        std::string_view name;
        std::size_t source = 0; // The node that it reads.
        bool is_used = false;
        vertex_id number = 0;
    };

    std::span<term const> terms_of(std::size_t node) const {
        return std::span(terms_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
    }

    void add_term(term added) {
        check_size(0, edges_ + (ways_ += added.times));
        auto const first = terms_.begin() + static_cast<std::ptrdiff_t>(starts_.back());
        auto const place =
            std::ranges::lower_bound(first, terms_.end(), added.vertex, {}, &term::vertex);
        if (place != terms_.end() && place->vertex == added.vertex)
            place->times += added.times;
        else
            terms_.insert(place, added);
    }

    std::vector<term> terms_{{0, 1}}; // Node after node, each by ascending vertex.
    std::vector<std::size_t> starts_; // Of each node's terms.
    std::vector<vertex> vertices_;
    std::uint64_t edges_ = 0;
    std::uint64_t ways_ = 0; // The last node's terms, with their repeats.
};

} // namespace

format parse_nb201(std::string_view text, input_file& in, record& r) {
    read_options const& options = in.options();
    std::string tidy;
    if (!options.described_space &&
        (text.find(' ') != std::string::npos || text.find('\t') != std::string::npos)) {
        static RE2 const stray_blanks(R"([ \t]*([|~])[ \t]*)");
        RE2::GlobalReplace(&(tidy = text), stray_blanks, R"(\1)");
        text = tidy;
    }
    if (options.described_space || options.same)
        return parse_architecture_text(text, format::nb201, in, r);
    thread_local dataflow cell;
    cell.begin_cell();
    for_each_nb201_entry(
        text, [] { cell.begin_node(); },
        [&](std::string_view op, std::size_t source) {
            if (op == "skip_connect") {
                cell.add_skip(source);
            } else if (op != "none") {
                refuse_if_it_looks_trivial(op, in);
                cell.add_operation(op, source);
            }
        });
    cell.write(r.graph);
    if (options.keeps_encodings)
        r.encoding = parse_architecture(text, spelling::nb201);
    return format::nb201;
}

fit is_spelled_in_nb201(std::string_view text) {
    if (text.find('~') == std::string::npos || text.find('|') == std::string::npos)
        return fit::no;
    return text.front() == '|' && text.back() == '|' ? fit::certain : fit::possible;
}

verdict recognize_nb201(opening const& start) {
    if (start.line[0] != '|')
        return {fit_of_nb201_in_text(start)};
    for (std::string const& line : start.lines())
        if (line.find('~') != std::string::npos)
            return {fit::likely};
    return {fit::near, "there is no OPERATION~SOURCE between the bars"};
}

void read_nb201(input_file& in) {
    if (in.drop_comments() && in.text.view()[0] != '|' && read_nb201_in_text(in))
        return;
    if (starts_as_json(in))
        return read_json(in);
    in.add_lines("nb201", parse_nb201, true);
}

} // namespace igh::io::detail
