// `dedupe --to same` beside the programs that find repeated text, or that only copy it.

#include "bench.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>

namespace igh::bench {
namespace {

using cli::rounded;

using random_engine = std::mt19937_64;

/// `write(out, size, random)` writes a file of that many vertices or records.
using writer = std::function<void(std::ostream&, std::size_t, random_engine&)>;

/// Returns the path of a temporary file. A process of its own writes the file, so that the memory
/// for that is not counted as a later child's.
std::string made(std::string const& name, writer const& write, std::size_t size) {
    std::string path = scratch_file(name);
    in_child(0, [&] {
        random_engine random(1);
        std::ofstream file(path, std::ios::binary);
        write(file, size, random);
        return 0;
    });
    return path;
}

writer table_with(std::size_t operations) {
    return [operations](std::ostream& out, std::size_t rows, random_engine& random) {
        out << "trial,arch,accuracy\n";
        for (std::size_t row = 0; row < rows; ++row) {
            out << row << ",|";
            for (char const* const after : {"~0|+|", "~0|", "~1|+|", "~0|", "~1|", "~2|,"}) {
                std::size_t const op = random() % operations;
                out << std::array{"none", "skip_connect", "nor_conv_1x1", "nor_conv_3x3",
                                  "avg_pool_3x3"}
                           .at(std::min<std::size_t>(op, 4))
                    << (op > 4 ? std::to_string(op) : "") << after;
            }
            out << static_cast<double>(random() % 10000) / 100 << '\n';
        }
    };
}

/// The lines that a shell command writes, in random order.
std::string shuffled_output(std::string const& name, std::string const& command) {
    std::string const ordered = scratch_file(name + ".ordered");
    run({"sh", "-c", command}, ordered);
    auto const shuffle = [&](std::ostream& out, std::size_t, random_engine& random) {
        std::vector<std::string> lines;
        std::ifstream in(ordered);
        for (std::string line; std::getline(in, line);)
            lines.push_back(line);
        std::ranges::shuffle(lines, random);
        for (std::string const& line : lines)
            out << line << '\n';
    };
    return made(name, shuffle, 0);
}

struct peer {
    std::string name;
    cli::arguments command;
};

/// The C locale spares it the rules of collation, and the large buffer any temporary file.
peer sort_on(std::string const& file) {
    return {"sort -u", {"env", "LC_ALL=C", "sort", "-u", "--parallel=1", "-S1G", file}};
}

peer csv_on(std::string const& file) {
    return {"Python's csv",
            {"/usr/bin/python3", "-c",
             "import csv, sys\n"
             "with open(sys.argv[1], newline='') as i, open('/dev/null', 'w', newline='') as o:\n"
             "    csv.writer(o).writerows(csv.reader(i))",
             file}};
}

/// With -k it keeps the graphs as they came, as `--to same` does.
peer shortg_on(std::string const& file) {
    return {"shortg", {"nauty-shortg", "-qk", file, "/dev/null"}};
}

void against_peer(report& out, std::string const& what, std::string const& file,
                  peer (*peer_on)(std::string const&), double most_time) {
    peer const other = peer_on(file);
    double megabytes = 0;
    auto const ours = [&](char const* threads) {
        return [&, threads] {
            megabytes =
                run({"igh", "dedupe", "-q", "--to", "same", "--threads", threads, file}).megabytes;
        };
    };
    auto const times = race(9, {ours("1"), ours("2"), [&] { run(other.command); }});
    out.at_most(what + ": time / the peer's", shown(times[0]), other.name + ' ' + shown(times[2]),
                times[0] / times[2], most_time);
    out.at_least(what + ": speed on two threads",
                 shown(times[1]) + ", " + rounded(megabytes) + " MB", "one " + shown(times[0]),
                 times[0] / times[1], 1.7);
    std::filesystem::remove(file);
}

} // namespace

void dedupe(report& out) {
    std::string const igh = '\'' + own_program("igh") + '\'';
    against_peer(out, "423,624 cells as jsonl", shuffled_output("cells", igh + " enumerate -q"),
                 sort_on, 1);
    against_peer(out, "200,000 darts genotypes",
                 shuffled_output("darts", igh + " sample -q --space darts -n 200000 --to genotype"),
                 sort_on, 3);
    against_peer(out, "1,000,000 rows with 20 operations", made("table", table_with(20), 1000000),
                 csv_on, 1);
    against_peer(out, "the graphs on 9 vertices, 4 copies each",
                 shuffled_output("graph6", "nauty-geng -q 9 | nauty-ranlabg -q -m4 -S1"), shortg_on,
                 1 / 1.5);
}

} // namespace igh::bench
