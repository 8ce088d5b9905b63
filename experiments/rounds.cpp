// Do diameter-many rounds suffice, and how many are really needed?

#include "cli/listing_output.hpp"
#include "cli/output.hpp"
#include "cli/shared_options.hpp"
#include "support/reports.hpp"

namespace {

using namespace igh;

int run(cli::arguments const& given) {
    space searched{.max_vertices = 8, .max_edges = all_edges, .colors = 1};
    std::string path;
    cli::options o(
        "igh-rounds [OPTIONS]",
        "For each reading of 'diameter', finds the smallest pair in a space that the invariant\n"
        "separates and that many rounds of Algorithm 1 do not, or constructs one beyond the "
        "space.\n"
        "Then it shows how many rounds NAS-Bench-101's cells need.",
        "igh-rounds --max-vertices 6 -o pairs.jsonl");
    add_space(o, searched);
    cli::invariant_choice const invariant(o, "igh-md5");
    o.text("output,o", "FILE", path,
           "save the pairs as jsonl, with the hash that too few rounds give");
    o.parse(given);

    cli::stopwatch const clock;
    auto const [table, pairs] = experiments::test_diameters({searched}, invariant.make());
    if (!path.empty()) {
        cli::output file = cli::json_lines_output(path, {});
        file.write(experiments::as_jsonl(pairs));
        file.commit();
    }
    cli::print(table.aligned() + '\n' + experiments::as_jsonl(pairs) + "\nNAS-Bench-101:\n" +
               experiments::rounds_table(count_rounds_needed({})).aligned());
    cli::summarize("too few rounds in " + std::to_string(pairs.size()) + " of 3 readings, " +
                   cli::rounded(clock.seconds()) + " s");
    return cli::yes;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-rounds", argc, argv, run);
}
