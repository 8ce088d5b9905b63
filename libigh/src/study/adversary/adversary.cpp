#include "graph/topological.hpp"
#include "space/bounded/simple_graphs.hpp"
#include "study/census/census_pass.hpp"
#include "study/census/pair_order.hpp"
#include "study/families/standard_sets.hpp"

#include <igh/space/batches.hpp>
#include <igh/study/adversary.hpp>

#include <map>
#include <unordered_map>

namespace igh {
namespace {

/// A function under test, whose values are compared with those of renumbered copies.
struct checked_function {
    any_invariant f;
    split_handler const& on_split;
    bool keeps_order;
    bool has_split = false;

    /// The copies join the graphs in one batch. Of the graphs that fail, the smallest is reported.
    std::vector<std::string> values_of(std::vector<colored_graph> graphs) {
        std::size_t const count = graphs.size();
        std::size_t const copies = has_split ? 0 : count < 64 ? 4 * count : count;
        for (std::size_t i = 0; i < copies; ++i)
            graphs.push_back(detail::renumbered(graphs[i % count], i, keeps_order));
        std::vector<std::string> values;
        f(graphs, values);
        std::size_t failed = 0;
        for (std::size_t i = count; i < graphs.size(); ++i)
            if (values[i] != values[i % count] &&
                (failed == 0 || detail::size_of(graphs[i]) < detail::size_of(graphs[failed])))
                failed = i;
        if (failed != 0) {
            has_split = true;
            not_an_invariant split(f.info().name, {graphs[failed % count], graphs[failed]},
                                   {values[failed % count], values[failed]});
            if (!on_split)
                throw std::move(split);
            on_split(split);
        }
        values.resize(count);
        return values;
    }
};

/// Walks up by size, so the first repeated value gives the smallest pair of these spaces.
std::optional<graph_pair> search_small_spaces(checked_function& f, unsigned max_vertices) {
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
        std::size_t batches = 0;
        for (std::span<small_graph const> rest = cells; !rest.empty();
             rest = rest.subspan(values.size())) {
            auto const batch = rest.first(std::min(rest.size(), batch_size_for(f.f)));
            if (batches++ % 8 == 0) { // To check all would double the time.
                std::vector<colored_graph> graphs(batch.size());
                for (std::size_t i = 0; i < batch.size(); ++i)
                    assign(graphs[i], batch[i]);
                values = f.values_of(std::move(graphs));
            } else {
                f.f(batch, values);
            }
            for (std::size_t i = 0; i < values.size(); ++i)
                if (auto const [first, is_new] = first_with.try_emplace(values[i], rest[i]);
                    !is_new)
                    return graph_pair{to_graph(first->second), to_graph(rest[i])};
        }
    }
    return std::nullopt;
}

std::optional<graph_pair> search_families(checked_function& f, std::vector<family> all) {
    std::erase_if(all, [](family const& each) { return each.graphs.size() < 2; });
    std::ranges::stable_sort(all, {}, [](family const& each) { return each.graphs[0].order(); });
    for (family& each : all) {
        for (colored_graph& g : each.graphs)
            g = detail::in_topological_order(g).value_or(g);
        try {
            if (verification const found = find_confusion(each.graphs, f.values_of(each.graphs));
                !found.groups.empty())
                return graph_pair{found.groups[0].graphs[0], found.groups[0].graphs[1]};
        } catch (undecided const&) {
            throw;
        } catch (limit_error const&) {
            continue;
        }
    }
    return std::nullopt;
}

/// All simple graphs, with a family for each order.
std::vector<family> simple_graph_families(unsigned max_vertices) {
    detail::simple_graph_table const table({.max_vertices = max_vertices});
    std::vector<family> families;
    for (std::size_t i = 0; i < table.size(); ++i) {
        small_graph const g = table[i];
        if (families.size() < g.order)
            families.push_back({"graphs on " + std::to_string(g.order), {}});
        families.back().graphs.push_back(to_graph(g));
    }
    return families;
}

/// The size past which a search for a counterexample leaves a kind, whose families grow too large.
unsigned searched_size(std::string_view kind) {
    return kind == "covers" ? 12 : kind == "biregular" ? 16 : kind == "graphs" ? 8 : 4096;
}

} // namespace

