#include "edits.hpp"

#include "workloads.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

namespace igh::test {
namespace {

std::size_t delete_vertex(colored_graph& g, vertex_id v) {
    constexpr std::ptrdiff_t most_edges = 8;
    auto const touches = [v](edge e) { return e.source == v || e.target == v; };
    if (std::ranges::count_if(g.edges, touches) > most_edges)
        return 0;
    std::size_t const cost = 1 + std::erase_if(g.edges, touches);
    g.colors.erase(g.colors.begin() + v);
    for (auto& [source, target] : g.edges) {
        source -= source > v ? 1 : 0;
        target -= target > v ? 1 : 0;
    }
    return cost;
}

/// A graph with the labels of the edges from each vertex to each, sorted.
struct label_matrix {
    label_matrix(colored_graph const& g, std::size_t size) : colors(size), labels(size * size) {
        std::vector<std::size_t> place(g.order());
        std::map<vertex_id, vertex_id> head;
        for (std::size_t v = 0, next = 0; v < g.order(); ++v)
            if (!g.colors[v].is_edge())
                colors[place[v] = next++] = g.colors[v];
        for (auto const [source, target] : g.edges)
            head[source] = target;
        for (auto const [source, target] : g.edges) {
            bool const is_labeled = g.colors[target].is_edge();
            if (!g.colors[source].is_edge())
                labels[place[source] * size + place[is_labeled ? head[target] : target]].push_back(
                    is_labeled ? g.colors[target] : 0);
        }
        std::ranges::for_each(labels, std::ranges::sort);
    }

