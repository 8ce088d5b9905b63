// Do the paper's claims, and the figures measured outside this project, hold?

#include "cli/census_report.hpp"
#include "cli/program.hpp"
#include "cli/shared_options.hpp"
#include "support/hamming.hpp"
#include "support/loss_chart.hpp"
#include "support/paper_figures.hpp"
#include "support/reports.hpp"
#include "support/result_directory.hpp"
#include "support/scores.hpp"

#include <igh/invariant/registry.hpp>

#include <numeric>

namespace {

using namespace igh;
using namespace igh::experiments;
using enum space_kind;
using std::to_string;

// Where an expected value comes from.
constexpr char const* paper = "paper";
constexpr char const* nasbench = "nasbench's generate_graphs.py";
constexpr char const* outside_census = "Burnside's lemma, and refinement over nauty's listing";

std::string yes_or_no(bool answer) {
    return answer ? "yes" : "no";
}

std::string size_of(colored_graph const& g) {
    return to_string(g.order()) + " vertices, " + to_string(g.edges.size()) + " edges";
}

std::string triple(space const& s) {
    return to_string(s.max_vertices) + '-' +
           (s.max_edges == all_edges ? "all" : to_string(s.max_edges)) + '-' + to_string(s.colors);
}

class reproduction {
public:
    reproduction(any_invariant f, std::string directory, bool full)
        : f_(std::move(f)), results_(std::move(directory), full), full_(full) {}

    /// `only` names one experiment, or is empty for all.
    bool run(std::string const& only) {
        bool has_run = false;
        for (auto const& [name, experiment] : {std::pair{"paper", &reproduction::the_paper},
                                               {"census", &reproduction::the_census},
                                               {"adversary", &reproduction::the_adversary},
                                               {"keys", &reproduction::the_other_keys},
                                               {"wl2", &reproduction::the_limits_of_wl2},
                                               {"presets", &reproduction::the_presets},
                                               {"rounds", &reproduction::the_rounds},
                                               {"hamming", &reproduction::the_hamming_distance},
                                               {"scoreboard", &reproduction::the_scoreboard}}) {
            if (!only.empty() && only != name)
                continue;
            cli::stopwatch const clock;
            (this->*experiment)();
            cli::summarize(std::string(name) + ": " + cli::rounded(clock.seconds()) + " s");
            has_run = true;
        }
        if (!has_run)
            throw input_error("there is no experiment " + repr(only) + "; see --help");
        if (only.empty())
            results_.save_varying("claims.csv", claims_.csv());
        cli::print(claims_.aligned());
        return all_agree_;
    }

private:
    void claim(char const* source, std::string const& text, std::string const& expected,
               std::string const& measured) {
        claims_.add(text, source, expected, measured,
                    expected == measured ? "agrees" : "DISAGREES");
        all_agree_ = all_agree_ && expected == measured;
    }

    /// A result that nothing outside this project confirms, so it cannot agree or disagree.
    void finding(std::string const& text, std::string const& measured) {
        claims_.add(text, "igh", "", measured, "finding");
    }

    void the_paper() {
        auto const [a, b, c] = figure_1();
        claim(paper, "Figure 1: three graphs share a hash", "yes",
              yes_or_no(f_(a) == f_(b) && f_(b) == f_(c)));
        claim(paper, "Figure 1: they are isomorphic", "yes",
              yes_or_no(are_isomorphic(oracle::vf2, a, b) && are_isomorphic(oracle::vf2, b, c)));
        results_.draw("figure-1", figure_1());

        for (auto const* const judge : {"vf2", "permutations"}) {
            verification const result =
                verify_with_progress(space(), f_, {.judge = oracle_named(judge)});
            std::string const name = std::string("Verification by ") + judge;
            claim(
                paper, name + ": classes lost or split", "0",
                to_string(result.structural_collisions + result.digest_collisions + result.splits));
            claim(nasbench, name + ": examined, repeats, classes", "1293208, 869584, 423624",
                  to_string(result.examined) + ", " + to_string(result.repeats) + ", " +
                      to_string(result.total.classes));
        }

        // Four colors give the caption's four roles every pattern of equality.
        unsigned sharing = 0;
        unsigned different = 0;
        for (int colors = 0; colors < 256; ++colors) {
            auto const [g, h] = figure_2(colors & 3, colors >> 2 & 3, colors >> 4 & 3, colors >> 6);
            sharing += f_(g) == f_(h) ? 1 : 0;
            different += are_isomorphic(oracle::vf2, g, h) ? 0 : 1;
        }
        claim(paper, "Figure 2: of 256 colorings, those with one hash", "256", to_string(sharing));
        claim(paper, "Figure 2: those that are not isomorphic", "256", to_string(different));
        results_.draw("figure-2", figure_2());
    }

