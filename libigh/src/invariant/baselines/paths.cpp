// The key by which BANANAS (White, Neiswanger and Savani) finds duplicates: the operations along
// each path from the input to the output, as a sorted list that keeps repeats. It does not show
// which paths share a vertex. Here a path is a 64-bit hash of its colors.

#include "graph/topological.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/graph/prune.hpp>
#include <igh/invariant/registered.hpp>

#include <algorithm>

namespace igh {

struct path_list {
    static constexpr invariant_info info{.name = "paths",
                                         .power = "the colors along each path of a DAG",
                                         .cost = "the length of all paths together"};

    std::string operator()(colored_graph const& g) {
        around.assign(g);
        terminals const ends = ends_of(g);
        count_paths(g, ends);

        paths.clear();
        pending.clear();
        for (vertex_id const input : ends.inputs)
            pending.emplace_back(input, 0);
        while (!pending.empty()) {
            auto const [v, before] = pending.back();
            pending.pop_back();
            std::uint64_t const path = mix(before, onward[v].key);
            if (onward[v].is_output)
                paths.push_back(path);
            for (vertex_id const next : onward[v].successors)
                pending.emplace_back(next, path);
        }
        std::sort(paths.begin(), paths.end());
        std::string bytes(info.name);
        for (std::uint64_t const path : paths)
            encode_number(bytes, path);
        return digest_128(bytes);
    }

private:
    static constexpr std::uint64_t most_paths = 1'000'000;
    static constexpr std::uint64_t most_steps = 100'000'000;

    /// The paths from one vertex to the outputs. A count stops just above its limit.
    struct paths_onward {
        std::uint64_t key = 0;
        bool is_output = false;
        std::uint64_t count = 0;
        std::uint64_t steps = 0;
        std::vector<vertex_id> successors; ///< Those from which a path goes on.

        void add(paths_onward const& more) {
            count = std::min(count + more.count, most_paths + 1);
            steps = std::min(steps + more.steps, most_steps + 1);
        }
    };

    /// Where no color marks the inputs they are the sources, and the outputs likewise the sinks.
    terminals ends_of(colored_graph const& g) const {
        terminals ends = marked_terminals(g);
        bool const lacks_inputs = ends.inputs.empty();
        bool const lacks_outputs = ends.outputs.empty();
        for (vertex_id v = 0; v < g.order(); ++v) {
            if (lacks_inputs && around.predecessors(v).empty())
                ends.inputs.push_back(v);
            if (lacks_outputs && around.successors(v).empty())
                ends.outputs.push_back(v);
        }
        return ends;
    }

    void count_paths(colored_graph const& g, terminals const& ends) {
        auto const refusal = [](std::string const& cause) {
            return limit_error("paths lists every path from input to output, and " + cause +
                               "; use the invariant igh-fast or exact");
        };
        auto const order = detail::topological_order(around);
        if (!order)
            throw refusal("this graph has a cycle");
        onward.assign(g.order(), {});
        for (vertex_id const output : ends.outputs)
            onward[output] = {.is_output = true, .count = 1};
        for (auto v = order->rbegin(); v != order->rend(); ++v) {
            paths_onward& here = onward[*v];
            here.key = color_key(g.colors[*v]);
            for (vertex_id const next : around.successors(*v)) {
                here.add(onward[next]);
                if (onward[next].count != 0)
                    here.successors.push_back(next);
            }
            here.steps += here.count;
        }
        paths_onward all;
        for (vertex_id const input : ends.inputs)
            all.add(onward[input]);
        if (all.count > most_paths)
            throw refusal("this graph has more than " + std::to_string(most_paths) + " paths");
        if (all.steps > most_steps)
            throw refusal("this graph's paths have more than " + std::to_string(most_steps) +
                          " vertices in all");
    }

    adjacency around;
    std::vector<paths_onward> onward;
    std::vector<std::pair<vertex_id, std::uint64_t>> pending;
    std::vector<std::uint64_t> paths;
};

template any_invariant registered<path_list>();

} // namespace igh
