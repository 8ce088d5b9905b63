#include "child_process.hpp"

#include <igh/error.hpp>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <utility>

namespace igh::detail {
namespace {

[[noreturn]] void fail() {
    throw error(std::string("cannot run a program: ") + std::strerror(errno));
}

class descriptor {
public:
    /// Takes `made` over, and moves it above the standard streams, even if one of those is closed.
    explicit descriptor(int made) : number_(made < 0 ? -1 : ::fcntl(made, F_DUPFD_CLOEXEC, 3)) {
        if (number_ < 0)
            fail();
        ::close(made);
    }
    descriptor(descriptor const&) = delete;
    descriptor& operator=(descriptor const&) = delete;
    ~descriptor() { close(); }

    /// Negative once it is closed.
    int number() const { return number_; }

    void close() {
        if (number_ >= 0)
            ::close(std::exchange(number_, -1));
    }

private:
    int number_;
};

/// Stands in for a pipe. It never fills up, so neither process has to wait for the other.
class memory_file : public descriptor {
public:
    explicit memory_file(std::string_view contents = {})
        : descriptor(::memfd_create("igh", MFD_CLOEXEC)) {
        for (std::size_t done = 0; done < contents.size();) {
            auto const written = ::pwrite(number(), contents.data() + done, contents.size() - done,
                                          static_cast<off_t>(done));
            if (written < 0)
                fail();
            done += static_cast<std::size_t>(written);
        }
    }

    std::string beginning() const {
        std::string text(65536, '\0');
        auto const got = ::pread(number(), text.data(), text.size(), 0);
        if (got < 0)
            fail();
        text.resize(static_cast<std::size_t>(got));
        return text;
    }
};

/// A pipe, so that a child that writes without end can be stopped in time.
class output_pipe {
public:
    output_pipe() : output_pipe(opened()) {}

    descriptor& childs_end() { return writing_; }

    /// Waits that long at most. Returns whether anything came.
    bool read(int milliseconds) {
        pollfd waiting{reading_.number(), POLLIN, 0};
        if (::poll(&waiting, 1, reading_.number() < 0 ? std::min(milliseconds, 1) : milliseconds) <=
            0)
            return false;
        std::array<char, 65536> chunk; // Written before it is read.
        auto const got = ::read(reading_.number(), chunk.data(), chunk.size());
        if (got <= 0) {
            if (got == 0)
                reading_.close();
            return false;
        }
        text.append(chunk.data(), static_cast<std::size_t>(got));
        line_ends_ += static_cast<std::size_t>(std::count(chunk.data(), chunk.data() + got, '\n'));
        return true;
    }

    /// With the last one, even if it has not ended.
    std::size_t lines() const { return line_ends_ + (text.empty() || text.back() == '\n' ? 0 : 1); }

    std::string text;

private:
    explicit output_pipe(std::array<int, 2> ends) : reading_(ends[0]), writing_(ends[1]) {}

    static std::array<int, 2> opened() {
        std::array<int, 2> ends{};
        if (::pipe2(ends.data(), O_CLOEXEC) != 0)
            fail();
        return ends;
    }

    descriptor reading_;
    descriptor writing_;
    std::size_t line_ends_ = 0;
};

/// Starts a program in a process group, and returns 0 or an error number. Unlike execvp,
/// posix_spawnp hands no file to a shell.
int spawn(pid_t& child, pid_t group, std::vector<std::string>& command,
          std::array<int, 3> streams) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command)
        words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    ::posix_spawn_file_actions_init(&actions);
    for (int stream = 0; int const from : streams) {
        if (from != stream)
            ::posix_spawn_file_actions_adddup2(&actions, from, stream);
        ++stream;
    }
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setpgroup(&attributes, group);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTTOU); // Or a terminal might stop the new group for writing to it.
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    sigfillset(&signals);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK |
                                                POSIX_SPAWN_SETSIGDEF);
    int const failure =
        ::posix_spawnp(&child, words[0], &actions, &attributes, words.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/// A process group that is killed at the end of the scope. Its leader is a watcher, which does that
/// if this process is killed first. The watcher is there before the child, so no moment is
/// unguarded.
class process_group {
public:
    process_group() {
        sigset_t all;
        sigset_t before;
        sigfillset(&all);
        ::pthread_sigmask(SIG_SETMASK, &all, &before);
        pid_t const parent = ::getpid();
        watcher_ = ::fork();
        if (watcher_ == 0) {
            ::prctl(PR_SET_PDEATHSIG, SIGHUP);
            for (int received = 0; ::getppid() == parent;)
                ::sigwait(&all, &received);
            ::kill(-::getpid(), SIGKILL);
            ::_exit(0);
        }
        ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
        if (watcher_ < 0)
            fail();
        ::setpgid(watcher_, watcher_);
    }
    process_group(process_group const&) = delete;
    process_group& operator=(process_group const&) = delete;

    ~process_group() {
        ::kill(-watcher_, SIGKILL);
        for (pid_t const each : {watcher_, child_})
            if (each > 0 && ::kill(each, SIGKILL) == 0)
                while (::waitpid(each, nullptr, 0) < 0 && errno == EINTR) {
                }
    }

    /// Returns 0 or an error number.
    int start(std::vector<std::string>& command, std::array<int, 3> streams) {
        return spawn(child_, watcher_, command, streams);
    }

    /// How the child ended, if it has. It is not reaped yet, so its number stays its own.
    std::optional<siginfo_t> ending() const {
        siginfo_t how{};
        if (::waitid(P_PID, static_cast<id_t>(child_), &how, WEXITED | WNOHANG | WNOWAIT) != 0)
            fail();
        return how.si_pid == 0 ? std::nullopt : std::optional(how);
    }

private:
    pid_t watcher_;
    pid_t child_ = 0;
};

} // namespace

std::string child_result::complaint() const {
    return errors.empty() ? "it ended with " + ending
                          : errors.substr(0, std::min<std::size_t>(errors.find('\n'), 300));
}

child_result run_child(std::vector<std::string> command, std::string_view input,
                       child_options const& options) {
    using enum child_outcome;
    process_group group; // First, so that the watcher holds no end of the pipe.
    memory_file const source(input);
    memory_file const errors;
    output_pipe output;
    if (int const failure =
            group.start(command, {source.number(), output.childs_end().number(),
                                  options.shares_errors ? STDERR_FILENO : errors.number()}))
        return {.outcome = not_started, .ending = std::strerror(failure)};
    output.childs_end().close();

    auto const start = std::chrono::steady_clock::now();
    while (true) {
        // Asked before the read, so that nothing that the child wrote is left in the pipe.
        auto const ending = group.ending();
        bool const has_more = output.read(ending ? 0 : 20);
        if (output.lines() > options.max_lines)
            return {too_many_lines, std::move(output.text)};
        if (output.text.size() > options.max_bytes)
            return {too_many_bytes};
        if (ending && !has_more) {
            bool const exited = ending->si_code == CLD_EXITED;
            return {exited && ending->si_status == 0 ? succeeded : failed, std::move(output.text),
                    errors.beginning(),
                    exited ? "status " + std::to_string(ending->si_status)
                           : std::string("the signal ") + ::strsignal(ending->si_status)};
        }
        if (options.time_limit && std::chrono::steady_clock::now() - start > *options.time_limit)
            return {out_of_time, std::move(output.text)};
        if (options.called_off != nullptr && *options.called_off)
            return {called_off};
    }
}

} // namespace igh::detail
