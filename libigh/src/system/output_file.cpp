#include <igh/error.hpp>
#include <igh/system/output_file.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <tuple>
#include <utility>

namespace igh {
namespace {

constexpr std::size_t buffer_size = 65536;

/// With its final slash.
std::string directory_of(std::string const& path) {
    auto const slash = path.rfind('/');
    return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

/// Unlike realpath, this also follows a link to a file that does not exist yet.
std::string follow_links(std::string path) {
    std::array<char, PATH_MAX> buffer{};
    for (int hops = 0; hops < 40; ++hops) {
        auto const size = ::readlink(path.c_str(), buffer.data(), buffer.size());
        if (size <= 0)
            break;
        std::string const next(buffer.data(), static_cast<std::size_t>(size));
        path = next[0] == '/' ? next : directory_of(path) + next;
    }
    return path;
}

/// The standard stream that is open on this file, or -1.
int standard_stream_of(struct stat const& file) {
    for (int const stream : {STDOUT_FILENO, STDERR_FILENO})
        if (struct stat open{};
            ::fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino)
            return stream;
    return -1;
}

} // namespace

output_file::output_file(std::string path) : path_(std::move(path)) {
    struct stat old{};
    bool const exists = path_ != "-" && ::stat(path_.c_str(), &old) == 0;
    if (path_ == "-") {
        descriptor_ = ::dup(STDOUT_FILENO);
    } else if (path_.empty()) {
        throw input_error("the name of the output file is empty");
    } else if (exists && standard_stream_of(old) >= 0) {
        descriptor_ = ::dup(standard_stream_of(old));
    } else if (exists && !S_ISREG(old.st_mode)) {
        descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (exists ? ::access(path_.c_str(), W_OK) == 0 : errno == ENOENT) {
        target_ = follow_links(path_);
        open_beside_target();
        if (exists && descriptor_ >= 0)
            ::fchmod(descriptor_, old.st_mode & 0777);
    }
    if (descriptor_ < 0)
        fail();
}

output_file::~output_file() {
    // A stream gets what was done before a failure. Its own failure has been or will be reported.
    if (target_.empty() && descriptor_ >= 0 && !buffer_.empty())
        std::ignore = ::write(descriptor_, buffer_.data(), buffer_.size());
    if (descriptor_ >= 0)
        ::close(descriptor_);
    if (!temporary_.empty())
        ::unlink(temporary_.c_str());
}

void output_file::open_beside_target() {
#ifdef O_TMPFILE
    // A file without a name leaves nothing behind when the process is killed.
    if (::access("/proc/self/fd", X_OK) == 0)
        descriptor_ = ::open(directory_of(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    if (descriptor_ < 0)
        name_temporary();
}

/// Links the open file under a free name, or creates one there if none is open.
void output_file::name_temporary() {
    std::string const prefix = directory_of(target_) + ".igh-" + std::to_string(::getpid()) + '-';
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
    if (buffer_.size() + text.size() > buffer_size)
        flush();
    if (2 * text.size() > buffer_size && buffer_.empty())
        write_through(text);
    else
        buffer_ += text;
}

void output_file::flush() {
    try {
        write_through(buffer_);
    } catch (error const&) {
        buffer_.clear();
        throw;
    }
    buffer_.clear();
}

void output_file::write_through(std::string_view text) {
    while (!text.empty()) {
        auto const written = ::write(descriptor_, text.data(), text.size());
        if (written >= 0)
            text.remove_prefix(static_cast<std::size_t>(written));
        else if (errno != EINTR)
            fail();
    }
}

void output_file::sync() {
    flush();
    if (!target_.empty() && ::fsync(descriptor_) != 0)
        fail();
}

void output_file::close() {
    flush();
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
    if (!target_.empty() && std::rename(temporary_.c_str(), target_.c_str()) != 0)
        fail();
    temporary_.clear();
}

void output_file::fail() const {
    std::string const cause = std::strerror(errno);
    throw error("cannot write " + (path_ == "-" ? "standard output" : path_) + ": " + cause);
}

} // namespace igh
