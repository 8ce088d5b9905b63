#include "cli/input.hpp"
#include "cli/output.hpp"
#include "commands.hpp"
#include "report/difference.hpp"
#include "report/graphviz.hpp"

#include <unistd.h>

#include <cstdlib>

namespace igh::cli {
namespace {

bool shows_color() {
    auto const variable = [](char const* name) {
        char const* const value = std::getenv(name);
        return std::string(value != nullptr ? value : "");
    };
    return ::isatty(STDOUT_FILENO) != 0 && variable("NO_COLOR").empty() &&
           variable("TERM") != "dumb";
}

} // namespace

int diff_command(arguments const& given) {
    options o(
        "igh diff [OPTIONS] A B",
        "Shows edits that turn A into B, with status 1, or nothing and status 0 if the two are\n"
        "isomorphic. An edit inserts, deletes or recolors one vertex or one edge. Names play no\n"
        "part in the matching. One file with two graphs does as well as two files.");
    input source(o);
    o.section("Output and effort");
    bool as_json = false;
    o.flag("json", as_json, "print one object with distance, lower_bound, mapping and edits");
    std::string picture;
    o.value("picture", "FILE", "also draw both graphs as one, into a .svg, .png or .pdf file",
            [&](std::string const& path) {
                report::check_picture_format(io::extension_of(picture = path));
            });
    diff_options search;
    add_time_limit(o, search);
    o.parse(given);

    std::optional<output> file;
    if (!picture.empty())
        file.emplace(picture, source.all_files());
    auto pair = source.read_pair("diff");
    search.undirected = pair[0].undirected && pair[1].undirected;
    auto const named = [](io::record& r) {
        return report::named_graph{std::move(r.graph), r.label, std::move(r.vertex_names)};
    };
    std::string const& attributes = source.settings.color_by;
    report::difference const found({named(pair[0]), named(pair[1])}, search,
                                   attributes.empty() ? arguments() : split_list(attributes));
    print(as_json ? found.json(true) : found.text(shows_color()));
    if (file) {
        file->write(found.picture(io::extension_of(picture)));
        file->commit();
    }
    if (found.cost == 0 && !source.not_covered().empty())
        complain("note: " + source.not_covered());
    return std::max(source.finish(found.verdict()), found.cost == 0 ? yes : no);
}

} // namespace igh::cli
