#include "reports.hpp"

#include "cli/census_report.hpp"
#include "cli/program.hpp"

#include <igh/invariant/iterative_hash.hpp>

namespace igh::experiments {

void show_progress(verification_options& options) {
    auto const bar = std::make_shared<std::optional<cli::progress>>();
    options.start = [bar](std::uint64_t total) { bar->emplace(total); };
    options.advance = [bar](std::size_t count) { (*bar)->advance(count); };
}

verification verify_with_progress(space const& s, any_invariant const& f,
                                  verification_options options) {
    show_progress(options);
    return verify(s, f, options);
}

verification verify_with_progress(space_classes const& classes, any_invariant const& f,
                                  verification_options options) {
    show_progress(options);
    return verify_architectures(classes, f, options);
}

std::string as_jsonl(std::span<colliding_group const> groups, bool is_undirected,
                     std::size_t groups_before) {
    std::string text;
    for (std::size_t number = groups_before; auto const& [value, graphs] : groups) {
        std::string const group = "group " + std::to_string(++number) + ", graph ";
        for (std::size_t i = 0; i < graphs.size(); ++i)
            text +=
                cli::as_json_line(graphs[i], value, is_undirected, group + std::to_string(i + 1));
    }
    return text;
}

cli::table family_table(std::span<family const> families, attack_result const& result) {
    cli::table table({"family", "vertices", "classes", "values", "lost", "pairs"});
    for (std::size_t i = 0; i < families.size(); ++i)
        if (auto const [classes, values] = result.scores[i];
            classes > 1 || families.size() == 1) // A family of one has nothing to confuse.
            table.add(families[i].name, families[i].graphs.at(0).order(), classes, values,
                      classes - values, result.pairs[i]);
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
            report.pairs.push_back({iterative_hash(g, diameter(g, reading)), {{g}, {h}}});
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

} // namespace igh::experiments
