#pragma once

#include "listing_output.hpp"
#include "shared_options.hpp"

#include <igh/space/part_directory.hpp>

namespace igh::cli {

/// A space of either kind on its way into a directory of parts.
class part_listing {
public:
    /// Opens or creates the directory.
    part_listing(listing_output output, space_choice const& chosen, std::string const& path);

    part_directory const& directory() const { return *directory_; }
    std::string const& description() const { return description_; }
    std::uint64_t classes() const { return size_; }

    void warn_of_collisions() const;

    /// Returns the number of graphs, or nothing if part_directory::make left the part alone.
    std::optional<std::uint64_t> write(unsigned part, bool wait, progress* bar) const;

private:
    listing_output output_;
    std::optional<space_classes> described_;
    std::optional<work_units> bounded_;
    std::optional<part_directory> directory_;
    std::string description_;
    std::uint64_t size_ = 0;
};

} // namespace igh::cli
