#pragma once

// The one way in which many graphs get their values: a source gives them to a sink, which cuts them
// into batches. Any thread computes a batch's values, and the caller gets the batches in order.

#include <igh/invariant/invariant.hpp>
#include <igh/space/member.hpp>
#include <igh/space/orderly.hpp>

#include <functional>
#include <optional>

namespace igh {

/// Consecutive members of a source, all of one form.
struct graph_batch {
    std::uint64_t first = 0; ///< How many members came before.
    std::vector<small_graph> graphs;
    std::vector<architecture> architectures;
    /// The members that are neither. With an invariant, it also gets the architectures' graphs.
    std::vector<colored_graph> colored;
    std::vector<std::string> values; ///< Empty without an invariant.
    std::string text;                ///< For the caller's use.

    std::size_t size() const {
        return architectures.empty() ? graphs.size() + colored.size() : architectures.size();
    }
    space_member operator[](std::size_t i) const;
};

/// Gathers members one by one, and hands them on whenever it has a batch.
class graph_sink {
public:
    static constexpr std::size_t batch_size = 1024;

    /// `hand_on` is told the size of the open batch, and returns the next one to fill. Where the
    /// batches are null, the sink only counts.
    graph_sink(graph_batch* open, std::function<graph_batch*(std::size_t)> hand_on,
               std::size_t size)
        : open_(open), hand_on_(std::move(hand_on)), size_(size) {}

    void operator()(small_graph const& g) { put(&graph_batch::graphs, g); }
    void operator()(architecture const& a) { put(&graph_batch::architectures, a); }
    void operator()(colored_graph const& g) { put(&graph_batch::colored, g); }

    void flush();

private:
    /// A member overwrites one of an earlier batch, whose memory then serves again.
    template <class Member>
    void put(std::vector<Member> graph_batch::* list, Member const& member) {
        if (open_ != nullptr) {
            if (used_ != 0 && list_ != &(open_->*list))
                flush();
            std::vector<Member>& own = open_->*list;
            list_ = &own;
            used_ < own.size() ? void(own[used_] = member) : own.push_back(member);
        }
        if (++used_ == size_)
            flush();
    }

    graph_batch* open_;
    std::function<graph_batch*(std::size_t)> hand_on_;
    std::size_t size_;
    std::size_t used_ = 0;
    void const* list_ = nullptr; // Of the open batch: the one that is being filled.
};

/// Something that gives all of its members to a sink.
using graph_source = std::function<void(graph_sink&)>;

/// One graph of each class, as `enumerate` lists them.
graph_source orderly_source(space const& s);

/// Every graph that Algorithm 2 examines. Unlike orderly_source, it may give a class many times.
graph_source ordered_source(space const& s);

/// Each stage is optional. With none and no invariant, a run only counts.
struct batch_stages {
    std::optional<any_invariant> invariant;
    unsigned threads = 0; ///< 0 for every core.
    /// Runs on any thread once the values are there, and gets that thread's number.
    std::function<void(graph_batch&, unsigned)> prepare;
    /// Runs on the caller's thread, in the order of the source.
    std::function<void(graph_batch&)> deliver;
    /// For a progress bar: so many more graphs have been examined.
    std::function<void(std::size_t)> advance{};
};

/// How many graphs go to `f` in one call: the sink's usual number, or more if `f` asks for more.
inline std::size_t batch_size_for(any_invariant const& f) {
    return std::max(graph_sink::batch_size, f.batch_size());
}

/// Takes a source's members through the stages in bounded memory, and returns how many there were.
std::uint64_t run_batches(graph_source const& source, batch_stages const& stages);

/// The same for the architectures that `next` gives until it gives null, as a class_cursor does.
std::uint64_t run_architectures(std::function<architecture const*()> const& next,
                                batch_stages const& stages);

} // namespace igh
