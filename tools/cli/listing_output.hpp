#pragma once

// Where a space's batches meet a writer.

#include "program.hpp"
#include "shared_options.hpp"

#include <igh/io/write.hpp>

namespace igh::cli {

struct listing_output {
    io::format format = io::format::jsonl;
    std::optional<any_invariant> invariant;
    unsigned threads = 0;

    /// Sets the invariant, unless the format would discard its values. If the user has named none,
    /// the paper's method and its format take igh-md5, and a directory goes on as it was begun.
    void use(invariant_choice chosen, method how = method::orderly,
             std::string const& directory = {});

    /// Throws, before anything is written, if the format cannot hold the graphs of the space.
    void check(any_space const& whole) const;

    /// Writes a whole file, short of committing it. `run` takes members of `s` through the stages
    /// that it is given and returns their number, as this does.
    std::uint64_t write(any_space const& s, output_file& file, progress* bar,
                        std::function<std::uint64_t(member_stages const&)> const& run) const;

    /// Opens or creates a directory of parts.
    part_directory open_parts(any_space const& s, std::string const& path) const;

    /// Returns the number of graphs, or nothing if part_directory::make left the part alone.
    std::optional<std::uint64_t> write_part(any_space const& s, part_directory const& directory,
                                            unsigned part, bool wait, progress* bar) const;
};

/// A graph as one line of jsonl, without the newline. An undirected one has each edge both ways,
/// and is marked.
std::string as_json(colored_graph g, std::string_view hash = {}, bool undirected = false);

} // namespace igh::cli
