#include "graph/topological.hpp"
#include "pair_order.hpp"

#include <igh/space/batches.hpp>
#include <igh/study/adversary.hpp>

#include <unordered_map>

namespace igh {
namespace {

/// Walks up by size, so the first repeated value gives the smallest pair of these spaces.
std::optional<graph_pair> search_small_spaces(any_invariant& f, unsigned max_vertices) {
    using enum space_kind;
    std::unordered_map<std::string, small_graph> first_with;
    std::vector<std::string> values;
    for (space s : {space{cell, 2, 5, all_edges, 3}, space{cell, 6, 6, 9, 3},
                    space{cell, 7, 7, all_edges, 1}, space{cell, 8, 8, 10, 1}}) {
        s.max_vertices = std::min(s.max_vertices, max_vertices);
        if (s.min_vertices > s.max_vertices)
            break;
        std::vector<small_graph> cells;
        enumerate(s, [&](small_graph const& g) { cells.push_back(g); });
        std::ranges::stable_sort(cells, {},
                                 [](small_graph const& g) { return detail::size_of(g); });
        for (std::span<small_graph const> rest = cells; !rest.empty();
             rest = rest.subspan(values.size())) {
            f(rest.first(std::min(rest.size(), batch_size_for(f))), values);
            for (std::size_t i = 0; i < values.size(); ++i)
                if (auto const [first, is_new] = first_with.try_emplace(values[i], rest[i]);
                    !is_new)
                    return graph_pair{to_graph(first->second), to_graph(rest[i])};
        }
    }
    return std::nullopt;
}

std::optional<graph_pair> search_families(any_invariant& f, unsigned max_vertices) {
    std::vector<family> all;
    for (auto const& kind : {cover_families(std::min(max_vertices, 12U)),
                             biregular_families(std::min(max_vertices, 16U)),
                             cfi_families(max_vertices), multipede_families(max_vertices, 0)})
        std::ranges::copy_if(kind, std::back_inserter(all),
                             [](family const& each) { return each.graphs.size() > 1; });
    std::ranges::stable_sort(all, {}, [](family const& each) { return each.graphs[0].order(); });
    for (family& each : all) {
        for (colored_graph& g : each.graphs)
            g = *detail::in_topological_order(std::move(g));
        try {
            if (confusion const found = find_confusion(each.graphs, f); !found.groups.empty())
                return graph_pair{found.groups[0].graphs[0], found.groups[0].graphs[1]};
        } catch (undecided const&) {
            throw;
        } catch (limit_error const&) {
            continue;
        }
    }
    return std::nullopt;
}

} // namespace

family biregular_family(biregular_shape shape) {
    return {"biregular " + std::to_string(shape.left) + '+' + std::to_string(shape.right) +
                " degree " + std::to_string(shape.degree),
            biregular_graphs(shape)};
}

family random_biregular_family(biregular_shape shape, std::uint64_t draws, std::uint64_t seed) {
    family drawn{"random " + std::to_string(shape.left) + '+' + std::to_string(shape.right) +
                     " degree " + std::to_string(shape.degree),
                 {}};
    for (std::uint64_t i = 0; i < draws; ++i)
        drawn.graphs.push_back(random_biregular_graph(shape, seed * 1'000'003 + i));
    return drawn;
}

std::vector<family> biregular_families(unsigned max_vertices) {
    std::vector<family> families;
    for (unsigned both = 2; both + 2 <= max_vertices; ++both)
        for (unsigned left = 1; left < both; ++left)
            for (unsigned degree = 1; degree <= both - left; ++degree)
                if (biregular_shape const shape{left, both - left, degree}; shape.is_possible())
                    families.push_back(biregular_family(shape));
    return families;
}

std::vector<family> cover_families(unsigned max_vertices) {
    if (max_vertices > 15)
        throw limit_error("covers are listed up to 15 vertices, from DAGs of up to 6");
    std::vector<family> families;
    for (unsigned order = 1; 2 * order + 2 <= max_vertices; ++order) {
        families.push_back({"covers of " + std::to_string(order) + "-vertex DAGs", {}});
        enumerate({space_kind::dag, order, order, all_edges, 1}, [&](small_graph const& base) {
            for (colored_graph& cover : twisted_covers(to_graph(base)))
                families.back().graphs.push_back(std::move(cover));
        });
    }
    return families;
}

std::vector<family> cfi_families(unsigned max_vertices) {
    std::vector<family> families;
    for (auto const& [kind, build] :
         {std::pair{"compact CFI", &compact_cfi_pair}, {"CFI", &cfi_pair}}) {
        for (unsigned rungs = 2;; ++rungs) {
            auto const pair = build(moebius_ladder(rungs));
            if (pair[0].order() > max_vertices)
                break;
            families.push_back(
                {kind + (" over " + std::to_string(rungs)) + " rungs", {pair.begin(), pair.end()}});
        }
    }
    return families;
}

std::vector<family> multipede_families(unsigned max_vertices, std::uint64_t seed) {
    std::vector<family> families;
    for (unsigned bits = 6; 10 * bits + 2 <= max_vertices; bits *= 2) {
        auto const pair = multipede_pair(bits, seed);
        families.push_back(
            {"multipedes of " + std::to_string(bits) + " bits", {pair.begin(), pair.end()}});
    }
    return families;
}

attack_result attack(std::span<family const> families, any_invariant f) {
    std::vector<colored_graph> all;
    for (family const& each : families)
        all.insert(all.end(), each.graphs.begin(), each.graphs.end());
    std::vector<std::string> values;
    f(all, values);

    attack_result result;
    std::span<std::string const> rest = values;
    for (family const& each : families) {
        confusion found = find_confusion(each.graphs, rest.first(each.graphs.size()));
        rest = rest.subspan(each.graphs.size());
        result.scores.push_back({found.classes, found.values});
        std::ranges::move(found.groups, std::back_inserter(result.groups));
    }
    detail::put_smallest_first(result.groups);
    return result;
}

std::optional<graph_pair> find_counterexample(any_invariant f,
                                              counterexample_options const& options) {
    if (options.max_vertices > 4096)
        throw limit_error("the search for a counterexample is limited to 4096 vertices");
    unsigned most = options.max_vertices;
    if (f.info().max_vertices != 0)
        most = static_cast<unsigned>(std::min<std::size_t>(most, f.info().max_vertices));
    auto pair = search_small_spaces(f, most);
    if (!pair)
        pair = search_families(f, most);
    if (pair && std::ranges::all_of(*pair, [](auto const& g) {
            return g.order() + g.edges.size() <= max_shrunk_size;
        }))
        return shrink(*pair, f);
    return pair;
}

} // namespace igh
