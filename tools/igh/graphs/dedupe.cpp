#include "cli/shared_options.hpp"
#include "group_report.hpp"
#include "igh/commands.hpp"
#include "igh/record_output.hpp"
#include "internal.hpp"

#include <igh/system/ordered_pipeline.hpp>
#include <igh/system/string_table.hpp>

#include <algorithm>

namespace igh::cli {
namespace {

using detail::code_index;

/// The isomorphism classes that have been met, numbered from 0.
class class_table {
public:
    class_table(search_options const& search, unsigned threads) {
        while (coders_.size() < threads)
            coders_.emplace_back(search, texts_);
    }

    std::size_t size() const { return codes_.size(); }

    /// Calls `take(record, entry)` with each graph's class. Only with `takes_graphs` is the record
    /// sure to have its graph and fields.
    void classify(input& source, bool takes_graphs,
                  std::function<void(io::record const&, code_index::entry)> const& take) {
        source.settings.marks_repeats = true;
        source.preview = [this](std::span<std::string const> codes) {
            for (std::string const& code : codes)
                codes_.prefetch(code);
        };
        source.read_in_batches(
            static_cast<unsigned>(coders_.size()),
            [&](record_batch& batch, unsigned thread) {
                batch.values_suffice = !takes_graphs;
                batch.try_each(
                    [&](std::size_t i) { coders_[thread](batch.graphs[i], batch.values[i]); });
            },
            [&](io::record const& r, std::string const& code) {
                source.check_ends(r);
                take(r, codes_.insert(code));
            });
    }

private:
    detail::class_coder::dictionary texts_;
    std::vector<detail::class_coder> coders_;
    code_index codes_;
};

/// Where the result goes, in one of its four shapes.
class result {
public:
    result(output_choice const& to, bool show_groups, input& source, arguments const& against) {
        if (is_among(to.path, against))
            throw input_error(io::on_one_line(to.path) +
                              " is a file of --against too; write to another file");
        if (show_groups) {
            file_.reset(new output(to.to ? to.open(*to.to, source.all_files())
                                         : json_lines_output(to.path, source.all_files())));
            groups_.emplace(source.files(), against);
        } else if (source.names_a_folder() && !to.to && !to.to_same && to.path == "-") {
            file_ = std::make_unique<output>(to.path, source.all_files());
            files_ = source.files();
        } else if (to.gives_back(source.files())) {
            // An input may be replaced by its own records, unless the broken ones would be lost.
            file_ = std::make_unique<output>(
                to.path, source.keeps_going() ? source.all_files() : source.space().files());
            source.copy = &same_.emplace([this](std::string_view text) { file_->write(text); });
        } else {
            source.settings.fields = io::kept_fields::all;
            converted_.emplace(to, source);
        }
    }

    bool takes_graphs() const { return converted_.has_value(); }

    void add_match(io::record const& r, std::size_t class_number) {
        if (groups_)
            groups_->add(class_number, group_report::match, r);
    }

    void add(io::record const& r, code_index::entry found) {
        if (groups_)
            groups_->add(found.number, group_report::member, r);
        else if (same_)
            found.is_new ? same_->keep(r) : same_->skip(r);
        else if (found.is_new && converted_)
            converted_->write(r);
        else if (found.is_new && std::exchange(last_named_, r.file) != r.file)
            file_->write(io::on_one_line(files_[r.file]) + '\n');
    }

    void commit() {
        if (converted_) {
            converted_->commit();
            return;
        }
        if (groups_)
            groups_->write(*file_);
        else if (same_)
            same_->finish();
        file_->commit();
    }

private:
    std::unique_ptr<output> file_;
    std::optional<group_report> groups_;
    std::optional<io::verbatim_writer> same_;
    std::optional<record_output> converted_;
    arguments files_; // Of a folder. Those that have a new class are named.
    std::size_t last_named_ = SIZE_MAX;
};

} // namespace

int dedupe_command(arguments const& given) {
    options o(
        "igh dedupe [OPTIONS] [FILE...]",
        "Writes the first graph of each isomorphism class, in input order, with its record's "
        "other\n"
        "fields. It decides by canonical form, never by a digest. Given a folder, and neither\n"
        "--to nor -o, it names the files to keep.",
        "igh dedupe test.jsonl --against train.jsonl -o unseen.jsonl");
    input source(o);
    bool show_groups = false;
    o.flag("groups", show_groups,
           "instead, a line of JSON for each class with the names of its graphs");
    files_against const known_files(
        o,
        "leave out the classes that this file has, in any format; with --groups, list only those "
        "classes, with the file's records");
    bool check = false;
    o.flag("check", check,
           "end with status 1 if --against matches a graph, or without --against if there is a "
           "duplicate");
    output_choice const output(o, "same writes the kept records as they came");
    search_options search{.form = detail::passing_form};
    add_time_limit(o, search);
    unsigned threads = 0;
    add_threads(o, threads);
    o.parse(given);
    if (show_groups &&
        (output.to_same || output.to.value_or(io::format::jsonl) != io::format::jsonl))
        throw input_error("--groups writes JSON lines and takes no other format");
    arguments const against = known_files.checked(given, source);

    result out(output, show_groups, source, against);
    class_table classes(search, thread_count(threads));
    if (!against.empty()) {
        input known(source, against);
        classes.classify(known, false, [&](io::record const& r, code_index::entry found) {
            out.add_match(r, found.number);
        });
        source.add_failures_of(known);
    }
    std::size_t const known_classes = classes.size();
    std::uint64_t count = 0;
    std::uint64_t matched = 0;
    classes.classify(source, out.takes_graphs(), [&](io::record const& r, code_index::entry found) {
        ++count;
        matched += found.number < known_classes ? 1 : 0;
        out.add(r, found);
    });
    out.commit();
    std::size_t const kept = classes.size() - known_classes;
    int const status =
        source.finish(counted(count, "graph") + ", " +
                      (against.empty() ? counted(kept, "class")
                                       : std::to_string(matched) + " matched by --against, " +
                                             counted(kept, "new class")) +
                      ", " + counted(count - matched - kept, "duplicate"));
    return std::max(status, check && (against.empty() ? kept < count : matched > 0) ? no : yes);
}

} // namespace igh::cli
