#include "input.hpp"

#include "internal.hpp"

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

namespace igh::cli {
namespace {

/// Throws input_error if the text is none of the words.
std::size_t place_among(std::string const& text, std::vector<std::string> const& words) {
    auto const found = std::ranges::find(words, text);
    if (found != words.end())
        return static_cast<std::size_t>(found - words.begin());
    std::string list = words[0];
    for (std::size_t i = 1; i < words.size(); ++i)
        list += " or " + words[i];
    throw input_error("expected " + list + ", not " + repr(text));
}

bool is_a_folder(std::string const& path) {
    std::error_code ignored;
    return path != "-" && std::filesystem::is_directory(path, ignored);
}

arguments with_folders_listed(arguments const& paths, io::read_options const& settings,
                              std::function<void(std::string const&)> const& on_warning) {
    arguments files;
    for (std::string const& path : paths)
        std::ranges::copy(is_a_folder(path) ? io::detail::graph_files_in(path, settings, on_warning)
                                            : arguments{path},
                          std::back_inserter(files));
    return files;
}

} // namespace

input::input(options& o, std::string const& space_purpose) {
    o.operands(files_);
    o.section("Reading (FILE may be packed, or a folder; - or none is standard input)", true);
    o.value("from", "FORMAT", io::readable_formats() + " (default: by content)",
            [this](std::string const& text) { settings.from = io::readable_format(text); });
    o.in_brief("such as dot, graphml or table (default: by content)");
    o.text("encoding", "NAME", settings.encoding,
           "of text without a byte-order mark, such as windows-1252 (default: as declared, else "
           "UTF-8)");
    o.text("column", "NAME", settings.column,
           "the table's column, or the dotted path in a JSON record, that holds the graph; "
           "MATRIX,OPS names two (default: by content)");
    o.in_brief("the table's column or the JSON path that holds the graph");
    o.value("detail", "LEVEL",
            "how much of an ONNX or Keras model counts: ops, architecture (the default), shapes, "
            "weights or all",
            [this](std::string const& text) {
                settings.detail = static_cast<io::model_detail>(
                    place_among(text, {"ops", "architecture", "shapes", "weights", "all"}));
            });
    o.in_brief("of a model: ops, architecture, shapes, weights or all");
    o.flag(
        "prune", settings.prune,
        "drop the vertices on no path from input to output of any graph, and not only of a cell");
    o.value("ops", "A,B,...",
            "color these operations 0, 1, ... (default for cells: NAS-Bench-101's)",
            [this](std::string const& text) {
                settings.ops = split_list(text);
                std::set<std::string> seen{"input", "output"};
                for (std::string const& name : settings.ops)
                    if (!seen.insert(name).second)
                        throw input_error(repr(name) +
                                          " already has a color; list each other operation once");
            });
    o.value("op-codes", "A,B,...", "the operation that each integer or one-hot column stands for",
            [this](std::string const& text) { settings.op_codes = split_list(text); });
    o.text("color-by", "A,B.C,...", settings.color_by,
           "the vertex attributes that make the color; id is the name, and none gives no colors "
           "(default: all but names and drawing)");
    o.in_brief("the vertex attributes that make the color, or none");
    o.text("edge-color-by", "A,B.C,...", settings.edge_color_by,
           "the same for edges; port is the pair of ports");
    o.value("ignore", "A,B.C,...",
            "attributes, and members beside a graph in JSON, that do not count",
            [this](std::string const& text) { settings.ignore = split_list(text); });
    o.text("color-strip", "REGEX", settings.color_strip,
           "remove every match from text colors, such as the counters '_[0-9]+'");
    o.flag("keep-spelling", settings.keep_spelling,
           "in an edge list, read 1 and 1.0 as two vertices");
    o.value("zero", "A,B,...", "delete the vertices of these colors, and what they cut off",
            [this](std::string const& text) { settings.zero = split_list(text); });
    o.value("identity", "A,B,...",
            "replace the vertices of these colors by an edge for each way through",
            [this](std::string const& text) { settings.identity = split_list(text); });
    o.flag("keep-dead", settings.keep_dead, "prune neither cells nor what --zero cuts off");
    o.value("inputs-by", "A,B.C,...",
            "the members under which each vertex in JSON lists its inputs",
            [this](std::string const& text) { settings.inputs_by = split_list(text); });
    o.value("successors-by", "A,B.C,...", "the same for its successors",
            [this](std::string const& text) { settings.successors_by = split_list(text); });
    o.value("links-by", "id|place", "what the ends of a link in node-link refer to",
            [this](std::string const& text) {
                settings.links_by = place_among(text, {"id", "place"}) == 0 ? io::link_ends::id
                                                                            : io::link_ends::place;
            });
    o.value("first-line", "edge|counts|header", "what the first line of an edge list is",
            [this](std::string const& text) {
                using enum io::edge_list_start;
                settings.first_line = std::array{edge, counts, header}.at(
                    place_among(text, {"edge", "counts", "header"}));
            });
    o.value("comments", "yes|no", "whether a line of an edge list such as #a,#b is a comment",
            [this](std::string const& text) {
                settings.comments = place_among(text, {"yes", "no"}) == 0;
            });
    o.value("side-lists", "A,B.C,...",
            "for --to same, the JSON lists beside the graphs that have an item for each graph",
            [this](std::string const& text) { settings.side_lists = split_list(text); });
    o.flag("strict", settings.strict,
           "refuse what would get a warning, such as a title above a table");
    o.flag("keep-going", keep_going_,
           "report broken records and do the rest; the status is still 2");
    space_ = std::make_shared<space_choice>(o, space_purpose);
}

input::input(input const& main, arguments files)
    : settings(main.settings),
      files_(std::move(files)),
      ends_(main.ends_),
      space_(main.space_),
      keep_going_(main.keep_going_) {
    settings.from.reset();
    settings.preferred_column = std::exchange(settings.column, {});
    settings.fields = io::kept_fields::none;
}

void input::prepare_for_neighbors() {
    settings.keeps_encodings = true;
    settings.expects_dead_vertices = true;
    checks_bounds_ = false;
}

arguments const& input::files() const {
    if (listed_.empty())
        listed_ =
            files_.empty() ? arguments{"-"} : with_folders_listed(files_, settings, on_warning);
    return listed_;
}

std::string input::take_first_operand(std::string const& what) {
    if (files_.empty())
        throw input_error(what + " is missing; see --help");
    std::string first = std::move(files_[0]);
    files_.erase(files_.begin());
    return first;
}

bool input::names_a_folder() const {
    return std::ranges::any_of(files_, is_a_folder);
}

arguments input::all_files() const {
    arguments all = files();
    std::ranges::copy(space_->files(), std::back_inserter(all));
    return all;
}

io::read_options input::all_settings() const {
    io::read_options all = settings;
    if (search_space const* const described = space_->get().rules())
        all.described_space = *described;
    else if (space_->get().bounds() != nullptr && space_->is_given() && checks_bounds_)
        all.bounded_space = *space_->get().bounds();
    else
        all.same = space_->same;
    return all;
}

void input::check_key(io::record const& r, std::string const& key, std::string const& file) {
    if (std::string const wrong = keys_.check(r, key, file); !wrong.empty())
        settings.strict ? reject(wrong) : on_warning(wrong);
}

void input::read_unchecked(arguments const& paths, std::function<void(io::record&)> const& take,
                           io::detail::batch_reader* batches) {
    take_ = take;
    bool const is_admitted_here = space_->get().is_undirected() && checks_bounds_;
    if (is_admitted_here) {
        settings.marks_repeats = false; // A repeat comes without its graph.
        take_ = [this, take](io::record& r) {
            try {
                r.graph = to_graph(space_->get().admit({r.graph}));
            } catch (input_error const& e) {
                return reject(io::on_one_line(r.label) + ": " + e.what());
            }
            r.undirected = true;
            take(r);
        };
    }
    if (!reader_)
        reader_.emplace(all_settings(),
                        io::read_handlers{[this](io::record& r) { take_(r); }, on_warning,
                                          [this](std::string const& message) { reject(message); }});
    if (copy != nullptr)
        reader_->copy_to(*copy);
    if (batches != nullptr && !is_admitted_here)
        batches->read_ahead_for(*reader_);
    reader_->read_files(paths);
}

void input::read(arguments const& paths, std::function<void(io::record&)> const& take) {
    key_maker make_keys;
    std::vector<std::string> keys;
    read_unchecked(paths, [&](io::record& r) {
        if (make_keys({&r, 1}, {&r.graph, 1}, keys); !keys.empty())
            check_key(r, keys[0], paths[r.file]);
        take(r);
    });
}

std::vector<io::record> input::read_pair(std::string const& command) {
    arguments const files = this->files();
    if (files.size() > 2)
        throw input_error("expected two files, not " + std::to_string(files.size()));
    std::size_t const each = 2 / files.size();
    std::vector<io::record> pair;
    std::vector<std::size_t> found(files.size());
    read(files, [&](io::record& r) {
        if (++found[r.file] > each)
            return;
        r.label = each == 1 ? files[r.file] : r.label;
        check_ends(r);
        pair.push_back(std::move(r));
    });
    for (std::size_t i = 0; i < files.size(); ++i)
        if (found[i] != each)
            throw input_error(files[i] + " has " + counted(found[i], "graph") + "; " + command +
                              " takes one from each of two files, or two from one, and "
                              "dedupe takes any number");
    return pair;
}

void input::deliver(record_batch& batch,
                    std::function<void(io::record&, std::string const&)> const& take) {
    if (preview)
        preview(std::span(batch.values).first(batch.size));
    for (std::size_t i = 0; i < batch.size; ++i) {
        io::record& r = batch.records[i];
        std::swap(r.graph, batch.graphs[i]);
        if (!batch.keys.empty())
            check_key(r, batch.keys[i], files()[r.file]);
        if (batch.failures.empty() || batch.failures[i].empty())
            take(r, batch.values[i]);
        else
            reject(io::on_one_line(r.label) + ": " + batch.failures[i]);
    }
}

void input::read_in_batches(unsigned threads,
                            std::function<void(record_batch&, unsigned)> const& work,
                            std::function<void(io::record&, std::string const&)> const& take) {
    progress bar(0);
    std::vector<key_maker> make_keys(threads);
    io::detail::batch_reader batches({threads,
                                      [&](record_batch& batch, unsigned thread) {
                                          make_keys[thread](
                                              std::span(batch.records).first(batch.size),
                                              batch.used(), batch.keys);
                                          work(batch, thread);
                                      },
                                      [&](record_batch& batch) {
                                          bar.advance(batch.size);
                                          deliver(batch, take);
                                      }});
    try {
        read_unchecked(files(), [&](io::record& r) { batches.add(r); }, &batches);
    } catch (input_error const&) {
        batches.finish();
        throw;
    }
    batches.finish();
}

void input::reject(std::string const& message) {
    if (!keep_going_)
        throw input_error(message);
    on_broken(message);
    ++rejected_;
}

int input::finish(std::string const& summary) const {
    std::string const sources = reader_ ? reader_->sources() : "";
    summarize(summary + (rejected_ == 0 ? "" : ", " + std::to_string(rejected_) + " skipped") +
              keys_.summary() + (sources.empty() ? "" : " (" + sources + ')'));
    return rejected_ == 0 ? yes : trouble;
}

files_against::files_against(options& o, std::string const& help) {
    o.value("against", "FILE", help + "; give the option once for each file",
            [this](std::string const& path) { files_.push_back(path); });
}

arguments files_against::checked(arguments const& given, input const& queries) const {
    if (std::ranges::count(files_, "-") != 0 && std::ranges::count(queries.files(), "-") != 0)
        throw input_error("--against and the input cannot both be standard input");
    for (std::size_t i = 0; i < given.size() && given[i] != "--"; ++i) {
        std::size_t const next = i + (given[i] == "--against" ? 2 : 1);
        if (!given[i].starts_with("--against") || next >= given.size() ||
            given[next].starts_with('-'))
            continue;
        std::string const advice =
            "--against takes one file, and " + io::on_one_line(given[next]) +
            " follows it; repeat --against for each file, or put -- before the files to check";
        if (queries.operands() > 1)
            throw input_error(advice);
        if (std::ranges::count(files_, "-") == 0 && has_unread_input())
            warn("standard input is not read: " + advice);
    }
    return with_folders_listed(files_, queries.settings, warn);
}

} // namespace igh::cli
