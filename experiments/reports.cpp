#include "reports.hpp"

#include "cli/program.hpp"

#include <igh/invariant/iterative_hash.hpp>
#include <igh/io/write.hpp>

namespace igh::experiments {

verification verify_with_progress(space const& s, any_invariant const& f,
                                  verification_options options) {
    std::optional<cli::progress> bar;
    options.start = [&](std::uint64_t total) { bar.emplace(total); };
    options.advance = [&](std::size_t count) { bar->advance(count); };
    return verify(s, f, options);
}

cli::table census_table(verification const& result) {
    cli::table sizes({"vertices", "edges", "classes", "values", "lost"});
    for (auto const& [size, counts] : result.by_size)
        sizes.add(size.first, size.second, counts.classes, counts.values, counts.lost());
    return sizes;
}

std::string as_jsonl(std::span<confusion::group const> groups) {
    std::string text;
    for (std::size_t g = 0; g < groups.size(); ++g)
        for (std::size_t i = 0; i < groups[g].graphs.size(); ++i)
            io::append(
                text, io::format::jsonl,
                {.graph = groups[g].graphs[i],
                 .name = "group " + std::to_string(g + 1) + ", graph " + std::to_string(i + 1)},
                0, groups[g].value);
    return text;
}

std::vector<confusion::group> groups_of(verification const& result) {
    std::vector<confusion::group> groups;
    for (auto const& [value, graphs] : result.groups) {
        groups.push_back({value, {}});
        for (small_graph const& g : graphs)
            groups.back().graphs.push_back(to_graph(g));
    }
    return groups;
}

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
    for (unsigned rungs = 2;; ++rungs) {
        auto const pair = cfi_pair(moebius_ladder(rungs));
        if (pair[0].order() > max_vertices)
            return families;
        families.push_back(
            {"CFI over " + std::to_string(rungs) + " rungs", {pair.begin(), pair.end()}});
    }
}

family_report attack(std::vector<family> const& families, any_invariant f) {
    family_report report;
    for (auto const& [name, graphs] : families) {
        confusion const found = find_confusion(graphs, f);
        if (found.classes > 1 || families.size() == 1) // A family of one has nothing to confuse.
            report.table.add(name, graphs.at(0).order(), found.classes, found.values,
                             found.classes - found.values);
        report.groups.insert(report.groups.end(), found.groups.begin(), found.groups.end());
    }
    std::ranges::stable_sort(report.groups, {}, [](confusion::group const& group) {
        return std::pair(group.graphs[0].order(), group.graphs[0].edges.size());
    });
    return report;
}

diameter_report test_diameters(std::vector<space> const& spaces, any_invariant judge) {
    diameter_report report;
    for (auto const reading : {diameter_reading::undirected, diameter_reading::directed,
                               diameter_reading::longest_path}) {
        std::optional<graph_pair> pair;
        auto const add_row = [&](std::string const& searched, char const* origin) {
            if (!pair)
                return report.table.add(name(reading), searched, "none", "", "", "", "");
            auto const& [g, h] = *pair;
            auto const rounds = rounds_to_separate(*pair);
            report.table.add(name(reading), searched, origin, g.order(), g.edges.size(),
                             diameter(g, reading), rounds ? std::to_string(*rounds) : "never");
            report.pairs.push_back({iterative_hash(g, diameter(g, reading)), {g, h}});
        };
        for (auto s = spaces.begin(); s != spaces.end() && !pair; ++s) {
            pair = smallest_pair_beyond_diameter(*s, reading, judge);
            add_row(describe(*s), "smallest");
        }
        if (pair)
            continue;
        for (unsigned k = 2; k < 12 && !pair; ++k)
            if (defeats_diameter(zigzag_pair(k), reading, judge))
                pair = zigzag_pair(k);
        add_row("zigzags", "constructed");
    }
    return report;
}

cli::table rounds_table(rounds_needed const& needed) {
    cli::table rounds({"rounds", "graphs unique from then on", "graphs stable from then on"});
    for (std::size_t r = 0; r < needed.to_be_unique.size(); ++r)
        rounds.add(r, needed.to_be_unique[r], needed.to_be_stable[r]);
    if (needed.never_unique != 0)
        rounds.add("never", needed.never_unique, 0);
    return rounds;
}

cli::table scoreboard(std::vector<any_invariant> invariants, bool full) {
    std::vector<space> spaces{
        {}, {space_kind::cell, 1, 8, 10, 1}, {space_kind::dag, 1, 7, all_edges, 1}};
    if (full)
        spaces.push_back({space_kind::cell, 1, 8, 10, 3});
    std::vector<family> const families{biregular_family({4, 4, 2}),
                                       biregular_family({8, 8, 4}),
                                       random_biregular_family({30, 30, 3}, 50, 0),
                                       cover_families(12).back(),
                                       cfi_families(30).back(),
                                       cfi_families(72).back()};

    cli::table board({"invariant", "graphs", "classes", "lost", "us per graph"});
    auto const micros = [](double seconds, std::size_t graphs) {
        return cli::rounded(1e6 * seconds / static_cast<double>(graphs));
    };
    for (any_invariant& f : invariants) {
        std::vector<std::string> values;
        for (space const& s : spaces) {
            tally const total =
                verify_with_progress(s, f, {.how = method::orderly, .judge = oracle::canonical})
                    .total;
            // The time is that of one thread, on every 16th batch.
            double seconds = 0;
            std::size_t timed = 0;
            run_batches(orderly_source(s), {.threads = 1, .deliver = [&](graph_batch const& batch) {
                                                if (batch.first / graph_sink::batch_size % 16 != 8)
                                                    return;
                                                cli::stopwatch const clock;
                                                f(std::span<small_graph const>(batch.graphs),
                                                  values);
                                                seconds += clock.seconds();
                                                timed += values.size();
                                            }});
            board.add(f.info().name, describe(s), total.classes, total.lost(),
                      micros(seconds, timed));
        }
        for (auto const& [name, graphs] : families) {
            if (f.info().max_vertices != 0 && graphs.back().order() > f.info().max_vertices) {
                board.add(f.info().name, name, "-", "-", "-");
                continue;
            }
            confusion const found = find_confusion(graphs, f);
            cli::stopwatch const clock;
            f(graphs, values);
            board.add(f.info().name, name, found.classes, found.classes - found.values,
                      micros(clock.seconds(), graphs.size()));
        }
    }
    return board;
}

} // namespace igh::experiments
