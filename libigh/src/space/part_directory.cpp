#include "text/literal.hpp"

#include <igh/space/part_directory.hpp>
#include <igh/space/size.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace igh {
namespace {

/// A lock on one byte of a file, which the system drops when the process ends in any way. It only
/// saves work, so where the file system has no locks it counts as held.
class byte_lock {
public:
    byte_lock(std::string const& path, unsigned byte, bool wait)
        : descriptor_(::open(path.c_str(), O_WRONLY | O_CLOEXEC)) {
        struct flock range{};
        range.l_type = F_WRLCK;
        range.l_start = byte;
        range.l_len = 1;
        held_ = ::fcntl(descriptor_, wait ? F_SETLKW : F_SETLK, &range) == 0 ||
                (errno != EAGAIN && errno != EACCES);
    }
    byte_lock(byte_lock const&) = delete;
    byte_lock& operator=(byte_lock const&) = delete;
    ~byte_lock() { ::close(descriptor_); }

    bool held() const { return held_; }

private:
    int descriptor_;
    bool held_ = false;
};

/// Creates the directory if need be.
bool has_visible_files(std::string const& path) {
    try {
        std::filesystem::create_directories(path);
        return std::ranges::any_of(std::filesystem::directory_iterator(path),
                                   [](auto const& entry) {
                                       std::string const name = entry.path().filename();
                                       return name[0] != '.' && name != "lost+found";
                                   });
    } catch (std::filesystem::filesystem_error const& e) {
        throw error("cannot create " + path + ": " + e.code().message());
    }
}

/// It has no members if the file is missing or broken.
detail::literal manifest_in(std::string const& path) {
    std::ostringstream text;
    text << std::ifstream(path + "/manifest.json").rdbuf();
    try {
        return detail::parse_literal(text.str());
    } catch (detail::literal_error const&) {
        return {};
    }
}

void check_manifest(std::string const& path, detail::literal const& expected) {
    detail::literal const found = manifest_in(path);
    if (found.items.empty())
        throw input_error(
            path + " has files but no readable manifest.json; choose a new or empty directory");
    auto const shown = [](detail::literal const& member) {
        std::string const quote = member.type == detail::literal::kind::text ? "\"" : "";
        return '"' + member.key + "\":" + quote + member.text + quote;
    };
    for (detail::literal const& ours : expected.items)
        if (auto const* const theirs = found.find(ours.key);
            theirs == nullptr || theirs->text != ours.text)
            throw input_error(path + "/manifest.json has " +
                              (theirs == nullptr ? "nothing" : shown(*theirs)) +
                              " where this run has " + shown(ours) +
                              "; repeat the first run's options, or choose another directory");
}

/// The bounds are the effective ones, so two spellings of one space share a directory.
std::string manifest_head(space const& s) {
    std::ostringstream text;
    text << "\"version\": 1,\n  \"space\": \"" << name(s.kind)
         << "\",\n  \"min_vertices\": " << s.least_order()
         << ",\n  \"max_vertices\": " << s.greatest_order()
         << ",\n  \"max_edges\": " << s.edge_limit(s.greatest_order())
         << ",\n  \"colors\": " << s.colors;
    return text.str();
}

} // namespace

part_directory::part_directory(std::string path, contents const& what)
    : part_directory(std::move(path), manifest_head(what.whole), listed_size(what.whole),
                     what.invariant, what.format) {}

part_directory part_directory::of_described(std::string path, described_contents const& what) {
    return {std::move(path),
            "\"version\": 2,\n  \"space\": \"described\",\n  \"definition\": \"" + what.definition +
                '"',
            what.classes, what.invariant, what.format};
}

part_directory::part_directory(std::string path, std::string const& head, std::uint64_t graphs,
                               std::string const& invariant, std::string format)
    : path_(std::move(path)),
      format_(std::move(format)),
      part_count_(
          static_cast<unsigned>(std::clamp<std::uint64_t>(std::bit_ceil(graphs >> 20), 16, 4096))) {
    std::string const manifest = "{\n  " + head + ",\n  \"invariant\": \"" + invariant +
                                 "\",\n  \"format\": \"" + format_ +
                                 "\",\n  \"graphs\": " + std::to_string(graphs) +
                                 ",\n  \"parts\": " + std::to_string(part_count_) + "\n}\n";
    if (!has_visible_files(path_)) {
        output_file file(path_ + "/manifest.json");
        file.write(manifest);
        file.commit_if_absent(); // Of two runs that start together, one gets to define it.
    }
    check_manifest(path_, detail::parse_literal(manifest));
}

std::optional<std::string> part_directory::invariant_in(std::string const& path) {
    detail::literal const manifest = manifest_in(path);
    auto const* const invariant = manifest.find("invariant");
    return invariant != nullptr ? std::optional(invariant->text) : std::nullopt;
}

std::string part_directory::path_of(unsigned part) const {
    return path_ + "/part-" + std::to_string(100000 + part).substr(1) + '.' + format_;
}

bool part_directory::has(unsigned part) const {
    return ::access(path_of(part).c_str(), F_OK) == 0;
}

bool part_directory::make(unsigned part, bool wait,
                          std::function<void(shard, output_file&)> const& write) const {
    if (has(part))
        return false;
    // Past the end of the text, where it keeps no reader out even if locks are mandatory.
    byte_lock const lock(path_ + "/manifest.json", 65536 + part, wait);
    if (!lock.held() || has(part))
        return false;
    output_file file(path_of(part));
    write({part, part_count_}, file);
    file.commit();
    return true;
}

} // namespace igh
