#include "child_process.hpp"

#include <igh/error.hpp>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <thread>

namespace igh::detail {
namespace {

constexpr int not_found_status = 127; // As a shell has it.

[[noreturn]] void fail() {
    throw error(std::string("cannot run a program: ") + std::strerror(errno));
}

/// Stands in for a pipe. It never fills up, so neither process has to wait for the other.
class memory_file {
public:
    explicit memory_file(std::string_view contents = {}) {
        int const made = ::memfd_create("igh", MFD_CLOEXEC);
        // Above the standard streams, even if one of those is closed.
        descriptor_ = made < 0 ? -1 : ::fcntl(made, F_DUPFD_CLOEXEC, 3);
        if (descriptor_ < 0)
            fail();
        ::close(made);
        for (std::size_t done = 0; done < contents.size();) {
            auto const written = ::pwrite(descriptor_, contents.data() + done,
                                          contents.size() - done, static_cast<off_t>(done));
            if (written < 0) {
                ::close(descriptor_);
                fail();
            }
            done += static_cast<std::size_t>(written);
        }
    }
    memory_file(memory_file const&) = delete;
    memory_file& operator=(memory_file const&) = delete;
    ~memory_file() { ::close(descriptor_); }

    int descriptor() const { return descriptor_; }

    std::string contents() const {
        std::string text;
        std::array<char, 65536> chunk{};
        while (auto const got = ::pread(descriptor_, chunk.data(), chunk.size(),
                                        static_cast<off_t>(text.size()))) {
            if (got < 0)
                fail();
            text.append(chunk.data(), static_cast<std::size_t>(got));
        }
        return text;
    }

private:
    int descriptor_;
};

/// Returns false if the time ran out.
bool wait_for(pid_t child, int& status, std::chrono::duration<double> time_limit) {
    using namespace std::chrono;
    auto const start = steady_clock::now();
    while (true) {
        pid_t const ended = ::waitpid(child, &status, WNOHANG);
        if (ended == child)
            return true;
        if (ended < 0 && errno != EINTR)
            fail();
        duration<double> const waited = steady_clock::now() - start;
        if (waited > time_limit)
            break;
        std::this_thread::sleep_for(std::clamp<duration<double>>(waited / 16, 500us, 20ms));
    }
    ::kill(-child, SIGKILL);
    ::kill(child, SIGKILL);
    while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return false;
}

} // namespace

std::string child_result::complaint() const {
    return errors.empty() ? "it ended with " + ending
                          : errors.substr(0, std::min<std::size_t>(errors.find('\n'), 300));
}

child_result run_child(std::vector<std::string> command, std::string_view input,
                       std::chrono::duration<double> time_limit) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command)
        words.push_back(word.data());
    words.push_back(nullptr);
    std::array<memory_file, 3> const streams{memory_file(input), memory_file(), memory_file()};

    pid_t const parent = ::getpid();
    pid_t const child = ::fork();
    if (child < 0)
        fail();
    if (child == 0) {
        ::setpgid(0, 0);
        ::prctl(PR_SET_PDEATHSIG, SIGKILL);
        for (int stream = 0; stream < 3; ++stream)
            ::dup2(streams[static_cast<std::size_t>(stream)].descriptor(), stream);
        if (::getppid() == parent)
            ::execvp(words[0], words.data());
        ::_exit(not_found_status);
    }

    int status = 0;
    if (!wait_for(child, status, time_limit))
        return {child_outcome::out_of_time};
    child_result result{status == 0 ? child_outcome::succeeded : child_outcome::failed,
                        streams[1].contents(), streams[2].contents(),
                        WIFEXITED(status)
                            ? "status " + std::to_string(WEXITSTATUS(status))
                            : std::string("the signal ") + ::strsignal(WTERMSIG(status))};
    if (WIFEXITED(status) && WEXITSTATUS(status) == not_found_status && result.errors.empty())
        result.outcome = child_outcome::not_found;
    return result;
}

} // namespace igh::detail
