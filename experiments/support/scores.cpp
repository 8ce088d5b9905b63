#include "scores.hpp"

#include "cli/program.hpp"
#include "internal.hpp"
#include "reports.hpp"

#include <igh/invariant/registry.hpp>

#include <deque>

namespace igh::experiments {
namespace {

using detail::census_source;

/// On one thread, for all graphs of a small set and a sixteenth of a large one.
std::string microseconds_each(census_source const& source, any_invariant f) {
    std::vector<small_graph> small;
    std::vector<colored_graph> large;
    auto const next = source.cursor();
    for (std::uint64_t number = 0; number < source.size; ++number) {
        auto const member = next();
        if (member.small == nullptr)
            large.push_back(*member.graph);
        else if (source.size < 12'000 || number / graph_sink::batch_size % 16 == 8)
            small.push_back(*member.small);
    }
    std::vector<std::string> values;
    cli::stopwatch const clock;
    for (std::span<small_graph const> rest = small; !rest.empty();
         rest = rest.subspan(values.size()))
        f(rest.first(std::min(rest.size(), batch_size_for(f))), values);
    f(large, values);
    return cli::rounded(1e6 * clock.seconds() / static_cast<double>(small.size() + large.size()));
}

class score_keeper {
public:
    explicit score_keeper(bool counts_only) : counts_only_(counts_only) {}

    void add_set(std::string const& name, std::vector<colored_graph> const& graphs,
                 bool is_undirected) {
        detail::graph_list& list = lists_.emplace_back();
        for (colored_graph const& g : graphs)
            list.add(g, is_undirected);
        sources_.push_back(list.source(name));
    }

    void add_space(space const& s) {
        sources_.push_back(detail::source_of(*spaces_.emplace_back(detail::any_space::of(s))));
    }

    /// A program that was written for DAGs may fail on the other sets, unless only those are tried.
    void score(detail::candidate const& c, bool is_a_baseline, bool may_fail) {
        std::string const name(c.f.info().name);
        bool has_split = false;
        bool has_failed = false;
        for (census_source const& source : sources_) {
            if (is_a_baseline && !source.is_undirected)
                continue;
            std::optional<verification> found;
            try {
                if (!has_failed)
                    found = census_of(source, c, is_a_baseline || counts_only_);
            } catch (undecided const&) {
                throw;
            } catch (limit_error const&) {
                found.reset(); // The function is not made for these graphs.
            } catch (error const& e) {
                if (!source.is_undirected || !may_fail)
                    throw;
                cli::warn("the undirected sets are left out, since " + std::string(e.what()));
                has_failed = true;
            }
            if (!found) {
                result.board.add(name, source.name, "-", "-", "-", "-", "-");
                continue;
            }
            verification const& figures = *found;
            has_split = has_split || figures.splits != 0;
            result.board.add(name, source.name, figures.total.classes, figures.total.lost(),
                             counts_only_ ? "-" : microseconds_each(source, c.f), figures.pairs,
                             figures.splits);
            if (std::string const doubt =
                    c.tolerance ? detail::tolerance_warning(*found, *c.tolerance) : "";
                !doubt.empty())
                cli::warn(name + " on " + source.name + ": " + doubt);
        }
        if (has_split)
            cli::warn(name + " is not an invariant: it gives isomorphic graphs different values; " +
                      "igh-verify shows two" +
                      (c.tolerance ? "" : ", and floats need --tolerance"));
        result.has_split = result.has_split || has_split;
    }

    scores result;

private:
    /// The tests of igh have checked its own invariants on renumbered copies.
    static verification census_of(census_source const& source, detail::candidate const& c,
                                  bool is_trusted) {
        using enum detail::renumbering;
        detail::census_options options{{.counts_only = true}, is_trusted ? none : any};
        // The families are cells in topological order, and a function may rely on that.
        if (!source.is_a_space && !source.is_undirected)
            options.copies = topological;
        show_progress(options.basic);
        return detail::take_census(source, c, options);
    }

    bool counts_only_;
    std::deque<detail::graph_list> lists_;
    std::vector<std::unique_ptr<detail::any_space>> spaces_;
    std::vector<census_source> sources_;
};

} // namespace

scores scoreboard(std::vector<detail::candidate> const& chosen, score_options const& options) {
    score_keeper keeper(options.counts_only);
    if (options.has_dags) {
        keeper.add_space({});
        keeper.add_space({space_kind::cell, 1, 8, 10, 1});
        keeper.add_space({space_kind::dag, 1, 7, all_edges, 1});
        if (options.full)
            keeper.add_space({space_kind::cell, 1, 8, 10, 3});
        for (auto const& [name, graphs] :
             {biregular_family({4, 4, 2}), biregular_family({8, 8, 4}),
              random_biregular_family({30, 30, 3}, 50, 0), cover_families(12).back(),
              cfi_families(30).back(), cfi_families(72).back(), multipede_families(122, 0).back()})
            keeper.add_set(name, graphs, false);
    }
    if (options.has_undirected)
        for (auto const& [name, graphs] : detail::standard_sets())
            keeper.add_set(name, graphs, true);
    for (detail::candidate const& c : chosen)
        keeper.score(c, false, options.has_dags);
    for (std::string_view const name : detail::baselines)
        if (std::ranges::none_of(chosen, [&](auto const& c) { return c.f.info().name == name; }))
            keeper.score({make_invariant(name)}, true, false);
    return std::move(keeper.result);
}

} // namespace igh::experiments
