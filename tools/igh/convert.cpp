#include "cli/shared_options.hpp"
#include "commands.hpp"
#include "record_output.hpp"

namespace igh::cli {
namespace {

/// What jsonl has no place for, and a Python Record has.
void keep_for_python(io::record& r) {
    if (r.undirected)
        r.fields += R"(,"igh undirected":true)";
    for (char const* glue = R"(,"igh names":[)"; std::string const& name : r.vertex_names)
        io::append_json_string(r.fields += std::exchange(glue, ","), name);
    r.fields += r.vertex_names.empty() ? "" : "]";
}

} // namespace

int convert_command(arguments const& given) {
    options o("igh convert --to FORMAT [OPTIONS] [FILE...]",
              "Writes graphs in another format. A format that cannot hold a graph refuses it.");
    input source(o);
    output_choice const output(o);
    bool canonical = false;
    o.flag("canonical", canonical,
           "renumber so that isomorphic graphs come out equal, and leave out all names");
    search_options search;
    add_time_limit(o, search);
    o.parse(given);

    if (canonical && io::spelling_written_by(output.format()))
        throw input_error("--canonical renumbers graphs, and " +
                          std::string(name(output.format())) +
                          " spells choices; igh dedupe keeps one spelling of each class");
    source.settings.fields = canonical ? io::kept_fields::none : io::kept_fields::others;
    record_output converted(output.format(), output.path, source);
    canonizer labeler(search);
    source.read_in_batches(
        1,
        [&](record_batch& batch, unsigned) {
            batch.try_each([&](std::size_t i) {
                if (!canonical)
                    return is_for_python() ? keep_for_python(batch.records[i]) : void();
                batch.graphs[i] = labeler.form(batch.graphs[i]);
                batch.records[i].name.clear();
                batch.records[i].vertex_names.clear();
            });
        },
        [&](io::record const& r, std::string const&) { converted.write(r); });
    return source.finish(counted(converted.commit(), "graph") + " written as " +
                         std::string(name(output.format())));
}

} // namespace igh::cli
