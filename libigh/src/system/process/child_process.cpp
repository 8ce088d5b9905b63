#include "child_process.hpp"

#include <igh/error.hpp>

#include <boost/version.hpp>
#if BOOST_VERSION >= 108600
#include <boost/process/v1.hpp>
namespace bp = boost::process::v1;
#else
#include <boost/process/args.hpp>
#include <boost/process/child.hpp>
#include <boost/process/exe.hpp>
#include <boost/process/extend.hpp>
#include <boost/process/group.hpp>
#include <boost/process/io.hpp>
#include <boost/process/search_path.hpp>

#include <algorithm> // Boost 1.74 forgets it.
namespace bp = boost::process;
#endif

#include <poll.h>
#include <sys/mman.h>

#include <array>
#include <csignal>
#include <cstring>
#include <mutex>

namespace igh::detail {
namespace {

using open_file = std::unique_ptr<FILE, int (*)(FILE*)>;

/// Stands in for a pipe. It never fills up, so neither process has to wait for the other.
open_file memory_file(std::string_view contents = "") {
    open_file file(::fdopen(::memfd_create("igh", MFD_CLOEXEC), "w+"), std::fclose);
    if (!file || std::fwrite(contents.data(), 1, contents.size(), file.get()) != contents.size() ||
        std::fseek(file.get(), 0, SEEK_SET) != 0)
        throw error(std::string("cannot run a program: ") + std::strerror(errno));
    return file;
}

/// Appends what one call of `read` gives, and returns whether that was anything.
bool read_some(int descriptor, std::string& text) {
    std::array<char, 65536> chunk; // Written before it is read.
    auto const got = std::max<ssize_t>(::read(descriptor, chunk.data(), chunk.size()), 0);
    text.append(chunk.data(), static_cast<std::size_t>(got));
    return got > 0;
}

/// A child in a process group of its own. The group's leader is a shell that kills the group as
/// soon as its input ends, which it does even if this process is killed.
struct guarded_child {
    guarded_child(std::vector<std::string> command, FILE* input, FILE* errors) {
        // A child that another thread starts meanwhile would inherit the pipes.
        static std::mutex starting;
        std::scoped_lock const lock(starting);
        for (bp::pipe const& each : {std::cref(lifeline.emplace()), std::cref(output.emplace())})
            for (int const end : {each.native_source(), each.native_sink()})
                ::fcntl(end, F_SETFD, FD_CLOEXEC);
        guard = bp::child(bp::exe = "/bin/sh", bp::args = {"-c", "read end; kill -KILL 0"}, group,
                          bp::std_in < *lifeline);
        std::string const program = command[0].find('/') != std::string::npos
                                        ? command[0]
                                        : bp::search_path(command[0]).string();
        command.erase(command.begin());
        auto const with_usual_signals = [](auto&) {
            for (int const ignored : {SIGPIPE, SIGXFSZ})
                std::signal(ignored, SIG_DFL);
            std::signal(SIGTTOU, SIG_IGN); // Or a terminal might stop the group for writing to it.
        };
        if (program.empty())
            failure = std::make_error_code(std::errc::no_such_file_or_directory);
        else
            child = bp::child(bp::exe = program, bp::args = command, group,
                              bp::std_in<input, bp::std_out> * output, bp::std_err > errors,
                              bp::extend::on_exec_setup = with_usual_signals, failure);
    }
    guarded_child(guarded_child const&) = delete;
    guarded_child& operator=(guarded_child const&) = delete;

    ~guarded_child() {
        group.terminate(failure);
        for (bp::child* const each : {&guard, &child})
            if (each->valid() && each->running(failure) && ::kill(each->id(), SIGKILL) == 0)
                each->wait(failure);
    }

    std::optional<bp::pipe> lifeline, output;
    bp::group group;
    bp::child guard, child;
    std::error_code failure;
};

} // namespace

std::string child_result::complaint() const {
    return errors.empty() ? "it ended with " + ending
                          : errors.substr(0, std::min<std::size_t>(errors.find('\n'), 300));
}

child_result run_child(std::vector<std::string> command, std::string_view input,
                       child_options const& options) {
    using enum child_outcome;
    open_file const source = memory_file(input);
    open_file const errors = memory_file();
    guarded_child run(std::move(command), source.get(),
                      options.shares_errors ? stderr : errors.get());
    if (run.failure)
        return {.outcome = not_started, .ending = run.failure.message()};

    auto const start = std::chrono::steady_clock::now();
    child_result result;
    pollfd output{run.output->native_source(), POLLIN, 0};
    for (std::size_t line_ends = 0;;) {
        // Asked before the read, so that nothing that the child wrote is left in the pipe.
        bool const has_ended = !run.child.running();
        std::string& text = result.output;
        std::ptrdiff_t const before = std::ssize(text);
        if (::poll(&output, 1,
                   has_ended       ? 0
                   : output.fd < 0 ? 1
                                   : 20) > 0 &&
            !read_some(output.fd, text))
            output.fd = -1; // The child has closed it.
        line_ends += static_cast<std::size_t>(std::count(text.begin() + before, text.end(), '\n'));
        if (line_ends + (text.empty() || text.back() == '\n' ? 0 : 1) > options.max_lines)
            return {too_many_lines, std::move(text)};
        if (text.size() > options.max_bytes)
            return {too_many_bytes};
        if (has_ended && std::ssize(text) == before)
            break;
        if (options.time_limit && std::chrono::steady_clock::now() - start > *options.time_limit)
            return {out_of_time, std::move(text)};
        if (options.called_off != nullptr && *options.called_off)
            return {called_off};
    }
    int const status = run.child.native_exit_code();
    result.outcome = status == 0 ? succeeded : failed;
    result.ending = WIFEXITED(status) ? "status " + std::to_string(WEXITSTATUS(status))
                                      : std::string("the signal ") + ::strsignal(WTERMSIG(status));
    ::lseek(fileno(errors.get()), 0, SEEK_SET);
    read_some(fileno(errors.get()), result.errors);
    return result;
}

} // namespace igh::detail
