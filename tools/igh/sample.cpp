#include "cli/listing_output.hpp"
#include "cli/shared_options.hpp"
#include "commands.hpp"

#include <igh/space/listing.hpp>
#include <igh/space/sample.hpp>

namespace igh::cli {

int sample_command(arguments const& given) {
    sample_options sampling;
    options o("igh sample -n N [OPTIONS]",
              "Draws graphs from a space, each isomorphism class with the same probability.");
    space_choice const chosen(o);
    o.number("number,n", sampling.size, "how many graphs (default 1)");
    o.number("seed", sampling.seed, "a seed gives the same graphs on every machine (default 0)");
    o.flag("unique", sampling.unique, "draw without replacement");
    invariant_choice const invariant(o, true);
    output_choice const output(o);
    add_threads(o, sampling.threads);
    o.parse(given);

    listing_output listing{.format = output.format(), .threads = sampling.threads};
    listing.use(invariant.make_unless_none());
    search_space const* const described = chosen.described();
    described != nullptr ? listing.check(*described) : listing.check(chosen.bounds);
    bool const keyed = listing.format == io::format::nasbench;
    if (keyed && !sampling.unique)
        throw input_error("nasbench is keyed by hash and cannot hold a graph twice; add --unique");

    stopwatch const clock;
    output_file file(output.path);
    progress bar(sampling.size);
    if (described != nullptr) {
        class_sampler sampler(space_classes(*described), sampling.size, sampling.seed,
                              sampling.unique);
        listing.write_architectures(file, &bar, *described, [&] { return sampler.next(); });
    } else {
        graph_source const source = [&](graph_sink& sink) {
            sample(chosen.bounds, sampling, [&](small_graph const& g) {
                sink(g);
                bar.advance(1);
            });
        };
        listing.write(file, nullptr, [&](batch_stages const& stages) {
            return keyed ? run_sorted(source, sampling.size, stages) : run_batches(source, stages);
        });
    }
    file.commit();
    summarize(counted(sampling.size, "graph") + " (" +
              (described != nullptr ? describe(*described) : describe(chosen.bounds)) + "), seed " +
              std::to_string(sampling.seed) + ", " + rounded(clock.seconds()) + " s");
    return yes;
}

} // namespace igh::cli
