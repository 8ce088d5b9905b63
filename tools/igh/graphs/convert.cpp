#include "cli/shared_options.hpp"
#include "igh/commands.hpp"
#include "igh/record_output.hpp"

#include <igh/space/described/spelling.hpp>

namespace igh::cli {
namespace {

/// By the code of each class, the indices of its cells with commas between.
std::map<std::string, std::string> nb201_classes(sameness same, canonizer& labeler) {
    std::map<std::string, std::string> classes;
    for (int index = 0; index < 15625; ++index) {
        std::string const text = std::to_string(index);
        std::string& list = classes[std::string(
            labeler.code(to_graph(parse_architecture(text, spelling::nb201_index, same))))];
        list.append(list.empty() ? "" : ",") += text;
    }
    return classes;
}

int write_all_indices(input& source, output_choice const& output) {
    if (output.format() != io::format::nb201_index)
        throw input_error("--all lists the indices of a class, and so needs --to nb201-index");
    auto const* const space = source.space().get().rules();
    sameness const same =
        space != nullptr ? space->words->same : source.space().same.value_or(sameness::dataflow);
    canonizer labeler;
    auto const classes = nb201_classes(same, labeler);
    cli::output file = output.open(output.format(), source.all_files());
    std::uint64_t count = 0;
    source.read(source.files(), [&](io::record const& r) {
        auto const found = classes.find(std::string(labeler.code(r.graph)));
        if (found == classes.end())
            return source.reject(io::on_one_line(r.label) +
                                 ": no cell of NAS-Bench-201 has this graph");
        file.write('[' + found->second + "]\n");
        ++count;
    });
    file.commit();
    return source.finish("the indices of " + counted(count, "graph"));
}

} // namespace

int convert_command(arguments const& given) {
    options o("igh convert --to FORMAT [OPTIONS] [FILE...]",
              "Writes graphs in another format. A format that cannot hold a graph refuses it.",
              "igh convert --to dot model.onnx");
    input source(o);
    output_choice const output(o);
    bool canonical = false;
    o.flag("canonical", canonical,
           "renumber so that isomorphic graphs come out equal, and leave out all names");
    bool all = false;
    o.flag("all", all, "with --to nb201-index, list all the indices of each graph's class");
    search_options search;
    add_time_limit(o, search);
    o.parse(given);

    if (canonical && io::spelling_written_by(output.format()))
        throw input_error("--canonical renumbers graphs, and " +
                          std::string(name(output.format())) +
                          " spells choices; igh dedupe keeps one spelling of each class");
    if (all)
        return write_all_indices(source, output);
    source.settings.fields = canonical ? io::kept_fields::none : io::kept_fields::others;
    record_output converted(output, source);
    canonizer labeler(search);
    source.read_in_batches(
        1,
        [&](record_batch& batch, unsigned) {
            batch.try_each([&](std::size_t i) {
                if (!canonical)
                    return;
                batch.graphs[i] = labeler.form(batch.graphs[i]);
                batch.records[i].undirected = false; // It is isomorphic to its directed spelling.
                batch.records[i].model_level.reset();
                batch.records[i].name.clear();
                batch.records[i].vertex_names.clear();
            });
        },
        [&](io::record const& r, std::string const&) { converted.write(r); });
    return source.finish(counted(converted.commit(), "graph") + " written as " +
                         std::string(name(output.format())));
}

} // namespace igh::cli
