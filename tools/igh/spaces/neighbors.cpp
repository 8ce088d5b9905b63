#include "igh/commands.hpp"
#include "igh/record_output.hpp"

#include <igh/space/described/spelling.hpp>

namespace igh::cli {
namespace {

/// The spellings of NAS-Bench-201 serve the same spaces.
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

std::vector<space_member> neighbors_of(io::record const& r, space_choice const& chosen,
                                       std::map<spelling, std::unique_ptr<any_space>>& usual) {
    any_space& s = chosen.get();
    if (chosen.is_given())
        return s.rules() != nullptr ? s.neighbors({*r.encoding}) : s.neighbors({r.graph});
    if (r.encoding) {
        spelling const how = r.encoding->words->written_as;
        if (!usual[how])
            usual[how] = any_space::of(usual_space(how, chosen.same));
        return usual[how]->neighbors({*r.encoding});
    }
    try {
        return s.neighbors({r.graph});
    } catch (input_error const& e) {
        throw input_error(e.what() + std::string("; --space names another"));
    }
}

io::record record_of(space_member const& member) {
    if (auto const* const a = member.as<architecture>())
        return {.graph = to_graph(*a), .fields = io::encoding_field(*a), .encoding = *a};
    return {.graph = to_graph(member)};
}

} // namespace

int neighbors_command(arguments const& given) {
    options o("igh neighbors [OPTIONS] [FILE...]",
              "Lists, for each architecture, the other classes that one changed choice reaches, "
              "each once.\n"
              "A change is one operation or one edge. Without --space, a spelled architecture "
              "belongs to\n"
              "the preset with that spelling, and any other graph to the space cell.",
              "igh sample --space nb201 --to nb201 | igh neighbors --to nb201");
    input source(o);
    invariant_choice const invariant(o, "key", true);
    output_choice const output(o);
    o.parse(given);

    source.prepare_for_neighbors();
    io::format const format = output.format();
    auto hash = format == io::format::jsonl ? invariant.make_unless_none() : std::nullopt;
    record_output out(output, source);
    std::map<spelling, std::unique_ptr<any_space>> usual_spaces;
    std::uint64_t count = 0;
    source.read(source.files(), [&](io::record const& r) {
        std::vector<io::record> found;
        try {
            for (space_member const& member : neighbors_of(r, source.space(), usual_spaces))
                found.push_back(record_of(member));
        } catch (error const& e) {
            return source.reject(io::on_one_line(r.label) + ": " + e.what());
        }
        ++count;
        for (io::record& neighbor : found) {
            neighbor.undirected = source.space().get().is_undirected();
            neighbor.label = "a neighbor of " + r.label;
            if (format == io::format::jsonl)
                io::append_json_string(neighbor.fields += R"(,"neighbor_of":)", r.label);
            out.write(neighbor, hash ? (*hash)(neighbor.graph) : "");
        }
    });
    return source.finish(counted(out.commit(), "neighbor") + " of " + counted(count, "graph"));
}

} // namespace igh::cli
