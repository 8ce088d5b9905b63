#include <igh/space/algorithm_2.hpp>
#include <igh/space/listing.hpp>
#include <igh/space/paper_order.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <boost/endian/conversion.hpp>

#include <unordered_set>

namespace igh {
namespace {

any_invariant const& invariant_of(batch_stages const& stages) {
    if (!stages.invariant)
        throw input_error("the paper's method and keyed output need an invariant");
    return *stages.invariant;
}

/// The length of a value in the space, judged by a path of its greatest order.
double value_size(space const& s, any_invariant f) {
    small_graph path{.order = s.greatest_order()};
    for (vertex_id v = 1; v < path.order; ++v)
        path.predecessors[v] = static_cast<std::uint16_t>(1U << (v - 1));
    return static_cast<double>(f(to_graph(path)).size());
}

class sorted_table {
public:
    /// For each graph, apart from its value: the graph, a string and a key.
    static constexpr double overhead = sizeof(small_graph) + 64;

    explicit sorted_table(std::uint64_t size) {
        graphs_.reserve(size);
        values_.reserve(size);
    }

    void add(graph_batch const& batch) {
        graphs_.insert(graphs_.end(), batch.graphs.begin(), batch.graphs.end());
        values_.insert(values_.end(), batch.values.begin(), batch.values.end());
    }

    std::uint64_t run(batch_stages const& stages) const {
        auto const keys = sorted_keys();
        ordered_pipeline<graph_batch> pipeline(
            thread_count(stages.threads),
            [&](graph_batch& batch, unsigned worker) {
                batch.graphs.resize(std::min(graph_sink::batch_size, keys.size() - batch.first));
                batch.values.resize(batch.graphs.size());
                for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
                    batch.graphs[i] = graphs_[keys[batch.first + i].index];
                    batch.values[i] = values_[keys[batch.first + i].index];
                }
                if (stages.prepare)
                    stages.prepare(batch, worker);
            },
            stages.deliver);
        for (std::size_t first = 0; first < keys.size(); first += graph_sink::batch_size) {
            pipeline.job().first = first;
            pipeline.submit();
        }
        pipeline.finish();
        return keys.size();
    }

private:
    struct key {
        std::uint64_t prefix; // Settles most comparisons without a visit to the value.
        std::size_t index;
    };

    std::vector<key> sorted_keys() const {
        std::vector<key> keys(values_.size());
        for (std::size_t i = 0; i < keys.size(); ++i) {
            std::uint64_t bytes = 0;
            values_[i].copy(reinterpret_cast<char*>(&bytes), sizeof bytes);
            keys[i] = {boost::endian::big_to_native(bytes), i};
        }
        std::sort(keys.begin(), keys.end(), [&](key const& a, key const& b) {
            return a.prefix != b.prefix
                       ? a.prefix < b.prefix
                       : std::tie(values_[a.index], a.index) < std::tie(values_[b.index], b.index);
        });
        auto const repeats = [&](key const& a, key const& b) {
            if (a.prefix != b.prefix || values_[a.index] != values_[b.index])
                return false;
            if (graphs_[a.index] != graphs_[b.index])
                throw collision_error({values_[a.index], {graphs_[a.index], graphs_[b.index]}});
            return true;
        };
        keys.erase(std::unique(keys.begin(), keys.end(), repeats), keys.end());
        return keys;
    }

    std::vector<small_graph> graphs_;
    std::vector<std::string> values_;
};

} // namespace

method method_named(std::string_view text) {
    if (text == "orderly")
        return method::orderly;
    if (text != "paper" && text != "structure")
        throw input_error("there is no method " + repr(text) +
                          "; choose from orderly, paper, structure");
    return text == "paper" ? method::paper : method::structure;
}

std::uint64_t run_paper_method(space const& s, batch_stages const& stages,
                               std::function<void(std::size_t)> const& examined) {
    auto const source = ordered_source(s);
    any_invariant const& f = invariant_of(stages);
    require_memory(static_cast<double>(listed_size(s)) * (96 + value_size(s, f)),
                   "the paper's method on this space", "the orderly method needs no table");
    std::unordered_set<std::string> observed;
    graph_batch fresh;
    auto const keep_new = [&](graph_batch const& batch) {
        fresh.first = observed.size();
        fresh.graphs.clear();
        fresh.values.clear();
        for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
            if (observed.insert(batch.values[i]).second) {
                fresh.graphs.push_back(batch.graphs[i]);
                fresh.values.push_back(batch.values[i]);
            }
        }
        if (stages.prepare)
            stages.prepare(fresh, 0);
        stages.deliver(fresh);
        if (examined)
            examined(batch.graphs.size());
    };
    run_batches(source, {.invariant = f, .threads = stages.threads, .deliver = keep_new});
    return observed.size();
}

std::uint64_t run_sorted(space const& s, method how, batch_stages const& stages,
                         std::function<void(std::size_t)> const& examined) {
    any_invariant const& f = invariant_of(stages);
    std::uint64_t const size = listed_size(s);
    double const table_size = sorted_table::overhead + value_size(s, f);
    require_memory(static_cast<double>(size) * table_size * (how == method::paper ? 1.8 : 1),
                   "sorting the " + std::to_string(size) + " graphs of this space",
                   "jsonl is written as it comes, in constant memory");

    sorted_table table(size);
    batch_stages gather{.invariant = f, .threads = stages.threads};
    gather.deliver = [&](graph_batch const& batch) {
        table.add(batch);
        if (examined && how != method::paper)
            examined(batch.graphs.size());
    };
    if (how == method::paper) {
        run_paper_method(s, gather, examined);
    } else {
        gather.prepare = [](graph_batch& batch, unsigned) {
            std::transform(batch.graphs.begin(), batch.graphs.end(), batch.graphs.begin(),
                           paper_order());
        };
        run_batches(orderly_source(s), gather);
    }
    return table.run(stages);
}

std::uint64_t run_sorted(graph_source const& source, std::uint64_t size,
                         batch_stages const& stages) {
    require_memory(static_cast<double>(size) * (sorted_table::overhead + 64),
                   "sorting these graphs", "jsonl is written as it comes, in constant memory");
    sorted_table table(size);
    run_batches(source, {.invariant = invariant_of(stages),
                         .threads = stages.threads,
                         .deliver = [&](graph_batch const& batch) { table.add(batch); }});
    return table.run(stages);
}

} // namespace igh
