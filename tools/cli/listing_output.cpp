#include "listing_output.hpp"

#include <igh/architecture/spelling.hpp>

namespace igh::cli {
namespace {

void append_undirected(io::format format, member_batch const& b, io::color_range colors) {
    io::record r{.undirected = true};
    for (std::size_t i = 0; i < b.small.size(); ++i) {
        assign(r.graph, b.small[i]);
        io::append(*b.text, format, r, b.first + i,
                   b.values.empty() ? std::string_view() : b.values[i], colors);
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

std::uint64_t
listing_output::write(any_space const& s, output_file& file, progress* bar,
                      std::function<std::uint64_t(member_stages const&)> const& run) const {
    auto const colors = s.rules() == nullptr ? io::color_range::integers : io::color_range::any;
    std::string_view header = io::header(format, colors); // Held back in case the run is refused.
    member_stages stages{invariant, threads, format == io::format::nasbench};
    if (bar != nullptr)
        stages.advance = [bar](std::size_t count) { bar->advance(count); };
    if (format != io::format::none) {
        stages.prepare = [&](member_batch const& b, unsigned) {
            b.text->clear();
            if (s.is_undirected())
                return append_undirected(format, b, colors);
            if (!b.small.empty())
                return io::append(*b.text, format, b.small, b.first, b.values, colors);
            try {
                io::append_architectures(*b.text, format, b.architectures, b.first, b.values);
            } catch (input_error const& e) {
                throw input_error("the space " + s.rules()->name + ": " + e.what());
            }
        };
        stages.deliver = [&](member_batch const& batch) {
            file.write(std::exchange(header, {}));
            file.write(*batch.text);
        };
    }
    std::uint64_t const count = run(stages);
    file.write(header);
    file.write(format == io::format::none ? std::to_string(count) + '\n'
                                          : std::string(io::footer(format)));
    return count;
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
        count = write(s, file, bar, [&](auto const& stages) {
            return s.list(stages, contents, method::orderly);
        });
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
