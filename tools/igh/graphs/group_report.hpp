#pragma once

#include "cli/options.hpp"

#include <igh/io/record.hpp>
#include <igh/system/output_file.hpp>

#include <array>

namespace igh::cli {

/// What `dedupe --groups` writes: a line of JSON for each class, with the names of its records.
///
/// A record is named by its label. Where several records have one label, each gets its file and its
/// number too, so that a person can find it.
class group_report {
public:
    enum side { member, match }; ///< A match is from a file of --against.

    /// With files to match against, only the classes that both sides have are written.
    group_report(arguments files, arguments against)
        : files_{std::move(files), std::move(against)} {}

    void add(std::size_t class_number, side of, io::record const& r);
    void write(output_file& out) const;

private:
    struct entry {
        std::string label;
        std::uint64_t number;
        std::uint32_t file;
        side of;
    };

    std::array<arguments, 2> files_;
    std::vector<std::vector<entry>> classes_;
    std::vector<std::size_t> with_members_; // In the order of their first members.
};

} // namespace igh::cli
