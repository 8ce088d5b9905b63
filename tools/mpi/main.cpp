// `igh enumerate --output-dir` on many machines. Rank 0 hands out the parts that are missing. The
// directory is the only record of progress, so any rank may die and the same command resumes.
//
// Or the census of `igh-verify`, in which the ranks send each value to the one that keeps its kind.

#include "cli/census_report.hpp"
#include "cli/listing_output.hpp"

#include <boost/mpi/collectives/all_to_all.hpp>
#include <boost/mpi/communicator.hpp>
#include <boost/mpi/environment.hpp>
#include <boost/serialization/string.hpp>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <thread>
#include <utility>

namespace {

using namespace igh;
namespace mpi = boost::mpi;

constexpr int tag = 0;
constexpr int no_part_left = -1;

/// Whether a file that another rank has written is there. A network file system may take a moment.
bool shows_up(std::filesystem::path const& file) {
    std::error_code failure;
    for (cli::stopwatch const clock; !exists(file, failure) && !failure && clock.seconds() < 3;) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        // Listing the directory makes NFS forget that the name was absent.
        std::filesystem::directory_iterator const listed(file.parent_path(), failure);
    }
    return exists(file, failure);
}

/// Only rank 0 may create the directory. Another rank would make a second one on its own disk.
void require_manifest(std::string const& path) {
    std::string const manifest = path + "/manifest.json";
    if (shows_up(manifest))
        return;
    std::string const cause = std::strerror(::access(manifest.c_str(), F_OK) != 0 ? errno : ENOENT);
    throw error("cannot open " + manifest + ": " + cause + "; all ranks must share the directory");
}

/// Returns the number of graphs that the other ranks wrote.
std::uint64_t hand_out(mpi::communicator const& world, part_directory const& directory,
                       std::vector<int> const& parts) {
    cli::progress bar(parts.size(), "parts");
    std::vector<int> given(static_cast<std::size_t>(world.size()), no_part_left); // To each rank.
    std::uint64_t total = 0;
    std::size_t next = 0;
    for (int working = world.size() - 1; working > 0;) {
        // A blocking receive would spin on a core that a worker could use.
        auto const waiting = world.iprobe(mpi::any_source, tag);
        if (!waiting) {
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
            continue;
        }
        int const rank = waiting->source();
        std::uint64_t written = 0;
        world.recv(rank, tag, written);
        total += written;
        int& part = given[static_cast<std::size_t>(rank)];
        int const done = std::exchange(part, next < parts.size() ? parts[next++] : no_part_left);
        world.send(rank, tag, part);
        working -= part == no_part_left ? 1 : 0;
        if (done == no_part_left)
            continue;
        if (std::string const path = directory.path_of(static_cast<unsigned>(done));
            !shows_up(path))
            throw error("rank " + std::to_string(rank) + " has written " + path +
                        ", but rank 0 does not see it; all ranks must share the directory");
        bar.advance(1);
    }
    return total;
}

/// Ends the whole job, since the other ranks would wait for this one forever.
[[noreturn]] void give_up(mpi::communicator const& world, std::string const& cause) {
    cli::complain((world.rank() == 0 ? "" : "rank " + std::to_string(world.rank()) + ": ") + cause);
    mpi::environment::abort(cli::trouble);
    std::_Exit(cli::trouble);
}

void work(mpi::communicator const& world, std::function<std::uint64_t(int)> const& write) {
    std::uint64_t written = 0;
    for (int part = 0;; written = write(part)) {
        world.send(0, tag, written);
        world.recv(0, tag, part);
        if (part == no_part_left)
            return;
    }
}

int take_census(mpi::communicator const& world, cli::any_space const& s, any_invariant const& f,
                verification_options const& settings, bool json) {
    cli::stopwatch const clock;
    auto const exchange = [&](std::vector<std::string> const& texts) {
        std::vector<std::string> received;
        mpi::all_to_all(world, texts, received);
        return received;
    };
    auto const size = static_cast<unsigned>(world.size());
    auto const found = detail::take_census(
        s, f, {.basic = settings, .team = {static_cast<unsigned>(world.rank()), size, exchange}});
    if (world.rank() != 0)
        return cli::yes;
    cli::report out(json);
    out.rows("by_size", cli::census_table(found));
    cli::add_census(out, found, s.is_undirected());
    cli::print(out.text());
    cli::summarize(std::string(f.info().name) + ' ' + cli::verdict_of(found) + " on " +
                   s.description() + ", " + cli::counted(size, "rank") + ", " +
                   cli::rounded(clock.seconds()) + " s");
    return found.is_exact() ? cli::yes : cli::no;
}

