#include "peers.hpp"

#include <bliss/graph.hh>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

// nauty's header spells this C keyword, and comes last because it defines many short macros.
#define _Thread_local thread_local
#include <nauty/nausparse.h>

namespace igh::test {

color_classes::color_classes(colored_graph const& g) : row(g.order()), continues(g.order()) {
    auto const color_of = [&](int v) -> color const& {
        return g.colors[static_cast<std::size_t>(v)];
    };
    std::iota(row.begin(), row.end(), 0);
    std::sort(row.begin(), row.end(), [&](int u, int v) { return color_of(u) < color_of(v); });
    for (std::size_t i = 0; i + 1 < row.size(); ++i)
        continues[i] = color_of(row[i]) == color_of(row[i + 1]) ? 1 : 0;
}

colored_graph as_undirected(colored_graph const& g) {
    auto const n = static_cast<vertex_id>(g.order());
    colored_graph layered{g.colors, {}};
    layered.colors.resize(2 * g.order(), color::of_edge("out"));
    layered.colors.resize(3 * g.order(), color::of_edge("in"));
    auto const join = [&](vertex_id u, vertex_id v) {
        layered.edges.insert(layered.edges.end(), {{u, v}, {v, u}});
    };
    for (vertex_id v = 0; v < n; ++v) {
        join(v, n + v);
        join(v, 2 * n + v);
    }
    for (auto const [source, target] : g.edges)
        join(n + source, 2 * n + target);
    return layered;
}

dense_nauty::dense_nauty(colored_graph const& g)
    : classes_(g),
      words_(SETWORDSNEEDED(static_cast<int>(g.order()))),
      rows_(g.order() * static_cast<std::size_t>(words_)) {
    for (auto const [source, target] : g.edges)
        ADDONEARC(rows_.data(), source, target, words_);
}

void dense_nauty::run(result& out) {
    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    options.digraph = TRUE;
    options.defaultptn = FALSE;
    out.row = classes_.row;
    out.continues = classes_.continues;
    out.orbit.resize(out.row.size());
    out.form.resize(rows_.size());
    statsblk stats;
    densenauty(rows_.data(), out.row.data(), out.continues.data(), out.orbit.data(), &options,
               &stats, words_, static_cast<int>(out.row.size()), out.form.data());
    out.group_order =
        stats.grpsize2 == 0 ? stats.grpsize1 : stats.grpsize1 * std::pow(10.0, stats.grpsize2);
}

sparse_nauty::sparse_nauty(colored_graph const& g)
    : classes_(g), starts_(g.order()), degrees_(g.order()) {
    auto edges = g.edges;
    std::sort(edges.begin(), edges.end());
    for (auto const [source, target] : edges) {
        if (degrees_[source]++ == 0)
            starts_[source] = targets_.size();
        targets_.push_back(static_cast<int>(target));
    }
}

void sparse_nauty::run(mode how) {
    DEFAULTOPTIONS_SPARSEDIGRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.digraph = how == mode::undirected ? FALSE : TRUE;
    if (how != mode::directed_with_invariant)
        options.invarproc = nullptr;
    sparsegraph g{};
    g.nv = static_cast<int>(degrees_.size());
    g.nde = g.elen = targets_.size();
    g.vlen = g.dlen = degrees_.size();
    g.v = starts_.data();
    g.d = degrees_.data();
    g.e = targets_.data();
    static sparsegraph form{};
    static dense_nauty::result work;
    work.row = classes_.row;
    work.continues = classes_.continues;
    work.orbit.resize(degrees_.size());
    statsblk stats;
    sparsenauty(&g, work.row.data(), work.continues.data(), work.orbit.data(), &options, &stats,
                &form);
}

bliss_graph::bliss_graph(colored_graph const& g) : graph_(std::make_shared<bliss::Digraph>()) {
    std::map<color, unsigned> numbers;
    for (color const& c : g.colors)
        graph_->add_vertex(
            numbers.try_emplace(c, static_cast<unsigned>(numbers.size())).first->second);
    for (auto const [source, target] : g.edges)
        graph_->add_edge(source, target);
}

long double bliss_graph::run() {
    bliss::Stats stats;
    std::unique_ptr<bliss::Digraph> const form(
        graph_->permute(graph_->canonical_form(stats, nullptr, nullptr)));
    return stats.get_group_size_approx();
}

} // namespace igh::test
