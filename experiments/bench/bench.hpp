#pragma once

#include "cli/program.hpp"
#include "cli/table.hpp"

#include <igh/graph/colored_graph.hpp>

#include <optional>
#include <random>

namespace igh::bench {

/// Seconds, or nothing for a run that did not end in time.
using timing = std::optional<double>;

/// Runs the contestants in turn, `rounds` times over, so that a slow spell of the machine falls on
/// all alike. Returns the best time of each.
std::vector<double> race(unsigned rounds, std::vector<std::function<void()>> const& contestants);

struct child_result {
    timing seconds;
    double megabytes = 0; ///< The peak of resident memory.
};

/// What `measure` returns in a process of its own, or nothing if that fails or takes more than
/// `limit` seconds. A limit of 0 is none.
std::optional<double> in_child(unsigned limit, std::function<double()> const& measure);

/// By how much `work` raises the peak of this process's resident memory.
double megabytes_taken_by(std::function<void()> const& work);

/// The path of one of igh's programs, beside this one.
std::string own_program(std::string const& name);

/// Runs a program, with its standard output into a file. "igh" is the one beside this program.
child_result run(cli::arguments command, std::string const& output = "/dev/null");

/// A path for a temporary file, which is removed at the end.
std::string scratch_file(std::string const& name);

std::string shown(timing seconds);

class report {
public:
    void note(std::string const& what, std::string const& ours, std::string const& theirs = "");
    void at_least(std::string const& what, std::string const& ours, std::string const& theirs,
                  double figure, double target);
    void at_most(std::string const& what, std::string const& ours, std::string const& theirs,
                 double figure, double target);

    cli::table table{{"measurement", "igh", "against", "figure", "target", "verdict"}};
    bool all_met = true;
};

void hashing(report& out);
void key(report& out);
void listing(report& out);
void dedupe(report& out);
void budgets(report& out);
void distances(report& out);
void differences(report& out);
void canonical_forms(report& out);
void cells(report& out);
void circuits(report& out);
void programs(report& out);
void multipedes(report& out);
void cliffs(report& out);
void hard_families(report& out);
void parts(report& out);
void patterns_in(report& out, std::string const& name, colored_graph const& g);
void files(report& out, cli::arguments const& paths);

} // namespace igh::bench