int run(cli::arguments const& given) {
    mpi::communicator const world;
    // Rank 0 goes first, so that a bad option or directory is reported once.
    bool go = false;
    if (world.rank() != 0) {
        world.recv(0, tag, go);
        if (!go)
            return cli::yes;
    }
    auto const release_others = [&](bool verdict) {
        for (int rank = 1; world.rank() == 0 && rank < world.size(); ++rank)
            world.send(rank, tag, verdict);
    };

    cli::listing_output output{.threads = 1};
    std::string path;
    cli::options o(
        "mpirun igh-mpi --output-dir DIR | --census [OPTIONS]",
        "Lists a space into the same parts as `igh enumerate --output-dir`. Rank 0 hands each part "
        "to\n"
        "a rank as it comes free. All ranks must see the directory. The same command resumes.\n"
        "With --census, it prints what `igh-verify --method orderly` does, with the values spread "
        "over\nthe memory of all ranks.",
        "mpirun -n 4 igh-mpi --max-vertices 6 --output-dir cells");
    cli::space_choice const chosen(o);
    cli::invariant_choice invariant(o, "key", true);
    o.value("to", "FORMAT", "as for igh enumerate (default jsonl)",
            [&](std::string const& text) { output.format = io::writable_format(text); });
    o.text("output-dir", "DIR", path, "where the parts and the manifest go");
    o.number("threads", output.threads, "for each rank (default 1)", 1, 1024);
    bool is_a_census = false;
    bool json = false;
    std::uint64_t megabytes = 0;
    o.flag("census", is_a_census,
           "check whether the invariant (default igh-md5) tells all graphs apart");
    method how = method::orderly;
    o.value("method", "NAME", "of the census, as for igh-verify: orderly (default) or structure",
            [&](std::string const& text) { how = method_named(text); });
    o.flag("json", json, "print the census as one JSON object");
    o.number("memory", megabytes, "the megabytes of values that each rank may hold", 1, 1U << 30);
    o.warn_of_repeats();
    std::optional<part_directory> opened;
    try {
        o.parse(given);
        if (path.empty() != is_a_census)
            throw input_error(is_a_census ? "choose --output-dir or --census, not both"
                                          : "--output-dir is missing; see --help");
        if (is_a_census) {
            invariant.prefer("igh-md5");
            output.invariant = invariant.make();
            if (how == method::paper)
                throw input_error(
                    "the paper's method cannot be split; choose orderly or structure");
            if (how == method::structure)
                detail::check_structure_suits(*output.invariant);
            chosen.get().cursor(); // A space that cannot be listed says why, once.
        } else {
            if (world.rank() != 0)
                require_manifest(path);
            output.use(invariant, method::orderly, path);
            opened = output.open_parts(chosen.get(), path);
        }
    } catch (std::exception const& e) {
        if (world.rank() != 0)
            give_up(world, e.what());
        release_others(false);
        throw;
    } catch (cli::nothing_more_to_do const&) {
        if (world.rank() != 0)
            give_up(world, "all ranks must get the same options");
        release_others(false);
        throw;
    }
    release_others(true);

    cli::stopwatch const clock;
    try {
        if (is_a_census && output.invariant)
            return take_census(
                world, chosen.get(), *output.invariant,
                {.how = how, .threads = output.threads, .memory = megabytes * 1'000'000}, json);
        cli::any_space const& s = chosen.get();
        part_directory const& directory = *opened;
        auto const write = [&](int part) {
            return output.write_part(s, directory, static_cast<unsigned>(part), true, nullptr)
                .value_or(0);
        };
        if (world.rank() != 0) {
            work(world, write);
            return cli::yes;
        }
        std::vector<int> missing;
        for (unsigned part = 0; part < directory.part_count(); ++part)
            if (!directory.has(part))
                missing.push_back(static_cast<int>(part));
        std::uint64_t written = hand_out(world, directory, missing);
        for (int const part : world.size() == 1 ? missing : std::vector<int>())
            written += write(part);
        cli::summarize(cli::counted(written, "graph") + " in " +
                       cli::counted(missing.size(), "part") + " of " +
                       std::to_string(directory.part_count()) + " (" + s.description() + "), " +
                       cli::counted(static_cast<unsigned>(world.size()), "rank") + ", " +
                       cli::rounded(clock.seconds()) + " s");
    } catch (std::exception const& e) {
        give_up(world, e.what());
    }
    return cli::yes;
}

} // namespace

int main(int argc, char** argv) {
    igh::cli::hold_standard_streams(); // Before MPI opens anything.
    mpi::environment const environment(argc, argv, mpi::threading::funneled);
    return igh::cli::run_program("igh-mpi", argc, argv, run);
}
