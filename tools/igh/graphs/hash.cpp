#include "cli/input.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

#include <igh/system/ordered_pipeline.hpp>

#include <algorithm>

namespace igh::cli {

int hash_command(arguments const& given) {
    options o("igh hash [OPTIONS] [FILE...]",
              "Prints \"HASH  NAME\" for each graph, in input order. By default two graphs have "
              "one hash\n"
              "exactly if they are isomorphic, and a cell of NAS-Bench-101 has its key there.",
              "igh hash old.onnx new.onnx");
    input source(o);
    invariant_choice invariant(o, "key");
    add_time_limit(o, invariant.settings.search);
    unsigned threads = 0;
    add_threads(o, threads);
    output_choice to;
    o.text("output,o", "FILE", to.path, "write here; a name such as out.csv implies --to same");
    o.value("to", "same", "instead, write each row or JSON record as it came, with a hash added",
            [&](std::string const& text) {
                if (text != "same")
                    throw input_error("expected same, not " + repr(text) +
                                      "; igh convert writes other formats");
                to.to_same = true;
            });
    o.parse(given);

    if (!to.to_same && !promised_extension(to.path).empty() &&
        std::ranges::any_of(source.files(),
                            [](auto const& file) { return promised_extension(file).empty(); }))
        throw input_error(io::on_one_line(to.path) +
                          " would hold a hash and a name on each line, and not what its "
                          "name says; end it in .txt, or write the records with --to same");
    to.to_same |= !promised_extension(to.path).empty();
    bool const gives_back = to.gives_back(source.files());
    output file(to.path,
                gives_back && !source.keeps_going() ? source.space().files() : source.all_files());
    std::optional<io::verbatim_writer> same;
    if (gives_back)
        source.copy = &same.emplace([&](std::string_view text) { file.write(text); }, true);
    source.settings.marks_repeats = true;
    std::vector<any_invariant> per_thread(thread_count(threads), invariant.make());
    std::string const name(per_thread[0].info().name);
    std::uint64_t count = 0;
    std::string line;
    source.read_in_batches(
        thread_count(threads),
        [&](record_batch& batch, unsigned thread) {
            any_invariant& f = per_thread[thread];
            batch.values_suffice = true;
            auto const check = [&](colored_graph const& g) {
                if (source.settings.edge_color_by.empty())
                    refuse_edge_colors(name, g);
            };
            auto const one_by_one = [&] {
                batch.try_each([&](std::size_t i) {
                    check(batch.graphs[i]);
                    batch.values[i] = f(batch.graphs[i]);
                });
            };
            if (invariant.settings.search.time_limit)
                return one_by_one();
            try {
                std::ranges::for_each(batch.used(), check);
                f(batch.used(), batch.values);
            } catch (limit_error const&) {
                one_by_one();
            }
        },
        [&](io::record const& r, std::string const& hash) {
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
