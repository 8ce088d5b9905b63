#pragma once

#include <igh/invariant/invariant.hpp>
#include <igh/space/orderly.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace igh {

struct graph_batch {
    std::uint64_t first = 0; ///< How many graphs came before.
    std::vector<small_graph> graphs;
    std::vector<std::string> values; ///< Empty without an invariant.
    std::string text;                ///< For the caller's use.
};

/// Gathers graphs one by one, and hands them on whenever it has a batch.
class graph_sink {
public:
    static constexpr std::size_t batch_size = 1024;

    /// `hand_on` takes the graphs out of the vector.
    explicit graph_sink(std::function<void(std::vector<small_graph>&)> hand_on,
                        std::size_t size = batch_size)
        : hand_on_(std::move(hand_on)), size_(size) {}

    void operator()(small_graph const& g) {
        graphs_.push_back(g);
        if (graphs_.size() == size_)
            flush();
    }

    void flush() {
        if (!graphs_.empty())
            hand_on_(graphs_);
        graphs_.clear();
    }

private:
    std::function<void(std::vector<small_graph>&)> hand_on_;
    std::size_t size_;
    std::vector<small_graph> graphs_;
};

/// Something that gives all of its graphs to a sink.
using graph_source = std::function<void(graph_sink&)>;

/// One graph of each class, as `enumerate` lists them.
graph_source orderly_source(space const& s);

/// Every graph that Algorithm 2 examines. Unlike orderly_source, it may give a class many times.
graph_source ordered_source(space const& s);

struct batch_stages {
    std::optional<any_invariant> invariant;
    unsigned threads = 0; ///< 0 for every core.
    /// Optional. Runs on any thread once the values are there, and gets that thread's number.
    std::function<void(graph_batch&, unsigned)> prepare;
    /// Runs on the caller's thread, in the order of the source.
    std::function<void(graph_batch&)> deliver;
};

/// How many graphs go to `f` in one call: the sink's usual number, or more if `f` asks for more.
inline std::size_t batch_size_for(any_invariant const& f) {
    return std::max(graph_sink::batch_size, f.batch_size());
}

/// Takes a source's graphs through the stages in bounded memory, and returns how many there were.
std::uint64_t run_batches(graph_source const& source, batch_stages const& stages);

} // namespace igh
