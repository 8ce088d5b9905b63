#include <igh/space/part_directory.hpp>
#include <igh/space/size.hpp>

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <memory>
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

void make_directories(std::string const& path) {
    for (std::size_t end = 0; end != std::string::npos;) {
        end = path.find('/', end + 1);
        if (::mkdir(path.substr(0, end).c_str(), 0777) != 0 && errno != EEXIST)
            throw error("cannot create " + path + ": " + std::strerror(errno));
    }
}

bool has_visible_files(std::string const& path) {
    std::unique_ptr<DIR, int (*)(DIR*)> const directory(::opendir(path.c_str()), ::closedir);
    if (!directory)
        throw error("cannot open " + path + ": " + std::strerror(errno));
    while (dirent const* const entry = ::readdir(directory.get()))
        if (entry->d_name[0] != '.' && std::string_view(entry->d_name) != "lost+found")
            return true;
    return false;
}

bool exists(std::string const& path) {
    return ::access(path.c_str(), F_OK) == 0;
}

/// The members of a flat JSON object whose values hold no comma, without white space.
std::vector<std::string> members_of(std::string text) {
    std::erase_if(
        text, [](char c) { return std::string_view(" \t\r\n{}").find(c) != std::string::npos; });
    std::vector<std::string> members;
    std::istringstream stream(text);
    for (std::string member; std::getline(stream, member, ',');)
        members.push_back(member);
    return members;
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
    make_directories(path_);
    std::string const manifest_path = path_ + "/manifest.json";
    if (!has_visible_files(path_)) {
        output_file file(manifest_path);
        file.write(manifest);
        file.commit_if_absent(); // Of two runs that start together, one gets to define it.
    }
    std::ifstream const file(manifest_path);
    if (!file)
        throw input_error(
            path_ + " has files but no readable manifest.json; choose a new or empty directory");
    std::ostringstream found;
    found << file.rdbuf();
    compare_manifest(found.str(), manifest);
}

std::optional<std::string> part_directory::invariant_in(std::string const& path) {
    std::ostringstream found;
    found << std::ifstream(path + "/manifest.json").rdbuf();
    constexpr std::string_view start = R"("invariant":")";
    for (std::string const& member : members_of(found.str()))
        if (member.starts_with(start) && member.ends_with('"'))
            return member.substr(start.size(), member.size() - start.size() - 1);
    return std::nullopt;
}

void part_directory::compare_manifest(std::string const& found, std::string const& expected) const {
    auto const theirs = members_of(found);
    for (std::string const& ours : members_of(expected)) {
        std::string const key = ours.substr(0, ours.find(':') + 1);
        auto const same_key = std::find_if(
            theirs.begin(), theirs.end(), [&](std::string const& m) { return m.starts_with(key); });
        if (same_key == theirs.end() || *same_key != ours)
            throw input_error(path_ + "/manifest.json has " +
                              (same_key == theirs.end() ? "nothing" : *same_key) +
                              " where this run has " + ours +
                              "; repeat the first run's options, or choose another directory");
    }
}

std::string part_directory::path_of(unsigned part) const {
    return path_ + "/part-" + std::to_string(100000 + part).substr(1) + '.' + format_;
}

bool part_directory::has(unsigned part) const {
    return exists(path_of(part));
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