    std::vector<std::optional<color>> colors;
    std::vector<std::vector<color>> labels;
};

} // namespace

colored_graph random_labeled(unsigned most_vertices, unsigned labels, random_engine& random) {
    auto const order = static_cast<unsigned>(random() % (most_vertices + 1));
    if (order == 0)
        return {};
    colored_graph g = random_multigraph(order, random() % 14, 1 + random() % 3, random);
    for (std::size_t e = g.edges.size(); labels > 0 && e-- > 0;) {
        if (random() % 2 == 0)
            continue;
        auto const middle = static_cast<vertex_id>(g.order());
        g.colors.push_back(color::of_edge(random() % labels));
        g.edges.push_back({middle, std::exchange(g.edges[e].target, middle)});
    }
    return shuffled(g, random);
}

void plant_single_edits(colored_graph& g, unsigned edits, bool undirected, random_engine& random) {
    for (edge last{}; edits-- > 0;) {
        auto const any = [&] { return static_cast<vertex_id>(random() % g.order()); };
        // An edit often touches the one before, as when an edge is moved.
        edge e{random() % 3 == 0 ? last.source : any(), any()};
        auto const kind = random() % 10;
        if (kind < 4) {
            e = g.edges[random() % g.edges.size()];
            g.edges.erase(std::ranges::find(g.edges, e));
            if (undirected)
                g.edges.erase(std::ranges::find(g.edges, edge{e.target, e.source}));
        } else if (kind < 8 && e.source != e.target) {
            g.edges.push_back(e);
            if (undirected)
                g.edges.push_back({e.target, e.source});
        } else if (kind == 8) {
            g.colors[e.source] = "other";
        } else {
            e.source = static_cast<vertex_id>(g.order());
            g.colors.emplace_back(0);
        }
        last = e;
    }
}

std::map<std::string, colored_graph> featureless_graphs(unsigned order, random_engine& random) {
    std::map<std::string, colored_graph> all;
    auto const link = [&](char const* name, vertex_id u, vertex_id v) {
        colored_graph& g = all[name];
        g.colors.resize(std::max<std::size_t>({g.order(), u + 1, v + 1}));
        if (u != v)
            g.edges.insert(g.edges.end(), {{u, v}, {v, u}});
    };
    std::vector<vertex_id> ends(order);
    std::iota(ends.begin(), ends.end(), 0);
    for (unsigned matching = 0; matching < 3; ++matching) {
        std::ranges::shuffle(ends, random);
        for (std::size_t i = 0; i + 1 < order; i += 2)
            link("regular", ends[i], ends[i + 1]);
    }
    auto const side = static_cast<vertex_id>(std::sqrt(order));
    for (vertex_id v = 0; v < side * side; ++v) {
        for (vertex_id const next :
             {v / side * side + (v + 1) % side, (v + side) % (side * side)}) {
            link("torus", v, next);
            link("grid", v, std::max(v, next));
        }
    }
    unsigned stages = 1;
    while ((stages + 2) << (stages + 1) <= order + order / 8)
        ++stages;
    colored_graph& butterfly = all["butterfly"] = fft_butterfly(stages);
    std::ranges::fill(butterfly.colors, 0);
    return all;
}

colored_graph random_molecule(unsigned atoms, random_engine& random) {
    colored_graph g;
    while (g.order() < atoms)
        g.colors.emplace_back(random() % 4 != 0 ? "C" : random() % 2 == 0 ? "N" : "O");
    auto const bond = [&](vertex_id u, vertex_id v) {
        color const label = color::of_edge(random() % 4 == 0 ? 2 : 1);
        for (edge const e : {edge{u, v}, {v, u}}) {
            auto const middle = static_cast<vertex_id>(g.order());
            g.colors.push_back(label);
            g.edges.insert(g.edges.end(), {{e.source, middle}, {middle, e.target}});
        }
    };
    for (vertex_id v = 1; v < atoms; ++v)
        bond(v, v - (v > 1 && random() % 3 == 0 ? 2 : 1));
    for (auto const first : {random() % (atoms - 5), random() % (atoms - 5)})
        bond(static_cast<vertex_id>(first), static_cast<vertex_id>(first + 5));
    return g;
}

std::size_t plant_edits(colored_graph& g, unsigned changes, random_engine& random) {
    auto const vertex = [&] { return static_cast<vertex_id>(random() % g.order()); };
    std::size_t cost = 0;
    while (changes-- > 0) {
        color const c = g.colors[vertex()];
        edge& e = g.edges[random() % g.edges.size()];
        switch (random() % 6) {
        case 0:
            g.colors[vertex()] = c;
            cost += 1;
            break;
        case 1:
            g.colors.push_back(c);
            g.edges.push_back({static_cast<vertex_id>(g.order() - 1),
                               std::exchange(e.target, static_cast<vertex_id>(g.order() - 1))});
            cost += 4;
            break;
        case 2:
            cost += delete_vertex(g, vertex());
            break;
        case 3:
            g.edges.push_back({vertex(), vertex()});
            cost += 1;
            break;
        case 4:
            e = g.edges.back();
            g.edges.pop_back();
            cost += 1;
            break;
        default:
            e.source = vertex();
            cost += 2;
        }
    }
    return cost;
}

std::size_t distance_by_brute_force(colored_graph const& g, colored_graph const& h) {
    auto const order = [](colored_graph const& x) {
        return x.order() -
               static_cast<std::size_t>(std::ranges::count_if(x.colors, &color::is_edge));
    };
    std::size_t const n = std::max(order(g), order(h));
    label_matrix const a(g, n);
    label_matrix const b(h, n);
    std::vector<std::size_t> image(n);
    std::iota(image.begin(), image.end(), 0);
    std::size_t best = SIZE_MAX;
    std::vector<color> common;
    do {
        std::size_t cost = 0;
        for (std::size_t u = 0; u < n; ++u) {
            cost += a.colors[u] != b.colors[image[u]] ? 1 : 0;
            for (std::size_t v = 0; v < n; ++v) {
                auto const& own = a.labels[u * n + v];
                auto const& other = b.labels[image[u] * n + image[v]];
                common.clear();
                std::ranges::set_intersection(own, other, std::back_inserter(common));
                cost += std::max(own.size(), other.size()) - common.size();
            }
        }
        best = std::min(best, cost);
    } while (std::ranges::next_permutation(image).found);
    return best;
}

} // namespace igh::test