not_an_invariant::not_an_invariant(std::string_view name, graph_pair copies,
                                   std::array<std::string, 2> results)
    : error(std::string(name) + " is not an invariant: two numberings of one graph on " +
            std::to_string(copies[0].order()) + " vertices have the values " +
            repr(results[0].substr(0, 200)) + " and " + repr(results[1].substr(0, 200))),
      graphs(std::move(copies)),
      values(std::move(results)) {}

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

std::vector<family> families_named(std::string_view kind, unsigned max_vertices,
                                   std::uint64_t seed) {
    auto const up_to = [&](unsigned usual) { return max_vertices != 0 ? max_vertices : usual; };
    if (kind == "biregular")
        return biregular_families(up_to(16));
    if (kind == "covers")
        return cover_families(up_to(12));
    if (kind == "cfi")
        return cfi_families(up_to(72));
    if (kind == "multipede")
        return multipede_families(up_to(242), seed);
    if (kind == "graphs")
        return simple_graph_families(up_to(8));

    // What the names of a kind's standard sets have in them.
    static std::map<std::string_view, std::string_view> const marks{
        {"graph8c", "graph8c"},     {"regular", "-regular"},   {"csl", "csl"},
        {"strongly-regular", "sr"}, {"undirected-cfi", "cfi"}, {"undirected", ""}};
    if (!marks.contains(kind))
        throw input_error("there is no family " + repr(kind) +
                          "; choose from biregular, covers, cfi, multipede, or the undirected "
                          "graphs, graph8c, regular, csl, strongly-regular, undirected-cfi, or "
                          "undirected for all of those");
    std::vector<family> families;
    if (kind == "undirected")
        families = simple_graph_families(std::min(up_to(8), 8U));
    for (auto const& [name, graphs] : detail::standard_sets())
        if (name.find(marks.at(kind)) != std::string::npos && (name != "graph8c" || kind == name) &&
            graphs[0].order() <= up_to(72))
            families.push_back({name, graphs});
    return families;
}

attack_result attack(std::span<family const> families, any_invariant f,
                     split_handler const& on_split) {
    std::vector<colored_graph> all;
    for (family const& each : families)
        all.insert(all.end(), each.graphs.begin(), each.graphs.end());
    auto const values = checked_function{std::move(f), on_split, false}.values_of(std::move(all));

    attack_result result;
    std::span<std::string const> rest = values;
    for (family const& each : families) {
        verification found = find_confusion(each.graphs, rest.first(each.graphs.size()));
        rest = rest.subspan(each.graphs.size());
        result.scores.push_back(found.total);
        result.pairs.push_back(found.pairs);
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
    std::vector<std::string> kinds = options.families;
    if (kinds.empty())
        kinds = {"cells", "covers", "biregular", "cfi", "multipede"};
    bool const has_cells = std::erase(kinds, "cells") != 0;
    for (std::string const& kind : options.families)
        if (kind != "cells")
            families_named(kind, 1); // A wrong name is refused even if it is never reached.
    if (most == 0)
        return std::nullopt;

    checked_function checked{std::move(f), options.on_split, true};
    auto pair = has_cells ? search_small_spaces(checked, most) : std::nullopt;
    if (!pair) {
        std::vector<family> all;
        for (std::string const& kind : kinds)
            std::ranges::move(families_named(kind, std::min(most, searched_size(kind))),
                              std::back_inserter(all));
        pair = search_families(checked, std::move(all));
    }
    // Shrinking needs values that do not depend on the numbering.
    if (pair && !checked.has_split && std::ranges::all_of(*pair, [](auto const& g) {
            return g.order() + g.edges.size() <= max_shrunk_size;
        }))
        return shrink(*pair, checked.f);
    return pair;
}

} // namespace igh
