#pragma once

#include <igh/io/read.hpp>

#include <functional>
#include <span>

namespace igh::io::detail {

/// Records with their graphs apart, so that an invariant can take the graphs all at once.
struct record_batch {
    std::size_t size = 0;
    std::size_t weight = 0; ///< A measure of the memory that the records take.
    std::vector<colored_graph> graphs;
    std::vector<record> records;
    std::vector<std::string> values;   ///< For the work's results.
    std::vector<std::string> failures; ///< Empty, or why the work failed on each graph.

    std::vector<std::string> keys; ///< Empty, or igh's key for each graph, if one has a stored key.

    /// The work may set this. The graphs may then arrive empty, and of each record only its file,
    /// number, serial and label. That spares moving them from one core's cache to another's.
    bool values_suffice = false;

    std::span<colored_graph const> used() const { return std::span(graphs).first(size); }

    /// Swaps the record with an old one, whose memory the reader can use again.
    void add(record& r);

    /// Empties the batch. It keeps the memory of its records, unless that is much.
    void clear();

    /// Calls `work(i)` for each graph that is no repeat, and notes those that are past a limit.
    void try_each(std::function<void(std::size_t)> const& work);
};

/// What counts of a batch whose values suffice, in two blocks of memory.
class packed_batch {
public:
    void pack(record_batch const& batch);
    void unpack(record_batch& batch) const;

private:
    struct entry {
        std::uint64_t number;
        std::uint64_t serial;
        std::size_t label_size;
        std::size_t value_size;
    };

    std::vector<entry> entries_;
    std::string texts_;
};

/// The results for the texts that one reader has numbered. See record::spelling.
class spelling_results {
public:
    /// Gives each repeat in the batch the value or the failure of the first record with its text.
    /// The batches must come in the order in which they were read.
    void fill(record_batch& batch);

private:
    struct result {
        std::string value;
        std::string failure;
    };

    std::vector<result> results_;
};

} // namespace igh::io::detail
