#include "bench.hpp"

#include <igh/graph/color.hpp>

#include <algorithm>

namespace {

using namespace igh;

int run_sections(cli::arguments const& given) {
    std::vector<std::pair<std::string, void (*)(bench::report&)>> const sections{
        {"hash", bench::hashing},       {"key", bench::key},
        {"list", bench::listing},       {"dedupe", bench::dedupe},
        {"budgets", bench::budgets},    {"canonical", bench::canonical_forms},
        {"cells", bench::cells},        {"circuits", bench::circuits},
        {"programs", bench::programs},  {"multipedes", bench::multipedes},
        {"hard", bench::hard_families}, {"distances", bench::distances},
        {"diff", bench::differences},   {"parts", bench::parts},
        {"cliffs", bench::cliffs}};
    cli::arguments chosen;
    std::string names;
    for (auto const& section : sections)
        names += (names.empty() ? "  " : ", ") + section.first;
    cli::options o(
        "igh-bench [OPTIONS] [SECTION...] | files FILE...",
        "Measures igh beside its peers, in one run, against its targets. The sections are\n" +
            names +
            "\n`files` sets igh beside nauty, Traces, bliss and VF2 on your own graphs.\nKeep the "
            "machine idle. The status is 1 if a target is missed.");
    o.operands(chosen);
    o.parse(given);
    if (!chosen.empty() && chosen[0] == "files") {
        if (chosen.size() == 1)
            throw input_error("name the files after the word files");
        bench::report out;
        bench::files(out, {chosen.begin() + 1, chosen.end()});
        cli::print(cli::version_line() + out.table.aligned());
        return cli::yes;
    }
    for (std::string const& name : chosen)
        if (std::ranges::count(sections, name, &decltype(sections)::value_type::first) == 0)
            throw input_error("there is no section " + repr(name) + "; see --help");

    cli::print(cli::version_line());
    bool all_met = true;
    for (auto const& section : sections) {
        if (!chosen.empty() && std::ranges::count(chosen, section.first) == 0)
            continue;
        // A section gets a fresh process, because a child's peak memory starts from its parent's.
        auto const outcome = bench::in_child(0, [&] {
            bench::report out;
            section.second(out);
            cli::print('\n' + section.first + '\n' + out.table.aligned());
            return out.all_met ? 1 : 0;
        });
        if (!outcome)
            throw error("the section " + section.first + " failed");
        all_met = all_met && *outcome != 0;
    }
    return all_met ? cli::yes : cli::no;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-bench", argc, argv, [](igh::cli::arguments const& given) {
        igh::bench::scratch_file(""); // Made here, so that this process removes it.
        return run_sections(given);
    });
}
