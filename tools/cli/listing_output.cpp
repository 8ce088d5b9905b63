#include "listing_output.hpp"

#include <igh/space/described/spelling.hpp>

namespace igh::cli {
namespace {

void append_batch(graph_batch& batch, any_space const& s, io::format format,
                  io::color_range colors) {
    std::string& text = batch.text;
    text.clear();
    if (s.is_undirected()) {
        io::record r{.undirected = true};
        for (std::size_t i = 0; i < batch.size(); ++i) {
            assign(r.graph, batch.graphs[i]);
            io::append(text, format, r, batch.first + i,
                       batch.values.empty() ? std::string_view() : batch.values[i], colors);
        }
    } else if (s.rules() == nullptr) {
        io::append(text, format, batch.graphs, batch.first, batch.values, colors);
    } else {
        try {
            io::append_architectures(text, format, batch.architectures, batch.first, batch.values);
        } catch (input_error const& e) {
            throw input_error("the space " + s.rules()->name + ": " + e.what());
        }
    }
}

/// `run` takes members of the space through the stages that it is given, and returns their number.
std::uint64_t write_members(listing_output const& how, any_space const& s, output_file& file,
                            std::function<std::uint64_t(batch_stages)> const& run) {
    io::format const format = how.format;
    auto const colors = s.rules() == nullptr ? io::color_range::integers : io::color_range::any;
    std::string_view header = io::header(format, colors); // Held back in case the run is refused.
    batch_stages stages{how.invariant, how.threads};
    if (format != io::format::none) {
        stages.prepare = [&](graph_batch& batch, unsigned) {
            append_batch(batch, s, format, colors);
        };
        stages.deliver = [&](graph_batch const& batch) {
            file.write(std::exchange(header, {}));
            file.write(batch.text);
        };
    }
    try {
        std::uint64_t const count = run(std::move(stages));
        file.write(header);
        file.write(format == io::format::none ? std::to_string(count) + '\n'
                                              : std::string(io::footer(format)));
        return count;
    } catch (collision_error const& e) {
        throw error(
            std::string(e.what()) + ": " + as_json(e.graphs[0]) + " and " + as_json(e.graphs[1]) +
            ". nasbench is keyed by hash and would drop one; keep both with --to jsonl or "
            "--invariant key" +
            (s.bounds() != nullptr ? ", or get the reference's lossy file with --method paper"
                                   : ""));
    }
}

} // namespace

void listing_output::use(invariant_choice chosen, method how, std::string const& directory) {
    if (how == method::paper || format == io::format::nasbench)
        chosen.prefer("igh-md5");
    if (auto const begun =
            directory.empty() ? std::nullopt : part_directory::invariant_in(directory))
        chosen.prefer(*begun);
    if (auto made = chosen.make_unless_none();
        how == method::paper || format == io::format::jsonl || format == io::format::nasbench ||
        format == io::format::none)
        invariant = std::move(made);
}

void listing_output::check(any_space const& whole) const {
    if (format == io::format::nasbench && !invariant)
        throw input_error("nasbench is keyed by hash, so it needs an invariant; jsonl does not");
    auto const how = io::spelling_written_by(format);
    if (search_space const* const rules = whole.rules())
        return how ? check_spelling(*rules, *how) : void();
    if (how)
        throw input_error(std::string(name(format)) +
                          " spells the architectures of a preset or a space file, and the space " +
                          whole.description().substr(0, whole.description().find(',')) +
                          " has plain graphs");
    if (whole.is_undirected() && format == io::format::nasbench)
        throw input_error(
            "nasbench holds DAGs, and this space has undirected graphs; use graph6 or jsonl");
    if (whole.is_undirected())
        return;
    space const& s = *whole.bounds();
    check_listable(s);
    if (format == io::format::dimacs || format == io::format::graph6)
        throw input_error(std::string(name(format)) +
                          " holds undirected graphs, and this space has DAGs; vcolg holds those");
    io::record sample;
    sample.graph.colors = {s.kind == space_kind::cell ? input_color
                                                      : static_cast<int>(s.colors) - 1};
    std::string unused;
    io::append(unused, format, sample, 0, "key");
}

std::uint64_t listing_output::write_listing(any_space const& s, std::optional<shard> part,
                                            method how, output_file& file, progress* bar) const {
    return write_members(*this, s, file, [&](batch_stages stages) {
        if (bar != nullptr)
            stages.advance = [bar](std::size_t count) { bar->advance(count); };
        if (format == io::format::nasbench)
            return s.bounds() != nullptr
                       ? run_sorted(*s.bounds(), how, stages)
                       : run_sorted(s.members(part), s.listed_size(1, nullptr), stages);
        return how == method::paper ? run_paper_method(*s.bounds(), stages)
                                    : run_batches(s.members(part), stages);
    });
}

std::uint64_t listing_output::write_sample(any_space const& s, sample_options const& how,
                                           output_file& file) const {
    progress bar(how.size);
    graph_source const source = s.sample(how, [&] { bar.advance(1); });
    return write_members(*this, s, file, [&](batch_stages const& stages) {
        return format == io::format::nasbench ? run_sorted(source, how.size, stages)
                                              : run_batches(source, stages);
    });
}

part_directory listing_output::open_parts(any_space const& s, std::string const& path) const {
    if (format == io::format::nasbench)
        throw input_error("nasbench is one sorted file and has no parts; use jsonl");
    check(s);
    return s.parts(path, std::string(invariant ? invariant->info().name : "none"),
                   std::string(name(format)));
}

std::optional<std::uint64_t> listing_output::write_part(any_space const& s,
                                                        part_directory const& directory,
                                                        unsigned part, bool wait,
                                                        progress* bar) const {
    std::optional<std::uint64_t> count;
    directory.make(part, wait, [&](shard contents, output_file& file) {
        count = write_listing(s, contents, method::orderly, file, bar);
    });
    return count;
}

std::string as_json(colored_graph g, std::string_view hash, bool undirected) {
    std::string line;
    io::append(line, io::format::jsonl, {.graph = std::move(g), .undirected = undirected}, 0, hash);
    line.pop_back();
    return line;
}

} // namespace igh::cli
