// NAS-Bench-201's strings put operations on edges, and sum at the nodes. Here the operations are
// the vertices, and a sum or a skip is only a way for a tensor to reach one. That is the
// dataflow of <igh/architecture/architecture.hpp>, made in one pass for the commonest input.

#include "architecture/nb201_entries.hpp"
#include "io/input_file.hpp"
#include "io/json/json.hpp"
#include "io/spellings/spellings.hpp"
#include "nasbench.hpp"

#include <igh/architecture/spelling.hpp>
#include <igh/graph/prune.hpp>

#include <re2/re2.h>

#include <algorithm>
#include <map>

namespace igh::io::detail {
namespace {

/// The vertices whose outputs add up to a node's tensor, each with how often it is added.
using sum = std::map<vertex_id, std::uint64_t>;

} // namespace

format parse_nb201(std::string_view text, input_file& in, record& r) {
    colored_graph& g = r.graph;
    if (find_invalid_utf8(text) != std::string::npos)
        throw input_error("the text is not UTF-8");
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
    std::vector<sum> nodes{{{0, 1}}};
    std::vector<std::size_t> sources{0}; // The node that each vertex reads.
    std::vector<std::uint64_t> terms{1}; // In each node's sum, with repeats.
    std::uint64_t edges = 0;
    g.colors.assign(1, input_color);
    auto const begin_node = [&] {
        nodes.emplace_back();
        terms.push_back(0);
    };
    for_each_nb201_entry(text, begin_node, [&](std::string_view op, std::size_t source) {
        if (op == "skip_connect") {
            terms.back() += terms[source];
            for (auto const& [v, times] : nodes[source])
                nodes.back()[v] += times;
        } else if (op != "none") {
            warn_if_it_looks_trivial(op, in);
            ++terms.back();
            edges += terms[source];
            nodes.back()[static_cast<vertex_id>(g.order())] = 1;
            g.colors.emplace_back(op);
            sources.push_back(source);
        }
        check_size(g.order(), edges + terms.back());
    });
    g.colors.emplace_back(output_color);
    sources.push_back(nodes.size() - 1);

    for (vertex_id v = 1; v < g.order(); ++v)
        for (auto const& [u, times] : nodes[sources[v]])
            g.edges.insert(g.edges.end(), times, {u, v});
    g = induced_subgraph(g, live_vertices(g, {{0}, {static_cast<vertex_id>(g.order() - 1)}}));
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
