#pragma once

#include <igh/space/orderly.hpp>
#include <igh/system/output_file.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

namespace igh {

/// A directory that a space is listed into, one file for each part, beside `manifest.json`.
///
/// A part gets its name only when it is whole and on the disk, so the files themselves are the
/// record of progress. Its bytes depend on the manifest alone, so runs may share the directory.
class part_directory {
public:
    struct contents {
        space whole;
        std::string invariant; ///< Its name, or "none".
        std::string format;    ///< Also the parts' extension.
    };

    /// Creates the directory, or opens one with the same contents. Throws input_error if it has
    /// other contents, or files but no manifest.
    part_directory(std::string path, contents const& what);

    /// The same for a space that a file describes.
    struct described_contents {
        std::string definition; ///< Its definition_digest.
        std::uint64_t classes = 0;
        std::string invariant;
        std::string format;
    };

    static part_directory of_described(std::string path, described_contents const& what);

    /// The invariant that a directory was begun with, or nothing if it has no manifest yet.
    static std::optional<std::string> invariant_in(std::string const& path);

    /// It depends on the space alone: about 2^20 graphs a part, and from 16 to 4096 parts.
    unsigned part_count() const { return part_count_; }

    std::string path_of(unsigned part) const;
    bool has(unsigned part) const;

    /// Makes a part unless it is there. `write` gets the shard that the part holds and its open
    /// file. If another process is at work on the part, this waits for that process if `wait` is
    /// set, and otherwise leaves the part alone. Returns whether it made the part.
    bool make(unsigned part, bool wait,
              std::function<void(shard, output_file&)> const& write) const;

private:
    /// `head` is the manifest's first members, which say what the space is.
    part_directory(std::string path, std::string const& head, std::uint64_t graphs,
                   std::string const& invariant, std::string format);

    std::string path_;
    std::string format_;
    unsigned part_count_;
};

} // namespace igh
