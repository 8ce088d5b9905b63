// The paper's Verification section. Repeats go to the oracle in parallel. The few that it rejects,
// and the first graph of each value, are sorted into classes by canonical form.

#include "methods.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <unordered_map>

namespace igh::detail {
namespace {

struct first_graph {
    small_graph graph;
    std::size_t group = 0; // Its place in the result's groups, plus 1.
};

using value_table = std::unordered_map<std::string, first_graph>;

struct sighting {
    small_graph graph;
    value_table::value_type* value;
    bool is_first;
    bool confirmed = false;
};

class class_register {
public:
    class_register(oracle judge, verification& result) : judge_(judge), result_(result) {}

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
                group_of(*s.value).graphs.push_back(s.graph);
        } else if (firsts_[number].value != s.value) {
            if (result_.splits++ == 0)
                result_.split_example = {firsts_[number].graph, s.graph};
        } else if (are_isomorphic(judge_, to_graph(firsts_[number].graph), copy_)) {
            ++result_.repeats;
        } else {
            throw error("the oracle and the canonical form disagree; this is a fault in igh");
        }
    }

private:
    colliding_group& group_of(value_table::value_type& value) {
        if (value.second.group == 0) {
            result_.groups.push_back({value.first, {value.second.graph}});
            value.second.group = result_.groups.size();
        }
        return result_.groups[value.second.group - 1];
    }

    oracle judge_;
    verification& result_;
    graph_set classes_;
    std::vector<sighting> firsts_; // Of each class.
    colored_graph copy_;
};

} // namespace

verification verify_by_algorithm_2(space const& s, any_invariant const& f,
                                   verification_options const& options) {
    auto const source = ordered_source(s);
    require_memory(520 * static_cast<double>(listed_size(s)), "the paper's method on this space",
                   "the orderly method works in passes");
    options.start(ordered_size(s));

    verification result;
    value_table values;
    class_register classes(options.judge, result);
    ordered_pipeline<std::vector<sighting>> confirmations(
        thread_count(options.threads),
        [&](std::vector<sighting>& sightings, unsigned) {
            colored_graph first;
            colored_graph repeat;
            for (sighting& seen : sightings) {
                if (seen.is_first)
                    continue;
                assign(first, seen.value->second.graph);
                assign(repeat, seen.graph);
                seen.confirmed = are_isomorphic(options.judge, first, repeat);
            }
        },
        [&](std::vector<sighting>& sightings) {
            for (sighting const& seen : sightings)
                classes.enter(seen);
            options.advance(sightings.size());
            sightings.clear();
        });
    auto const look_up = [&](graph_batch const& batch) {
        for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
            auto const [entry, is_first] =
                values.try_emplace(batch.values[i], first_graph{batch.graphs[i]});
            confirmations.job().push_back({batch.graphs[i], &*entry, is_first});
        }
        confirmations.submit();
    };
    result.examined =
        run_batches(source, {.invariant = f, .threads = options.threads, .deliver = look_up});
    confirmations.finish();
    return result;
}

} // namespace igh::detail
