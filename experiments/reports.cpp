#include "reports.hpp"

#include "cli/program.hpp"

#include <igh/invariant/iterative_hash.hpp>
#include <igh/io/write.hpp>

namespace igh::experiments {
namespace {

void show_progress(verification_options& options) {
    auto const bar = std::make_shared<std::optional<cli::progress>>();
    options.start = [bar](std::uint64_t total) { bar->emplace(total); };
    options.advance = [bar](std::size_t count) { (*bar)->advance(count); };
}

std::string member_name(std::size_t group, std::size_t place) {
    return "group " + std::to_string(group + 1) + ", graph " + std::to_string(place + 1);
}

} // namespace

verification verify_with_progress(space const& s, any_invariant const& f,
                                  verification_options options) {
    show_progress(options);
    return verify(s, f, options);
}

architecture_verification verify_with_progress(space_classes const& classes, any_invariant const& f,
                                               verification_options options) {
    show_progress(options);
    return verify_architectures(classes, f, options);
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
            io::append(text, io::format::jsonl,
                       {.graph = groups[g].graphs[i], .name = member_name(g, i)}, 0,
                       groups[g].value);
    return text;
}

std::string as_jsonl(std::span<architecture_verification::group const> groups) {
    std::string text;
    for (std::size_t g = 0; g < groups.size(); ++g)
        for (std::size_t i = 0; architecture const& a : groups[g].architectures)
            io::append(text, io::format::jsonl,
                       {.graph = to_graph(a),
                        .name = member_name(g, i++),
                        .fields = io::encoding_field(a)},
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

cli::table family_table(std::span<family const> families, attack_result const& result) {
    cli::table table({"family", "vertices", "classes", "values", "lost"});
    for (std::size_t i = 0; i < families.size(); ++i)
        if (auto const [classes, values] = result.scores[i];
            classes > 1 || families.size() == 1) // A family of one has nothing to confuse.
            table.add(families[i].name, families[i].graphs.at(0).order(), classes, values,
                      classes - values);
    return table;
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

namespace {

std::string micros_each(double seconds, std::size_t graphs) {
    return cli::rounded(1e6 * seconds / static_cast<double>(graphs));
}

/// On one thread, for a sixteenth of the space.
std::string time_on(space const& s, any_invariant& f) {
    std::vector<small_graph> sample;
    std::uint64_t number = 0;
    enumerate(s, [&](small_graph const& g) {
        if (number++ / graph_sink::batch_size % 16 == 8)
            sample.push_back(g);
    });
    std::vector<std::string> values;
    cli::stopwatch const clock;
    for (std::span<small_graph const> rest = sample; !rest.empty();
         rest = rest.subspan(values.size()))
        f(rest.first(std::min(rest.size(), batch_size_for(f))), values);
    return micros_each(clock.seconds(), sample.size());
}

} // namespace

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
                                       cfi_families(72).back(),
                                       multipede_families(122, 0).back()};

    cli::table board({"invariant", "graphs", "classes", "lost", "us per graph"});
    for (any_invariant& f : invariants) {
        bool splits = false;
        for (space const& s : spaces) {
            verification const result =
                verify_with_progress(s, f, {.how = method::orderly, .counts_only = true});
            splits = splits || result.splits != 0;
            board.add(f.info().name, describe(s), result.total.classes, result.total.lost(),
                      time_on(s, f));
        }
        if (splits)
            cli::warn(std::string(f.info().name) + " is not an invariant: it gives isomorphic "
                                                   "graphs different values; igh-verify shows two");
        for (auto const& [name, graphs] : families) {
            if (f.info().max_vertices != 0 && graphs.back().order() > f.info().max_vertices) {
                board.add(f.info().name, name, "-", "-", "-");
                continue;
            }
            confusion const found = find_confusion(graphs, f);
            std::vector<std::string> values;
            cli::stopwatch const clock;
            f(graphs, values);
            board.add(f.info().name, name, found.classes, found.classes - found.values,
                      micros_each(clock.seconds(), graphs.size()));
        }
    }
    return board;
}

} // namespace igh::experiments
