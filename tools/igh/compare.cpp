#include "cli/shared_options.hpp"
#include "commands.hpp"
#include "input.hpp"

#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/difference.hpp>

namespace igh::cli {
namespace {

/// One graph from each of two files, or both from one.
std::vector<io::record> read_pair(input& source) {
    arguments const files = source.files();
    if (files.size() > 2)
        throw input_error("expected two files, not " + std::to_string(files.size()));
    std::size_t const each = 2 / files.size();
    std::vector<io::record> pair;
    std::vector<std::size_t> found(files.size());
    source.read(files, [&](io::record& r) {
        if (++found[r.file] > each)
            return;
        r.label = each == 1 ? files[r.file] : r.label;
        pair.push_back(std::move(r));
    });
    for (std::size_t i = 0; i < files.size(); ++i)
        if (found[i] != each)
            throw input_error(files[i] + " has " + counted(found[i], "graph") +
                              "; compare takes one from each of two files, or two from one, and "
                              "dedupe takes any number");
    return pair;
}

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

std::string explanation(std::vector<io::record> const& pair) {
    auto const found = first_difference(pair[0].graph, pair[1].graph);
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
    options o("igh compare [OPTIONS] A B", "Decides by canonical form whether two graphs are "
                                           "isomorphic. If so it prints the vertex of\n"
                                           "B for each vertex of A, with status 0; if not, what "
                                           "differs, with status 1. One file with\n"
                                           "two graphs does as well as two files.");
    input source(o);
    search_options search;
    add_time_limit(o, search);
    o.parse(given);

    auto const pair = read_pair(source);
    auto const mapping = find_isomorphism_by_canonical_form(pair[0].graph, pair[1].graph, search);
    std::string text = mapping ? "isomorphic\n" : "not isomorphic\n" + explanation(pair);
    for (vertex_id v = 0; mapping && v < mapping->size(); ++v)
        text += io::on_one_line(pair[0].vertex_name(v)) + " -> " +
                io::on_one_line(pair[1].vertex_name((*mapping)[v])) + '\n';
    print(text);
    if (mapping && !source.not_covered().empty())
        complain("note: " + source.not_covered());
    return std::max(source.finish("2 graphs compared"), mapping ? yes : no);
}

} // namespace igh::cli
