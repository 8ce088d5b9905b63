#include "cli/shared_options.hpp"
#include "commands.hpp"
#include "record_output.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/system/ordered_pipeline.hpp>

namespace igh::cli {

int dedupe_command(arguments const& given) {
    options o(
        "igh dedupe [OPTIONS] [FILE...]",
        "Writes the first graph of each isomorphism class, in input order, with a JSON record's\n"
        "other fields. It decides by canonical form, never by a digest.");
    input source(o);
    bool show_groups = false;
    o.flag("groups", show_groups,
           "instead, a line of JSON for each class with the names of its graphs");
    output_choice const output(o);
    search_options search;
    add_time_limit(o, search);
    unsigned threads = 0;
    add_threads(o, threads);
    o.parse(given);
    if (show_groups && output.to.value_or(io::format::jsonl) != io::format::jsonl)
        throw input_error("--groups writes JSON lines and takes no other format");

    source.settings.fields = show_groups ? io::kept_fields::none : io::kept_fields::all;
    std::optional<record_output> kept;
    std::optional<output_file> report;
    if (show_groups)
        report.emplace(output.path);
    else
        kept.emplace(output.format(), output.path, source);

    std::vector<canonizer> per_thread;
    while (per_thread.size() < thread_count(threads))
        per_thread.emplace_back(search);
    graph_set classes;
    std::vector<std::pair<std::size_t, std::string>> groups; // The size, and the names as JSON.
    std::uint64_t count = 0;
    source.read_in_batches(
        thread_count(threads),
        [&](record_batch& batch, unsigned thread) {
            batch.try_each(
                [&](std::size_t i) { batch.values[i] = per_thread[thread].code(batch.graphs[i]); });
        },
        [&](io::record const& r, std::string const& code) {
            ++count;
            auto const [number, is_new] = classes.insert_code(code);
            if (kept && is_new)
                kept->write(r);
            if (report) {
                auto& [size, names] = is_new ? groups.emplace_back() : groups[number];
                io::append_json_string(names += size++ == 0 ? "" : ",", r.label);
            }
        });
    if (kept)
        kept->commit();
    if (report) {
        for (auto const& [size, names] : groups)
            report->write(R"({"size":)" + std::to_string(size) + R"(,"members":[)" + names +
                          "]}\n");
        report->commit();
    }
    return source.finish(counted(count, "graph") + ", " + counted(classes.size(), "class") + ", " +
                         counted(count - classes.size(), "duplicate"));
}

} // namespace igh::cli