    /// A census of igh-md5 goes by structure. Any other invariant has to hash each class, so it
    /// gets only the small spaces.
    bool is_md5() const { return f_.info().name == "igh-md5"; }
    method census_method() const { return is_md5() ? method::structure : method::orderly; }

    /// `known` are the classes and the values, or null for a finding.
    verification census(space const& s, char const* known = nullptr) {
        if (!is_md5() && count(s) > (full_ ? 250'000'000 : 10'000'000))
            return {};
        verification result = verify_with_progress(s, f_, {.how = census_method()});
        results_.save("census-" + triple(s) + ".csv", cli::census_table(result).csv());
        if (!result.groups.empty() && result.groups.size() < 300)
            results_.save("collisions-" + triple(s) + ".jsonl", as_jsonl(result.groups));
        std::string const name = "Census " + triple(s) + ": classes, values";
        std::string const measured =
            to_string(result.total.classes) + ", " + to_string(result.total.values);
        known != nullptr ? claim(outside_census, name, known, measured) : finding(name, measured);
        return result;
    }

    void the_census() {
        census({cell, 1, 7, all_edges, 3}, "18991191, 18991191");
        census({cell, 1, 8, 9, 3}, "871692, 871692");
        // With so few edges, these are as many colors as can occur.
        census({cell, 1, 7, all_edges, 5});
        census({cell, 1, 8, 9, 6});
        census({cell, 1, 8, 10, 1}, "12499, 12498");
        census({cell, 1, 8, all_edges, 1}, "6769007, 6768975");
        auto const groups = census({cell, 1, 8, 10, 3}, "5152275, 5152248").groups;
        claim(outside_census, "The smallest collision", "8 vertices, 10 edges",
              groups.empty() ? "none" : size_of(groups[0].graphs[0]));
        if (!groups.empty())
            results_.draw("smallest-pair", graph_pair{groups[0].graphs[0], groups[0].graphs[1]});
        census({cell, 1, 9, 11, 3}, "57617046, 57616830");
        census({cell, 1, 9, 14, 2}, "438665079, 438663815");
        census({cell, 1, 9, all_edges, 3});
        census({cell, 1, 10, 16, 3}, "715381818757, 715381516159");
        if (full_)
            for (space const s : {space{cell, 1, 11, 16, 3}, space{cell, 1, 12, 15, 3},
                                  space{cell, 1, 10, all_edges, 1}})
                census(s);

        verification const cut =
            verify_with_progress(space{.max_vertices = 6}, f_.cut_to(20), {.how = method::orderly});
        finding("A short digest loses classes that concatenation keeps",
                yes_or_no(cut.digest_collisions > 0 &&
                          std::cmp_equal(cut.digest_collisions, cut.total.lost())));
    }

