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

    /// These write a whole file, short of committing it, and return the number of its graphs. The
    /// paper's method needs a space within bounds, and has no shards.
    std::uint64_t write_listing(any_space const& s, std::optional<shard> part, method how,
                                output_file& file, progress* bar) const;
    std::uint64_t write_sample(any_space const& s, sample_options const& how,
                               output_file& file) const;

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
