#include <igh/error.hpp>
#include <igh/system/output_file.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

namespace igh {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t buffer_size = 65536;

fs::path folder_of(fs::path const& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

/// The process whose table of descriptors has this path as an entry, as in /dev/fd/3. It is empty
/// for any other path.
fs::path process_behind(fs::path const& path) {
    std::error_code ignored;
    fs::path const folder = fs::canonical(folder_of(path), ignored);
    bool const is_a_table = folder.string().starts_with("/proc/") && folder.filename() == "fd";
    return is_a_table ? *std::next(folder.begin(), 2) : "";
}

/// Unlike fs::canonical, this also follows a link to a file that does not exist yet. It stops at a
/// descriptor, whose link only describes the file that is open.
fs::path follow_links(fs::path path) {
    std::error_code ignored;
    for (int hops = 0; hops < 40 && is_symlink(path, ignored) && process_behind(path).empty();
         ++hops)
        path = folder_of(path) / read_symlink(path, ignored);
    return path;
}

bool is_writable(int descriptor) {
    int const flags = ::fcntl(descriptor, F_GETFL);
    errno = EBADF;
    return flags >= 0 && (flags & O_ACCMODE) != O_RDONLY;
}

/// -1 if the descriptor is not open for writing.
int writable_copy(int descriptor) {
    return is_writable(descriptor) ? ::fcntl(descriptor, F_DUPFD_CLOEXEC, 3) : -1;
}

/// The standard stream that writes to this file, or -1.
int standard_stream_of(struct stat const& file) {
    for (int const stream : {STDOUT_FILENO, STDERR_FILENO})
        if (struct stat open{}; is_writable(stream) && ::fstat(stream, &open) == 0 &&
                                open.st_dev == file.st_dev && open.st_ino == file.st_ino)
            return stream;
    return -1;
}

/// Returns false, with errno set, if not all is written.
bool write_all(int descriptor, std::string_view text) {
    while (!text.empty()) {
        auto const written = ::write(descriptor, text.data(), text.size());
        if (pollfd room{descriptor, POLLOUT, 0}; written >= 0)
            text.remove_prefix(static_cast<std::size_t>(written));
        else if (errno == EAGAIN) // The caller's pipe does not block.
            ::poll(&room, 1, -1);
        else if (errno != EINTR)
            return false;
    }
    return true;
}

/// Makes a new name in the directory last. Not every file system can.
void sync_folder_of(fs::path const& path) {
    if (int const directory = ::open(folder_of(path).c_str(), O_RDONLY | O_CLOEXEC);
        directory >= 0) {
        ::fsync(directory);
        ::close(directory);
    }
}

} // namespace

output_file::output_file(std::string path) : path_(std::move(path)) {
    if (path_.empty())
        throw input_error("the name of the output file is empty");
    fs::path const target = follow_links(path_);
    fs::path const process = process_behind(target);
    struct stat old{};
    bool const exists = path_ != "-" && ::stat(path_.c_str(), &old) == 0;
    if (path_ == "-") {
        descriptor_ = writable_copy(STDOUT_FILENO);
    } else if (process == std::to_string(::getpid()) && target.has_filename() &&
               !target.string().ends_with('.')) {
        descriptor_ = writable_copy(exists ? std::stoi(target.filename()) : -1);
    } else if (exists && standard_stream_of(old) >= 0) {
        descriptor_ = writable_copy(standard_stream_of(old));
    } else if (!process.empty() || (exists && !S_ISREG(old.st_mode))) {
        descriptor_ =
            ::open(path_.c_str(), O_WRONLY | O_CLOEXEC | (S_ISREG(old.st_mode) ? O_APPEND : 0));
    } else if (exists ? ::access(path_.c_str(), W_OK) == 0 : errno == ENOENT) {
        target_ = target;
        open_beside_target();
        if (exists && descriptor_ >= 0) {
            overwrites_ = ::fchown(descriptor_, old.st_uid, old.st_gid) != 0;
            ::fchmod(descriptor_, overwrites_ ? 0600 : old.st_mode & 0777);
        }
    }
    if (descriptor_ < 0)
        fail();
}

output_file::~output_file() {
    // A stream gets what was done before a failure. Its own failure has been or will be reported.
    if (target_.empty() && descriptor_ >= 0 && !buffer_.empty())
        write_all(descriptor_, buffer_);
    if (descriptor_ >= 0)
        ::close(descriptor_);
    if (!temporary_.empty())
        ::unlink(temporary_.c_str());
}

void output_file::open_beside_target() {
    // A file without a name leaves nothing behind when the process is killed.
    if (::access("/proc/self/fd", X_OK) == 0)
        descriptor_ = ::open(folder_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor_ < 0)
        name_temporary();
}

/// Links the open file under a free name, or creates one there if none is open.
void output_file::name_temporary() {
    std::string const prefix = folder_of(target_) / (".igh-" + std::to_string(::getpid()) + '-');
    std::string const open_file = "/proc/self/fd/" + std::to_string(descriptor_);
    for (unsigned attempt = 0; temporary_.empty(); ++attempt) {
        std::string const name = prefix + std::to_string(attempt) + ".tmp";
        int const result =
            descriptor_ >= 0
                ? ::linkat(AT_FDCWD, open_file.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW)
                : ::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
        if (result < 0 && errno != EEXIST)
            fail();
        if (result >= 0)
            temporary_ = name;
        if (descriptor_ < 0)
            descriptor_ = result;
    }
}

void output_file::write(std::string_view text) {
    filter_ ? append(filter_(text, false)) : append(text);
}

void output_file::append(std::string_view text) {
    if (buffer_.size() + text.size() > buffer_size)
        flush();
    if (2 * text.size() <= buffer_size || !buffer_.empty())
        buffer_ += text;
    else if (!write_all(descriptor_, text))
        fail();
}

void output_file::flush() {
    bool const is_written = write_all(descriptor_, buffer_);
    buffer_.clear();
    if (!is_written)
        fail();
}

void output_file::sync() {
    flush();
    if (!target_.empty() && ::fsync(descriptor_) != 0)
        fail();
}

void output_file::close() {
    if (filter_)
        append(filter_({}, true));
    sync();
    if (!target_.empty())
        name_temporary();
    if (::close(std::exchange(descriptor_, -1)) != 0)
        fail();
}

void output_file::commit_if_absent() {
    close();
    // Where the file system has no hard links, a look and a rename must do.
    if (!target_.empty() && ::link(temporary_.c_str(), target_.c_str()) != 0 &&
        ::access(target_.c_str(), F_OK) != 0 &&
        std::rename(temporary_.c_str(), target_.c_str()) != 0)
        fail();
}

void output_file::commit() {
    close();
    if (target_.empty())
        return;
    if (!overwrites_ && std::rename(temporary_.c_str(), target_.c_str()) == 0) {
        temporary_.clear();
        sync_folder_of(target_);
        return;
    }
    if (!overwrites_ &&
        errno != EBUSY) // That is from a file that is a mount point, as in a container.
        fail();
    std::ifstream whole(temporary_, std::ios::binary);
    std::ofstream old(target_, std::ios::binary);
    if (whole.peek() != EOF)
        old << whole.rdbuf();
    if (!old.flush() || whole.peek() != EOF)
        throw error("cannot write " + path_ + "; the whole result is in " +
                    std::exchange(temporary_, {}));
}

void output_file::fail() const {
    std::string const cause = std::strerror(errno);
    throw error("cannot write " + (path_ == "-" ? "standard output" : path_) + ": " + cause);
}

} // namespace igh
