#include "cli/shared_options.hpp"
#include "commands.hpp"
#include "group_report.hpp"
#include "record_output.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/system/ordered_pipeline.hpp>

#include <algorithm>

namespace igh::cli {
namespace {

/// Calls `take(record, entry)` with each graph's class.
void classify(input& source, graph_set& classes, search_options const& search, unsigned threads,
              std::function<void(io::record const&, graph_set::entry)> const& take) {
    std::vector<canonizer> per_thread;
    while (per_thread.size() < threads)
        per_thread.emplace_back(search);
    source.settings.marks_repeats = true;
    source.read_in_batches(
        threads,
        [&](record_batch& batch, unsigned thread) {
            batch.try_each(
                [&](std::size_t i) { batch.values[i] = per_thread[thread].code(batch.graphs[i]); });
        },
        [&](io::record const& r, std::string const& code) { take(r, classes.insert_code(code)); });
}

/// Where the result goes, in one of its three shapes.
class result {
public:
    result(output_choice const& output, bool show_groups, input& source, arguments const& against) {
        bool const gives_back = output.to_same || (!output.to && source.is_table_like(output.path));
        output.has_warned = gives_back && !show_groups;
        io::format const format = output.format();
        if (show_groups) {
            file_.emplace(output.path);
            groups_.emplace(source.files(), against);
        } else if (gives_back) {
            file_.emplace(output.path);
            source.copy = &same_.emplace([this](std::string_view text) { file_->write(text); });
        } else {
            source.settings.fields = io::kept_fields::all;
            converted_.emplace(format, output.path, source);
        }
    }

    void add_match(io::record const& r, std::size_t class_number) {
        if (groups_)
            groups_->add(class_number, group_report::match, r);
    }

    void add(io::record const& r, graph_set::entry found) {
        if (groups_)
            groups_->add(found.number, group_report::member, r);
        else if (same_)
            found.is_new ? same_->keep(r) : same_->skip(r);
        else if (found.is_new)
            converted_->write(r);
    }

    void commit() {
        if (converted_) {
            converted_->commit();
            return;
        }
        groups_ ? groups_->write(*file_) : same_->finish();
        file_->commit();
    }

private:
    std::optional<output_file> file_;
    std::optional<group_report> groups_;
    std::optional<io::verbatim_writer> same_;
    std::optional<record_output> converted_;
};

} // namespace

int dedupe_command(arguments const& given) {
    options o("igh dedupe [OPTIONS] [FILE...]",
              "Writes the first graph of each isomorphism class, in input order, with its record's "
              "other\n"
              "fields. It decides by canonical form, never by a digest.");
    input source(o);
    bool show_groups = false;
    o.flag("groups", show_groups,
           "instead, a line of JSON for each class with the names of its graphs");
    arguments against;
    o.value(
        "against", "FILE",
        "leave out the classes that this file has, in any format; with --groups, list only those "
        "classes, with the file's records; may be repeated",
        [&](std::string const& path) { against.push_back(path); });
    output_choice const output(o, "same writes the kept records as they came");
    search_options search{.form = form_kind::fast};
    add_time_limit(o, search);
    unsigned threads = 0;
    add_threads(o, threads);
    o.parse(given);
    if (show_groups &&
        (output.to_same || output.to.value_or(io::format::jsonl) != io::format::jsonl))
        throw input_error("--groups writes JSON lines and takes no other format");
    if (std::ranges::count(against, "-") != 0 && std::ranges::count(source.files(), "-") != 0)
        throw input_error("--against and the input cannot both be standard input");

    result out(output, show_groups, source, against);
    graph_set classes;
    if (!against.empty()) {
        input known(source, against);
        classify(
            known, classes, search, thread_count(threads),
            [&](io::record const& r, graph_set::entry found) { out.add_match(r, found.number); });
        source.add_failures_of(known);
    }
    std::size_t const known_classes = classes.size();
    std::uint64_t count = 0;
    std::uint64_t matched = 0;
    classify(source, classes, search, thread_count(threads),
             [&](io::record const& r, graph_set::entry found) {
                 ++count;
                 matched += found.number < known_classes ? 1 : 0;
                 out.add(r, found);
             });
    out.commit();
    std::size_t const kept = classes.size() - known_classes;
    return source.finish(counted(count, "graph") + ", " +
                         (against.empty() ? counted(kept, "class")
                                          : std::to_string(matched) + " matched by --against, " +
                                                counted(kept, "new class")) +
                         ", " + counted(count - matched - kept, "duplicate"));
}

} // namespace igh::cli
