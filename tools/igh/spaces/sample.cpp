#include "cli/listing_output.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

namespace igh::cli {

int sample_command(arguments const& given) {
    sample_options sampling;
    options o("igh sample -n N [OPTIONS]",
              "Draws graphs from a space, each isomorphism class with the same probability.",
              "igh sample --space nb201 -n 10 --seed 1 --to nb201");
    space_choice const chosen(o);
    o.number("number,n", sampling.size, "how many graphs (default 1)");
    o.number("seed", sampling.seed, "a seed gives the same graphs on every machine (default 0)");
    o.flag("unique", sampling.unique, "draw without replacement");
    invariant_choice const invariant(o, "key", true);
    output_choice const output(o);
    add_threads(o, sampling.threads);
    o.parse(given);

    listing_output listing{.format = output.format(), .threads = sampling.threads};
    listing.use(invariant);
    any_space const& s = chosen.get();
    listing.check(s);
    if (listing.format == io::format::nasbench && !sampling.unique)
        throw input_error("nasbench is keyed by hash and cannot hold a graph twice; add --unique");

    stopwatch const clock;
    cli::output file = output.open(listing.format, chosen.files());
    listing.write_sample(s, sampling, file);
    file.commit();
    summarize(counted(sampling.size, "graph") + " (" + s.description() + "), seed " +
              std::to_string(sampling.seed) + ", " + rounded(clock.seconds()) + " s");
    return yes;
}

} // namespace igh::cli
