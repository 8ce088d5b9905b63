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

    explicit sorted_table(std::uint64_t size) : size_(size) { all_.values.reserve(size); }

    void add(graph_batch const& batch) {
        if (all_.values.empty() && !batch.architectures.empty())
            require_memory(1e3 * static_cast<double>(size_), "sorting these graphs",
                           "jsonl is written as it comes, in constant memory");
        for_each_list([&](auto list) {
            if (!(batch.*list).empty())
                (all_.*list).reserve(size_);
            (all_.*list).insert((all_.*list).end(), (batch.*list).begin(), (batch.*list).end());
        });
        for_each_list([&](auto list) {
            if (!(all_.*list).empty() && (all_.*list).size() != all_.values.size())
                throw input_error("the graphs that are sorted together should all have one form");
        });
    }

    std::uint64_t run(batch_stages const& stages) const {
        auto const keys = sorted_keys();
        // A writer may refuse any architecture, and then nothing is to have been delivered.
        std::size_t const step = all_.architectures.empty() ? graph_sink::batch_size : keys.size();
        ordered_pipeline<graph_batch> pipeline(
            thread_count(stages.threads),
            [&](graph_batch& batch, unsigned worker) {
                std::size_t const size = std::min(step, keys.size() - batch.first);
                for_each_list([&](auto list) {
                    (batch.*list).resize((all_.*list).empty() ? 0 : size);
                    for (std::size_t i = batch.first; auto& item : batch.*list)
                        item = (all_.*list)[keys[i++].index];
                });
                if (stages.prepare)
                    stages.prepare(batch, worker);
            },
            [&](graph_batch& batch) { stages.deliver ? stages.deliver(batch) : void(); });
        for (std::size_t first = 0; first < keys.size(); first += step) {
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

    static void for_each_list(auto visit) {
        visit(&graph_batch::graphs);
        visit(&graph_batch::architectures);
        visit(&graph_batch::colored);
        visit(&graph_batch::values);
    }

    std::vector<key> sorted_keys() const {
        std::vector<std::string> const& values = all_.values;
        std::vector<key> keys(values.size());
        for (std::size_t i = 0; i < keys.size(); ++i) {
            std::uint64_t bytes = 0;
            values[i].copy(reinterpret_cast<char*>(&bytes), sizeof bytes);
            keys[i] = {boost::endian::big_to_native(bytes), i};
        }
        std::sort(keys.begin(), keys.end(), [&](key const& a, key const& b) {
            return a.prefix != b.prefix
                       ? a.prefix < b.prefix
                       : std::tie(values[a.index], a.index) < std::tie(values[b.index], b.index);
        });
        auto const repeats = [&](key const& a, key const& b) {
            if (a.prefix != b.prefix || values[a.index] != values[b.index])
                return false;
            if (to_graph(all_[a.index]) != to_graph(all_[b.index]))
                throw collision_error(values[a.index], {all_[a.index], all_[b.index]});
            return true;
        };
        keys.erase(std::unique(keys.begin(), keys.end(), repeats), keys.end());
        return keys;
    }

    std::uint64_t size_;
    graph_batch all_;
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

std::uint64_t run_paper_method(space const& s, batch_stages const& stages) {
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
        if (stages.deliver)
            stages.deliver(fresh);
    };
    run_batches(source, {f, stages.threads, nullptr, keep_new, stages.advance});
    return observed.size();
}

std::uint64_t run_sorted(space const& s, method how, batch_stages const& stages) {
    any_invariant const& f = invariant_of(stages);
    std::uint64_t const size = listed_size(s);
    double const table_size = sorted_table::overhead + value_size(s, f);
    require_memory(static_cast<double>(size) * table_size * (how == method::paper ? 1.8 : 1),
                   "sorting the " + std::to_string(size) + " graphs of this space",
                   "jsonl is written as it comes, in constant memory");

    sorted_table table(size);
    batch_stages gather{f, stages.threads, nullptr,
                        [&](graph_batch const& batch) { table.add(batch); }, stages.advance};
    if (how == method::paper) {
        run_paper_method(s, gather);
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
    run_batches(source, {invariant_of(stages), stages.threads, nullptr,
                         [&](graph_batch const& batch) { table.add(batch); }, stages.advance});
    return table.run(stages);
}

} // namespace igh
