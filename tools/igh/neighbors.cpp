#include "commands.hpp"
#include "record_output.hpp"

#include <igh/architecture/neighbors.hpp>
#include <igh/architecture/spelling.hpp>
#include <igh/space/neighbors.hpp>

namespace igh::cli {
namespace {

/// The three spellings of NAS-Bench-201 serve the same spaces.
bool are_akin(spelling a, spelling b) {
    auto const is_201 = [](spelling how) {
        return how != spelling::json && how != spelling::genotype;
    };
    return a == b || (is_201(a) && is_201(b));
}

/// Where no space is named, an architecture belongs to the first preset that has its spelling.
search_space usual_space(spelling how, std::optional<sameness> same) {
    for (auto const& [name, text] : presets())
        if (search_space s = parse_space(text, std::string(name), same);
            are_akin(s.words->written_as, how))
            return s;
    throw input_error("no preset has the spelling " + std::string(name(how)) +
                      "; name a space with --space");
}

class neighbor_finder {
public:
    explicit neighbor_finder(space_choice const& chosen) : chosen_(chosen) {}

    std::vector<io::record> operator()(io::record const& r) {
        std::vector<io::record> found;
        if (chosen_.described() == nullptr && (chosen_.is_given() || !r.encoding)) {
            for (colored_graph& g : in_bounds(r.graph))
                found.push_back({.graph = std::move(g)});
            return found;
        }
        for (architecture& a : neighborhood_of(r.encoding->words->written_as)(*r.encoding))
            found.push_back(
                {.graph = to_graph(a), .fields = io::encoding_field(a), .encoding = std::move(a)});
        return found;
    }

private:
    std::vector<colored_graph> in_bounds(colored_graph const& g) const {
        try {
            return neighbors(chosen_.bounds, g);
        } catch (input_error const& e) {
            throw input_error(e.what() +
                              std::string(chosen_.is_given() ? "" : "; --space names another"));
        }
    }

    neighborhood& neighborhood_of(spelling how) {
        auto found = by_spelling_.find(how);
        if (found == by_spelling_.end())
            found =
                by_spelling_
                    .emplace(how, chosen_.described() != nullptr ? *chosen_.described()
                                                                 : usual_space(how, chosen_.same))
                    .first;
        return found->second;
    }

    space_choice const& chosen_;
    std::map<spelling, neighborhood> by_spelling_;
};

} // namespace

int neighbors_command(arguments const& given) {
    options o("igh neighbors [OPTIONS] [FILE...]",
              "Lists, for each architecture, the other classes that one changed choice reaches, "
              "each once.\n"
              "A change is one operation or one edge. Without --space, a spelled architecture "
              "belongs to\n"
              "the preset with that spelling, and any other graph to the space cell.");
    input source(o);
    invariant_choice const invariant(o, true);
    output_choice const output(o);
    o.parse(given);

    source.prepare_for_neighbors();
    io::format const format = output.format();
    auto hash = format == io::format::jsonl ? invariant.make_unless_none() : std::nullopt;
    record_output out(format, output.path, source);
    neighbor_finder find(source.space());
    std::uint64_t count = 0;
    source.read(source.files(), [&](io::record const& r) {
        std::vector<io::record> found;
        try {
            found = find(r);
        } catch (error const& e) {
            return source.reject(io::on_one_line(r.label) + ": " + e.what());
        }
        ++count;
        for (io::record& neighbor : found) {
            neighbor.label = "a neighbor of " + r.label;
            if (format == io::format::jsonl)
                io::append_json_string(neighbor.fields += R"(,"neighbor_of":)", r.label);
            out.write(neighbor, hash ? (*hash)(neighbor.graph) : "");
        }
    });
    return source.finish(counted(out.commit(), "neighbor") + " of " + counted(count, "graph"));
}

} // namespace igh::cli
