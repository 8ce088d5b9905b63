#include "cli/input.hpp"
#include "cli/listing_output.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"
#include "internal.hpp"

#include <igh/invariant/amenable.hpp>
#include <igh/io/draw.hpp>

namespace igh::cli {

int identify_command(arguments const& given) {
    options o(
        "igh identify [OPTIONS] [FILE...]",
        "Says for each graph whether it is amenable, which makes the paper's hash igh-md5 safe\n"
        "for it. If not, the line has the condition that fails and a lookalike: a different graph\n"
        "with the same igh-md5. The status is 1 if a graph is not amenable.",
        "igh identify test.jsonl");
    input source(o);
    std::string picture;
    o.value("picture", "FILE",
            "draw the first graph that has a lookalike beside it, into a .svg, .png or .pdf file",
            [&](std::string const& path) {
                show::check_picture_format(io::extension_of(picture = path));
            });
    search_options search;
    add_time_limit(o, search);
    o.parse(given);

    std::optional<output> drawing;
    if (!picture.empty())
        drawing.emplace(picture, source.all_files());
    output lines("-", source.all_files());
    std::optional<std::array<io::record, 2>> first_pair;
    std::uint64_t count = 0;
    std::uint64_t at_risk = 0;
    source.read(source.files(), [&](io::record const& r) {
        std::string line = R"({"name":)";
        io::append_json_string(line, r.label);
        auto const condition = failed_condition(r.graph);
        std::optional<colored_graph> lookalike;
        try {
            lookalike = condition ? find_lookalike(r.graph, search) : std::nullopt;
        } catch (limit_error const& e) {
            return source.reject(io::on_one_line(r.label) + ": " + e.what());
        }
        line += condition && lookalike
                    ? R"(,"amenable":false,"condition":)" + std::to_string(*condition) +
                          R"(,"lookalike":)" + as_json(*lookalike, {}, r.undirected)
                    : R"(,"amenable":true,"condition":null,"lookalike":null)";
        lines.write(line += "}\n");
        ++count;
        if (lookalike && at_risk++ == 0 && drawing) {
            first_pair = {r, r};
            (*first_pair)[1].graph = std::move(*lookalike);
            (*first_pair)[1].label = "its lookalike";
        }
    });
    lines.commit();
    if (drawing && first_pair) {
        drawing->write(io::draw_rewired(*first_pair, io::extension_of(picture)));
        drawing->commit();
    }
    int const status =
        source.finish(counted(count, "graph") + ", " + std::to_string(at_risk) + " not amenable" +
                      (drawing && !first_pair ? ", so no picture" : ""));
    return std::max(status, at_risk == 0 ? yes : no);
}

} // namespace igh::cli