    void the_adversary() {
        std::vector<family> all = biregular_families(18);
        auto const smallest = attack(all, f_).groups;
        auto const has = [&](colored_graph const& g) {
            return std::ranges::any_of(smallest[0].graphs, [&](auto const& h) {
                return are_isomorphic(oracle::vf2, g, h);
            });
        };
        finding("Figure 2 is the smallest pair of its family",
                yes_or_no(!smallest.empty() && std::ranges::all_of(figure_2(), has)));
        for (auto const& [shape, known] :
             {std::pair<biregular_shape, char const*>{{4, 4, 2}, "2, 1"},
              {{5, 5, 2}, "2, 1"},
              {{4, 6, 3}, "3, 1"},
              {{6, 6, 3}, "7, 1"},
              {{7, 7, 3}, "16, 1"},
              {{8, 8, 4}, "194, 1"}}) {
            auto const [name, graphs] = biregular_family(shape);
            verification const found = find_confusion(graphs, f_);
            claim("nauty's genbg (classes); paper (one value)",
                  "The " + name + " family: classes, values", known,
                  to_string(found.total.classes) + ", " + to_string(found.total.values));
        }

        auto const covers = cover_families(12);
        auto const cfi = cfi_families(72);
        auto const twisted = attack(covers, f_).groups;
        finding("The smallest pair of twisted covers",
                twisted.empty() ? "none" : size_of(twisted[0].graphs[0]));
        auto const multipedes = multipede_families(242, 0);
        claim("the theorem of Cai, Furer and Immerman", "Cai-Furer-Immerman pairs that defeat wl2",
              to_string(cfi.size()), to_string(attack(cfi, make_invariant("wl2")).groups.size()));
        all.push_back(random_biregular_family({100, 100, 3}, 100, 0));
        for (auto const& more : {covers, cfi, multipedes})
            all.insert(all.end(), more.begin(), more.end());
        results_.save("families.csv", family_table(all, attack(all, f_)).csv());
    }

    static tally count_values(space const& s, std::string const& invariant) {
        method const how = invariant == "igh-md5" ? method::structure : method::orderly;
        return verify_with_progress(s, make_invariant(invariant), {.how = how, .counts_only = true})
            .total;
    }

    void save_pair(std::string const& invariant, graph_pair const& pair) {
        finding("The smallest pair found for " + invariant,
                size_of(pair[0]) + " and " + size_of(pair[1]));
        colliding_group const group{make_invariant(invariant)(pair[0]), {{pair[0]}, {pair[1]}}};
        results_.save("pair-" + invariant + ".jsonl", as_jsonl({&group, 1}));
        results_.draw("pair-" + invariant, pair);
    }

    void the_other_keys() {
        losses measured{{{cell, 1, 4, 9, 3},
                         {cell, 1, 5, 9, 3},
                         {cell, 1, 6, 9, 3},
                         {cell, 1, 7, 9, 3},
                         {cell, 1, 8, 10, 3},
                         {cell, 1, 9, 13, 3},
                         {cell, 1, 10, 16, 3}},
                        {}};
        cli::table rows({"invariant", "graphs", "classes", "lost"});
        for (std::string const name : {"paths", "wl-successors", "igh-md5", "wl2"}) {
            auto& tallies = measured.invariants.emplace_back(losses::series{name, {}}).tallies;
            for (space const& s : measured.spaces) {
                if (s.max_vertices > 8 && name != "igh-md5")
                    break;
                tallies.push_back(count_values(s, name));
                rows.add(name, describe(s), tallies.back().classes, tallies.back().lost());
            }
        }
        results_.save("losses.csv", rows.csv());
        results_.save("losses.svg", draw_losses(measured));

        constexpr std::array known{
            std::pair{"BANANAS's key, counted outside this project", "85, 1950, 38394, 214068"},
            std::pair{"networkx 2.8.8", "91, 2532, 63183, 408546"}};
        for (std::size_t i = 0; i < known.size(); ++i) {
            auto const& [name, tallies] = measured.invariants[i];
            std::string values = to_string(tallies[0].values);
            for (std::size_t place = 1; place < 4; ++place)
                values += ", " + to_string(tallies[place].values);
            claim(known[i].first, "Values of " + name + " on up to 4, 5, 6 and 7 vertices",
                  known[i].second, values);
            auto const smallest =
                verify({cell, 1, 6, all_edges, 3}, make_invariant(name), {.how = method::orderly})
                    .groups.at(0)
                    .graphs;
            save_pair(name, {to_graph(smallest[0]), to_graph(smallest[1])});
        }
    }

    void the_limits_of_wl2() {
        save_pair("wl2", find_counterexample(make_invariant("wl2")).value());
        if (full_)
            for (space const s : {space{cell, 1, 7, all_edges, 3}, space{dag, 1, 8, all_edges, 1},
                                  space{cell, 1, 12, 14, 1}}) {
                tally const total = count_values(s, "wl2");
                finding("wl2 on " + describe(s) + ": classes, lost",
                        to_string(total.classes) + ", " + to_string(total.lost()));
            }
    }

