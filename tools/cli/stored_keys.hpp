#pragma once

// NAS-Bench-101's data file stores each cell's key, and the commands check it against igh's own.

#include <igh/invariant/invariant.hpp>
#include <igh/io/record.hpp>

#include <span>

namespace igh::cli {

/// One for each thread.
class key_maker {
public:
    /// Sets `keys` to the key of each graph, or clears it if no record has a stored key.
    void operator()(std::span<io::record const> records, std::span<colored_graph const> graphs,
                    std::vector<std::string>& keys);

private:
    std::optional<any_invariant> key_of_;
};

class key_report {
public:
    /// A warning if the record stores another key, for the first ten such records. Otherwise empty.
    std::string check(io::record const& r, std::string const& key, std::string const& file);

    /// Empty, or a phrase that starts with a comma.
    std::string summary() const;

private:
    std::uint64_t wrong_ = 0;
};

} // namespace igh::cli
