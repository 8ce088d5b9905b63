#pragma once

#include "cli/program.hpp"

#include <igh/io/read.hpp>

#include <span>

namespace igh::cli {

/// The graphs of a batch, apart from the rest of their records so that an invariant can take them.
struct record_batch {
    std::size_t size = 0;
    std::vector<colored_graph> graphs;
    std::vector<io::record> records;
    std::vector<std::string> values;   ///< For the work's results.
    std::vector<std::string> failures; ///< Empty, or why the work failed on each graph.

    std::span<colored_graph const> used() const { return std::span(graphs).first(size); }

    /// Calls `work(i)` for each graph, and notes those that are past a limit.
    void try_each(std::function<void(std::size_t)> const& work);
};

/// The files of a command, and the options on how to read them.
class input {
public:
    /// Adds a section of options, which `parse` then fills in.
    explicit input(options& o);

    /// Standard input if the command line names none.
    arguments files() const { return files_.empty() ? arguments{"-"} : files_; }

    io::read_options settings;

    void read(arguments const& paths, std::function<void(io::record&)> const& take);

    /// Reads all files. `work(batch, thread)` runs in parallel, and then `take(record, value)` for
    /// each graph in input order. What came before a broken record is still taken.
    void read_in_batches(unsigned threads, std::function<void(record_batch&, unsigned)> const& work,
                         std::function<void(io::record&, std::string const&)> const& take);

    /// Throws, or with --keep-going reports it and goes on.
    void reject(std::string const& message);

    /// Gives the summary, with the formats and colors that were read, and returns the exit status.
    int finish(std::string const& summary) const;

private:
    arguments files_;
    bool keep_going_ = false;
    std::uint64_t rejected_ = 0;
    std::optional<io::graph_reader> reader_;
    std::function<void(io::record&)> take_;
};

} // namespace igh::cli
