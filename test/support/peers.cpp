#include "peers.hpp"

#include <bliss/graph.hh>
#include <bliss/orbit.hh>
#if __has_include(<bliss/digraph.hh>) // From bliss 0.74 on.
#include <bliss/digraph.hh>
#define IGH_BLISS_TAKES_FUNCTIONS
#endif

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

// nauty's header spells this C keyword, and comes last because it defines many short macros.
#define _Thread_local thread_local
#include <nauty/traces.h>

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

dense_nauty::dense_nauty(colored_graph const& g, bool is_directed)
    : classes_(g),
      is_directed_(is_directed),
      words_(SETWORDSNEEDED(static_cast<int>(g.order()))),
      rows_(g.order() * static_cast<std::size_t>(words_)) {
    for (auto const [source, target] : g.edges)
        ADDONEARC(rows_.data(), source, target, words_);
}

void dense_nauty::run(result& out) {
    DEFAULTOPTIONS_GRAPH(options);
    options.getcanon = TRUE;
    options.digraph = is_directed_ ? TRUE : FALSE;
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

double sparse_nauty::run(mode how, bool sorts_form) {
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
    double order = 0;
    if (how == mode::traces) {
        DEFAULTOPTIONS_TRACES(options);
        options.getcanon = TRUE;
        options.defaultptn = FALSE;
        TracesStats stats;
        Traces(&g, work.row.data(), work.continues.data(), work.orbit.data(), &options, &stats,
               &form);
        order = std::log10(stats.grpsize1) + stats.grpsize2;
    } else {
        DEFAULTOPTIONS_SPARSEDIGRAPH(options);
        options.getcanon = TRUE;
        options.defaultptn = FALSE;
        options.digraph = how == mode::undirected ? FALSE : TRUE;
        if (how != mode::directed_with_invariant)
            options.invarproc = nullptr;
        statsblk stats;
        sparsenauty(&g, work.row.data(), work.continues.data(), work.orbit.data(), &options, &stats,
                    &form);
        order = std::log10(stats.grpsize1) + stats.grpsize2;
    }
    if (sorts_form)
        sortlists_sg(&form);
    return order;
}

bliss_graph::bliss_graph(colored_graph const& g, bool is_directed, heuristic choice) {
    auto const make = [&]<class Graph>(std::shared_ptr<Graph> const& made) {
        made->set_splitting_heuristic(choice == heuristic::fl    ? Graph::shs_fl
                                      : choice == heuristic::fsm ? Graph::shs_fsm
                                                                 : Graph::shs_flm);
        graph_ = made;
    };
    is_directed ? make(std::make_shared<bliss::Digraph>()) : make(std::make_shared<bliss::Graph>());
    std::map<color, unsigned> numbers;
    for (color const& c : g.colors)
        graph_->add_vertex(
            numbers.try_emplace(c, static_cast<unsigned>(numbers.size())).first->second);
    for (auto const [source, target] : g.edges)
        if (is_directed || source <= target)
            graph_->add_edge(source, target);
}

long double bliss_graph::run(bool makes_form) {
    bliss::Stats stats;
    bliss::Orbit orbits;
    orbits.init(makes_form ? 1 : graph_->get_nof_vertices());
    auto const merge = [](void* state, unsigned order, unsigned const* images) {
        for (unsigned v = 0; state != nullptr && v < order; ++v)
            if (images[v] != v)
                static_cast<bliss::Orbit*>(state)->merge_orbits(v, images[v]);
    };
    void* const state = makes_form ? nullptr : &orbits;
#ifdef IGH_BLISS_TAKES_FUNCTIONS
    auto const* const labeling = graph_->canonical_form(stats, std::bind_front(merge, state));
#else
    auto const* const labeling = graph_->canonical_form(stats, merge, state);
#endif
    std::unique_ptr<bliss::AbstractGraph> const form(makes_form ? graph_->permute(labeling)
                                                                : nullptr);
    return stats.get_group_size_approx();
}

} // namespace igh::test
