// The paper's Verification section. Repeats go to the oracle in parallel. The few that it rejects,
// and the first graph of each value, are sorted into classes by canonical form.

#include "census.hpp"
#include "system/tuned_paths.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/isomorphism/vf2.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <algorithm>
#include <deque>

namespace igh::detail {
namespace {

/// The first graph with a value.
struct first_graph {
    small_graph graph;
    std::uint32_t value = 0; // Its number in the table of values.
    std::size_t group = 0;   // Its place in the result's groups, plus 1.
};

struct sighting {
    small_graph graph;
    first_graph* first;
    bool is_first;
    bool confirmed = false;
};

/// The table of values is far larger than the cache, so its entries are asked for this many steps
/// early.
constexpr std::size_t prefetch_distance = 8;

/// Asks the oracle about a stream of pairs. The colorings of one skeleton come in a row, and a
/// mapping that VF2 has found between two skeletons holds for each pair of colorings that it takes
/// to each other. So VF2 searches again only where none of its mappings keeps the colors.
class repeat_judge {
public:
    explicit repeat_judge(oracle judge) : judge_(judge) {}

    bool confirms(small_graph const& g, small_graph const& h) {
        if (!same_skeleton(g, from_) || !same_skeleton(h, to_)) {
            from_ = g;
            to_ = h;
            mappings_.clear();
        }
        auto const keeps_colors = [&](vertex_mapping const& mapping) {
            return std::equal(mapping.begin(), mapping.end(), g.colors.begin(),
                              [&](vertex_id image, int c) { return h.colors[image] == c; });
        };
        if (std::ranges::any_of(mappings_, keeps_colors)) {
            note_run(tuned_path::reused_mapping);
            return true;
        }
        assign(first_, g);
        assign(repeat_, h);
        if (judge_ != oracle::vf2)
            return are_isomorphic(judge_, first_, repeat_);
        auto found = find_isomorphism_by_vf2(first_, repeat_);
        if (!found || !is_isomorphism(first_, repeat_, *found))
            return false;
        mappings_.push_back(std::move(*found));
        return true;
    }

private:
    oracle judge_;
    small_graph from_;
    small_graph to_;
    std::vector<vertex_mapping> mappings_; // From the skeleton of `from_` to that of `to_`.
    colored_graph first_;
    colored_graph repeat_;
};

class class_register {
public:
    class_register(oracle judge, code_index const& values, verification& result)
        : judge_(judge), values_(values), result_(result) {}

    void enter(sighting const& s) {
        if (s.confirmed) {
            ++result_.repeats;
            return;
        }
        tally& counts = result_.by_size[{s.graph.order, edge_count(s.graph)}];
        counts.values += s.is_first ? 1 : 0;
        assign(copy_, s.graph);
        auto const [number, is_new] = classes_.insert(copy_);
        if (is_new) {
            ++counts.classes;
            firsts_.push_back(s);
            if (!s.is_first)
                group_of(*s.first).graphs.push_back({s.graph});
        } else if (firsts_[number].first != s.first) {
            if (result_.splits++ == 0)
                result_.split_example = {to_graph(firsts_[number].graph), copy_};
        } else if (are_isomorphic(judge_, to_graph(firsts_[number].graph), copy_)) {
            ++result_.repeats;
        } else {
            throw error("the oracle and the canonical form disagree; this is a fault in igh");
        }
    }

private:
    colliding_group& group_of(first_graph& first) {
        if (first.group == 0) {
            result_.groups.push_back({std::string(values_[first.value]), {{first.graph}}});
            first.group = result_.groups.size();
        }
        return result_.groups[first.group - 1];
    }

    oracle judge_;
    code_index const& values_;
    verification& result_;
    graph_set classes_;
    std::deque<sighting> firsts_; // Of each class.
    colored_graph copy_;
};

} // namespace

verification follow_the_paper(space const& s, any_invariant const& f,
                              verification_options const& options) {
    auto const source = ordered_source(s);
    require_memory(520 * static_cast<double>(listed_size(s)), "the paper's method on this space",
                   "the orderly method works in passes");
    if (options.start)
        options.start(ordered_size(s));

    verification result;
    code_index values;
    std::deque<first_graph> firsts; // By value. Workers read them while more are added.
    class_register classes(options.judge, values, result);
    ordered_pipeline<std::vector<sighting>> confirmations(
        thread_count(options.threads),
        [&](std::vector<sighting>& sightings, unsigned) {
            repeat_judge judge(options.judge);
            for (sighting& seen : sightings)
                seen.confirmed = !seen.is_first && judge.confirms(seen.first->graph, seen.graph);
        },
        [&](std::vector<sighting>& sightings) {
            for (sighting const& seen : sightings)
                classes.enter(seen);
            if (options.advance)
                options.advance(sightings.size());
            sightings.clear();
        });
    auto const look_up = [&](graph_batch const& batch) {
        for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
            if (i + prefetch_distance < batch.graphs.size())
                values.prefetch(batch.values[i + prefetch_distance]);
            auto const [value, is_first] = values.insert(batch.values[i]);
            if (is_first)
                firsts.push_back({batch.graphs[i], value});
            confirmations.job().push_back({batch.graphs[i], &firsts[value], is_first});
        }
        confirmations.submit();
    };
    result.examined =
        run_batches(source, {.invariant = f, .threads = options.threads, .deliver = look_up});
    confirmations.finish();

    for (colliding_group const& group : result.groups)
        result.pairs += group.graphs.size() * (group.graphs.size() - 1) / 2;
    if (options.counts_only)
        result.groups.clear();
    put_smallest_first(result.groups);
    conclude(result, options.judge, options.threads);
    return result;
}

} // namespace igh::detail
