#include "cli/input.hpp"
#include "cli/shared_options.hpp"
#include "commands.hpp"

#include <igh/system/ordered_pipeline.hpp>
#include <igh/system/output_file.hpp>

#include <algorithm>

namespace igh::cli {

int hash_command(arguments const& given) {
    options o("igh hash [OPTIONS] [FILE...]",
              "Prints \"HASH  NAME\" for each graph, in input order. Isomorphic graphs have equal "
              "hashes.\n"
              "With --prune, a cell's default hash is its key in NAS-Bench-101.");
    input source(o);
    invariant_choice invariant(o);
    add_time_limit(o, invariant.settings.search);
    unsigned threads = 0;
    add_threads(o, threads);
    std::string path = "-";
    o.text("output,o", "FILE", path, "write here");
    bool to_same = false;
    o.value("to", "same", "instead, write each row or JSON record as it came, with a hash added",
            [&](std::string const& text) {
                if (text != "same")
                    throw input_error("expected same, not " + repr(text) +
                                      "; igh convert writes other formats");
                to_same = true;
            });
    o.parse(given);

    output_file file(path);
    std::optional<io::verbatim_writer> same;
    if (to_same || source.is_table_like(path))
        source.copy = &same.emplace([&](std::string_view text) { file.write(text); }, true);
    source.settings.marks_repeats = true;
    std::vector<any_invariant> per_thread(thread_count(threads), invariant.make());
    std::uint64_t count = 0;
    std::string line;
    source.read_in_batches(
        thread_count(threads),
        [&](record_batch& batch, unsigned thread) {
            any_invariant& f = per_thread[thread];
            batch.values_suffice = std::ranges::none_of(batch.used(), [](colored_graph const& g) {
                return std::ranges::any_of(g.colors, &color::is_edge); // That may need a warning.
            });
            auto const one_by_one = [&] {
                batch.try_each([&](std::size_t i) { batch.values[i] = f(batch.graphs[i]); });
            };
            if (invariant.settings.search.time_limit)
                return one_by_one();
            try {
                f(batch.used(), batch.values);
            } catch (limit_error const&) {
                one_by_one();
            }
        },
        [&](io::record const& r, std::string const& hash) {
            warn_of_edge_colors(per_thread[0].info().name, r.graph);
            if (same)
                same->keep(r, hash);
            else
                file.write(line.assign(hash).append("  ").append(io::on_one_line(r.label)) += '\n');
            ++count;
        });
    if (same)
        same->finish();
    file.commit();
    return source.finish(counted(count, "graph") + " hashed with " + invariant.name());
}

} // namespace igh::cli
