#pragma once

// Where a space's batches meet a writer.

#include "program.hpp"

#include <igh/architecture/batches.hpp>
#include <igh/architecture/classes.hpp>
#include <igh/io/write.hpp>
#include <igh/space/batches.hpp>
#include <igh/system/output_file.hpp>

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

    /// The same three for a space that a file describes.
    void check(search_space const& s) const;
    void warn_of_collisions(space_classes const& classes) const;
    std::uint64_t write_architectures(output_file& file, progress* bar, search_space const& s,
                                      architecture_source const& source) const;

    /// Only jsonl and nasbench do.
    bool shows_hashes() const {
        return format == io::format::jsonl || format == io::format::nasbench;
    }
};

/// The number of classes. Throws limit_error if one of so many shards could never be finished.
std::uint64_t listable_size(space_classes const& classes, unsigned shards = 1);

/// A graph as one line of jsonl, without the newline.
std::string as_json(colored_graph g, std::string_view hash = {});

} // namespace igh::cli
