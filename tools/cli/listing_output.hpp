#pragma once

// Where a space's batches meet a writer.

#include "program.hpp"

#include <igh/io/write.hpp>
#include <igh/space/batches.hpp>
#include <igh/space/part_directory.hpp>

namespace igh::cli {

struct listing_output {
    io::format format = io::format::jsonl;
    std::optional<any_invariant> invariant;
    unsigned threads = 0;

    /// Sets the invariant, unless the format would discard its values.
    void use(std::optional<any_invariant> chosen);

    /// Throws, before anything is written, if the format cannot hold the graphs of the space.
    void check(space const& s) const;

    /// Says once if different graphs of the space will show the same hash.
    void warn_of_collisions(space const& s) const;

    /// Writes a whole file, short of committing it. `run` takes the graphs through the stages that
    /// it is given and returns their number, as this does.
    std::uint64_t write(output_file& file, progress* bar,
                        std::function<std::uint64_t(batch_stages const&)> const& run) const;

    /// Opens or creates the directory for the parts of this listing.
    part_directory open_directory(std::string const& path, space const& s) const;

    /// Returns the number of graphs, or nothing if part_directory::make left the part alone.
    std::optional<std::uint64_t> write_part(part_directory const& directory,
                                            work_units const& units, unsigned part, bool wait,
                                            progress* bar) const;
};

/// A graph as one line of jsonl, without the newline.
std::string as_json(colored_graph g, std::string_view hash = {});

} // namespace igh::cli
