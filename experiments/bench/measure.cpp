#include "bench.hpp"
#include "internal.hpp"

#include <igh/error.hpp>

#include <fcntl.h>
#include <malloc.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>

namespace igh::bench {
namespace {

namespace fs = std::filesystem;

/// Returns whether the child succeeded.
bool wait_for(pid_t child, child_result& result) {
    int status = 0;
    rusage usage{};
    if (child < 0 || ::wait4(child, &status, 0, &usage) != child)
        throw error("cannot start a process");
    result.megabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
    return status == 0;
}

double own_megabytes(std::string const& key) {
    std::uint64_t const kibibytes = detail::number_in("/proc/self/status", key, 0);
    if (kibibytes == 0)
        throw error("/proc/self/status has no " + key);
    return static_cast<double>(kibibytes) * 1024 / 1e6;
}

} // namespace

std::vector<double> race(unsigned rounds, std::vector<std::function<void()>> const& contestants) {
    std::vector<double> best(contestants.size(), 1e300);
    for (unsigned round = 0; round < rounds; ++round) {
        for (std::size_t i = 0; i < contestants.size(); ++i) {
            cli::stopwatch const clock;
            contestants[i]();
            best[i] = std::min(best[i], clock.seconds());
        }
    }
    return best;
}

std::optional<double> in_child(unsigned limit, std::function<double()> const& measure) {
    std::array<int, 2> channel{};
    if (::pipe(channel.data()) != 0)
        throw error("cannot open a pipe");
    double figure = 0;
    pid_t const child = ::fork();
    if (child == 0) {
        ::alarm(limit);
        ::malloc_trim(0); // Or the child would find memory that its parent has mapped.
        try {
            figure = measure();
        } catch (std::exception const& e) {
            cli::complain(e.what());
            ::_exit(1);
        }
        ::_exit(::write(channel[1], &figure, sizeof figure) > 0 ? 0 : 1);
    }
    ::close(channel[1]);
    child_result usage;
    bool const answered = wait_for(child, usage) && ::read(channel[0], &figure, sizeof figure) > 0;
    ::close(channel[0]);
    return answered ? std::optional(figure) : std::nullopt;
}

double megabytes_taken_by(std::function<void()> const& work) {
    // Memory that was freed but kept would serve `work` unseen.
    ::malloc_trim(0);
    if (!(std::ofstream("/proc/self/clear_refs") << '5' << std::flush))
        throw error("cannot reset the peak of resident memory");
    double const before = own_megabytes("VmRSS:") - own_megabytes("RssFile:");
    work();
    return own_megabytes("VmHWM:") - own_megabytes("RssFile:") - before;
}

std::string own_program(std::string const& name) {
    return fs::read_symlink("/proc/self/exe").parent_path() / name;
}

child_result run(cli::arguments command, std::string const& output) {
    if (command[0].starts_with("igh"))
        command[0] = own_program(command[0]);
    std::vector<char*> words;
    for (std::string& word : command)
        words.push_back(word.data());
    words.push_back(nullptr);
    posix_spawn_file_actions_t streams;
    ::posix_spawn_file_actions_init(&streams);
    ::posix_spawn_file_actions_addopen(&streams, STDOUT_FILENO, output.c_str(),
                                       O_WRONLY | O_CREAT | O_TRUNC, 0600);
    // A fork would add the time to copy this process's page tables.
    cli::stopwatch const clock;
    pid_t child = -1;
    ::posix_spawnp(&child, words[0], &streams, nullptr, words.data(), environ);
    ::posix_spawn_file_actions_destroy(&streams);
    child_result result;
    if (!wait_for(child, result))
        throw error(command[0] + " failed");
    result.seconds = clock.seconds();
    return result;
}

std::string scratch_file(std::string const& name) {
    static struct directory {
        std::string path = fs::temp_directory_path() / "igh-bench-XXXXXX";

        directory() {
            if (::mkdtemp(path.data()) == nullptr)
                throw error("cannot create " + path);
        }
        ~directory() {
            std::error_code ignored;
            fs::remove_all(path, ignored);
        }
    } const scratch;
    return scratch.path + '/' + name;
}

std::string shown(timing seconds) {
    if (!seconds)
        return "no result";
    return *seconds < 0.1 ? cli::rounded(1000 * *seconds) + " ms" : cli::rounded(*seconds) + " s";
}

void report::note(std::string const& what, std::string const& ours, std::string const& theirs) {
    table.add(what, ours, theirs, "", "", "");
}

void report::at_least(std::string const& what, std::string const& ours, std::string const& theirs,
                      double figure, double target) {
    table.add(what, ours, theirs, cli::rounded(figure), ">= " + cli::rounded(target),
              figure >= target ? "met" : "MISSED");
    all_met = all_met && figure >= target;
}

void report::at_most(std::string const& what, std::string const& ours, std::string const& theirs,
                     double figure, double target) {
    table.add(what, ours, theirs, cli::rounded(figure), "<= " + cli::rounded(target),
              figure <= target ? "met" : "MISSED");
    all_met = all_met && figure <= target;
}

} // namespace igh::bench
