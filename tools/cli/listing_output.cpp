#include "listing_output.hpp"

#include <igh/space/listing.hpp>

namespace igh::cli {

void listing_output::use(std::optional<any_invariant> chosen) {
    if (shows_hashes() || format == io::format::none)
        invariant = std::move(chosen);
}

void listing_output::check(space const& s) const {
    check_listable(s);
    if (format == io::format::nasbench && !invariant)
        throw input_error("nasbench is keyed by hash, so it needs an invariant; jsonl does not");
    if (format == io::format::dimacs)
        throw input_error(
            "dimacs holds undirected graphs, and a space has DAGs; vcolg holds those");
    if (io::spelling_written_by(format))
        throw input_error(std::string(name(format)) +
                          " spells the architectures of a preset or a space file, and the space " +
                          std::string(name(s.kind)) + " has plain graphs");
    io::record sample;
    sample.graph.colors = {s.kind == space_kind::cell ? input_color
                                                      : static_cast<int>(s.colors) - 1};
    std::string unused;
    io::append(unused, format, sample, 0, "key");
}

void listing_output::warn_of_collisions(space const& s) const {
    if (!invariant || !shows_hashes())
        return;
    std::string const name(invariant->info().name);
    std::string const advice = "; all are kept, and --invariant exact tells them apart";
    if (auto const [found, exhaustive] = probe_for_collision(s, *invariant); found)
        warn("different graphs share an " + name + " hash, from " +
             std::to_string(found->graphs[0].order) + " vertices and " +
             std::to_string(edge_count(found->graphs[0])) + " edges on" + advice);
    else if (!exhaustive)
        warn("different graphs of this space may share an " + name + " hash" + advice);
}

std::uint64_t
listing_output::write(output_file& file, progress* bar,
                      std::function<std::uint64_t(batch_stages const&)> const& run) const {
    std::string_view header =
        io::header(format, io::color_range::integers); // Held back in case the run is refused.
    batch_stages stages{.invariant = invariant, .threads = threads};
    stages.prepare = [&](graph_batch& batch, unsigned) {
        batch.text.clear();
        io::append(batch.text, format, batch.graphs, batch.first, batch.values,
                   io::color_range::integers);
    };
    stages.deliver = [&](graph_batch const& batch) {
        file.write(std::exchange(header, {}));
        file.write(batch.text);
        if (bar != nullptr)
            bar->advance(batch.graphs.size());
    };
    std::uint64_t const count = run(stages);
    file.write(header);
    file.write(format == io::format::none ? std::to_string(count) + '\n'
                                          : std::string(io::footer(format)));
    return count;
}

std::string as_json(colored_graph g, std::string_view hash) {
    std::string line;
    io::append(line, io::format::jsonl, {.graph = std::move(g)}, 0, hash);
    line.pop_back();
    return line;
}

} // namespace igh::cli