    void the_presets() {
        cli::table rows({"preset", "encodings", "classes", "at_risk", "lost"});
        std::uint64_t const most = !is_md5() ? 1'000'000 : full_ ? 100'000'000'000 : 1'000'000'000;
        for (preset const& each : presets()) {
            space_classes const classes(load_space(std::string(each.name)));
            std::string at_risk;
            std::string lost;
            if (classes.count() < most) {
                auto const result = verify_with_progress(classes, f_, {.how = census_method()});
                if (auto const& counts = result.at_risk)
                    at_risk = to_string(std::reduce(counts->begin(), counts->end()));
                lost = to_string(result.total.lost());
                if (!result.groups.empty())
                    results_.save("pair-" + std::string(each.name) + ".jsonl",
                                  as_jsonl({result.groups.data(), 1}));
            }
            rows.add(each.name, classes.encodings().str(), classes.count().str(), at_risk, lost);
        }
        results_.save_varying("presets.csv", rows.csv());
    }

    void the_rounds() {
        std::vector<space> spaces{{cell, 1, 7, full_ ? all_edges : 9, 3},
                                  {cell, 1, 8, all_edges, 1}};
        if (full_)
            spaces.insert(spaces.end(),
                          {{cell, 1, 8, 13, 2}, {cell, 1, 9, 15, 1}, {cell, 1, 10, 14, 1}});
        auto const [table, pairs] = test_diameters(spaces, f_);
        results_.save_varying("diameters.csv", table.csv());
        results_.save_varying("diameter-pairs.jsonl", as_jsonl(pairs));
        results_.save("rounds.csv", rounds_table(count_rounds_needed({})).csv());
        // The paper only suspects this, so its failure is a finding and no disagreement.
        claims_.add("Diameter-many rounds suffice", paper, "suspected",
                    "not in " + to_string(pairs.size()) + " of 3 readings",
                    pairs.empty() ? "open" : "refuted");
        finding("The undirected diameter first fails at",
                pairs.empty() ? "none"
                              : to_string(to_graph(pairs[0].graphs[0]).order()) + " vertices");
        if (!pairs.empty())
            results_.draw("diameter-pair", graph_pair{pairs[0].graphs[0], pairs[0].graphs[1]});
    }

    void the_hamming_distance() { results_.save("hamming.csv", hamming_table().csv()); }

    void the_scoreboard() {
        std::vector<detail::candidate> all;
        for (any_invariant const& f : registered_invariants())
            all.push_back({f});
        cli::table const board = scoreboard(all, {.counts_only = true}).board;
        cli::table counts({"invariant", "graphs", "classes", "lost", "pairs"});
        for (cli::table::row const& row : std::span(board.rows()).subspan(1))
            counts.add(row[0], row[1], row[2], row[3], row[5]);
        results_.save("scoreboard.csv", counts.csv());
    }

    any_invariant f_;
    result_directory results_;
    bool full_;
    cli::table claims_{{"claim", "source", "expected", "measured", "verdict"}};
    bool all_agree_ = true;
};

int run(cli::arguments const& given) {
    std::string directory = "results";
    bool full = false;
    cli::options o("igh-reproduce [OPTIONS]",
                   "Runs every experiment, and sets the results beside "
                   "the paper's claims and the figures that\n"
                   "were measured outside this project. Those are about "
                   "igh-md5. The status is 1 if one disagrees.",
                   "igh-reproduce --only wl2 --output-dir results");
    cli::invariant_choice const invariant(o, "igh-md5");
    o.flag("full", full, "add the long runs");
    std::string only;
    o.text("only", "NAME", only,
           "one of paper, census, adversary, keys, wl2, presets, rounds, hamming and scoreboard");
    o.text("output-dir", "DIR", directory,
           "where the tables and pictures go; without --full, those of a full run stay");
    o.parse(given);
    return reproduction(invariant.make(), directory, full).run(only) ? cli::yes : cli::no;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-reproduce", argc, argv, run);
}
