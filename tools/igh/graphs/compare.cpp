#include "cli/input.hpp"
#include "cli/shared_options.hpp"
#include "igh/commands.hpp"
#include "internal.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/find_isomorphism.hpp>

namespace igh::cli {
namespace {

/// Graphs that refinement finds alike have one key. It takes quadratic time, so it is spelled out
/// only where that is under a second.
std::string shared_key_remark(colored_graph const& g, colored_graph const& h) {
    if (any_invariant refined = make_invariant("igh-fast"); refined(g) != refined(h))
        return "";
    any_invariant key_of = make_invariant("igh-md5");
    bool const quick = g.order() <= key_of.info().max_vertices &&
                       g.order() * (g.order() + g.edges.size()) <= std::size_t{1} << 26;
    return "yet they share the NAS-Bench-101 key (igh-md5 hash)" + (quick ? ' ' + key_of(g) : "") +
           '\n';
}

/// In the words of the files, in which a colored edge is no vertex. Empty if the graphs have no
/// such edge, or the same number of each color.
std::string difference_of_edge_colors(std::vector<io::record> const& pair) {
    std::map<color, std::array<std::size_t, 2>> counts;
    for (std::size_t side = 0; side < 2; ++side)
        for (color const& c : pair[side].graph.colors)
            if (c.is_edge())
                ++counts[c.edge_label()][side];
    for (auto const& [label, both] : counts)
        if (both[0] != both[1])
            return "edges with color " + repr(label) + ": " + std::to_string(both[0]) + " in " +
                   io::on_one_line(pair[0].label) + ", " + std::to_string(both[1]) + " in " +
                   io::on_one_line(pair[1].label) + '\n';
    return {};
}

std::string explanation(std::vector<io::record> const& pair) {
    // A model's edges are colored by their operands, which say less than its operators.
    if (std::string edges = difference_of_edge_colors(pair); !edges.empty() && !pair[0].model_level)
        return edges;
    bool const undirected =
        std::ranges::all_of(pair,
                            [](io::record const& r) {
                                return r.undirected && !igh::detail::one_way_edge(r.graph);
                            }) &&
        !(pair[0].graph.edges.empty() && pair[1].graph.edges.empty());
    auto const found = igh::detail::first_difference_as(pair[0].graph, pair[1].graph, undirected);
    std::string text;
    if (found) {
        text = found->counted + ':';
        for (std::size_t side = 0; side < 2; ++side) {
            text += (side == 0 ? " " : ", ") + std::to_string(found->counts[side]) + " in " +
                    io::on_one_line(pair[side].label);
            if (found->example && found->counts[side] > found->counts[1 - side])
                text +=
                    " (such as " + io::on_one_line(pair[side].vertex_name(*found->example)) + ')';
        }
    } else {
        text = "their canonical forms differ, though color refinement finds them alike";
    }
    return text + '\n' + shared_key_remark(pair[0].graph, pair[1].graph);
}

} // namespace

int compare_command(arguments const& given) {
    options o("igh compare [OPTIONS] A B",
              "Decides exactly whether two graphs are "
              "isomorphic. If so it prints the vertex of\n"
              "B for each vertex of A, with status 0; if not, what "
              "differs, with status 1. One file with\n"
              "two graphs does as well as two files.",
              "igh compare --detail weights old.onnx new.onnx");
    input source(o);
    search_options search;
    add_time_limit(o, search);
    o.parse(given);

    auto const pair = source.read_pair("compare");
    auto const mapping = find_isomorphism(pair[0].graph, pair[1].graph, search);
    std::string text = mapping ? "isomorphic\n" : "not isomorphic\n" + explanation(pair);
    if (std::string const fewer =
            mapping ? "" : source.reader().narrowing(pair[0].graph, pair[1].graph);
        !fewer.empty())
        text += fewer + '\n';
    for (vertex_id v = 0; mapping && v < mapping->size(); ++v)
        if (!pair[0].graph.colors[v].is_edge())
            text += io::on_one_line(pair[0].vertex_name(v)) + " -> " +
                    io::on_one_line(pair[1].vertex_name((*mapping)[v])) + '\n';
    print(text);
    if (mapping && !source.not_covered().empty())
        complain("note: " + source.not_covered());
    if (!mapping)
        summarize("igh diff, with the same arguments, shows where they differ");
    return std::max(source.finish("2 graphs compared"), mapping ? yes : no);
}

} // namespace igh::cli
