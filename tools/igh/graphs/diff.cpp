#include "cli/input.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"
#include "internal.hpp"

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

show::named_graph named(io::record r) {
    return {std::move(r.graph), r.label, std::move(r.vertex_names), r.model_level.has_value(),
            std::move(r.parameters)};
}

show::difference difference_of(std::vector<io::record> pair, input const& source,
                               diff_options search) {
    search.undirected = pair[0].undirected && pair[1].undirected;
    std::string const& attributes = source.settings.color_by;
    return {{named(std::move(pair[0])), named(std::move(pair[1]))},
            search,
            attributes.empty() ? arguments() : split_list(attributes)};
}

/// Git gives the path, and then a file, its id and its mode for each side; for a renamed file also
/// the new path. A missing side is /dev/null. Any status but 0 would stop git.
int diff_for_git(input& source, arguments const& given, diff_options const& search,
                 bool is_summary) {
    if (given.size() != 1 && given.size() != 7 && given.size() != 9)
        throw input_error(
            "--git takes the arguments that git gives a diff driver; see docs/models.md");
    std::array const labels{"a/" + given[0], "b/" + given[given.size() == 9 ? 7 : 0]};
    print("igh diff " + io::on_one_line(labels[0]) + ' ' + io::on_one_line(labels[1]) + '\n');
    try {
        if (given.size() == 1)
            throw input_error("the file is not merged");
        if (bool const is_new = given[1] == "/dev/null"; is_new || given[4] == "/dev/null") {
            source.read({given[is_new ? 4 : 1]}, [&](io::record const& r) {
                auto const vertices = std::ranges::count(r.graph.colors, false, &color::is_edge);
                print((is_new ? "added, with " : "deleted, with ") +
                      show::counted(static_cast<std::size_t>(vertices), "vertex", "vertices") +
                      '\n');
            });
            return yes;
        }
        source.name_files({given[1], given[4]});
        auto pair = source.read_pair("diff");
        for (std::size_t side = 0; side < 2; ++side)
            pair[side].label = labels[side];
        auto const found = difference_of(std::move(pair), source, search);
        print(found.cost > 0
                  ? found.text(shows_color(), is_summary)
                  : "isomorphic" + std::string(source.not_covered().empty() ? "" : "; ") +
                        source.not_covered() + '\n');
    } catch (input_error const& e) {
        print(std::string("not compared: ") + e.what() + '\n');
    }
    return yes;
}

} // namespace

int diff_command(arguments const& given) {
    options o(
        "igh diff [OPTIONS] A B",
        "Shows edits that turn A into B, with status 1, or nothing and status 0 if the two are\n"
        "isomorphic. An edit inserts, deletes or recolors one vertex or one edge. In models, "
        "equal\n"
        "operators stay paired and names break ties. One file with two graphs does as two files.",
        "igh diff old.onnx new.onnx --picture changes.svg");
    input source(o);
    bool as_json = false;
    o.flag("json", as_json, "print one object with distance, lower_bound, mapping and edits");
    bool is_summary = false;
    o.flag("stat", is_summary, "print the summary alone");
    bool for_git = false;
    o.flag("git", for_git, "as the last option, take the arguments that git gives a diff driver");
    std::string picture;
    o.value("picture", "FILE", "also draw both graphs as one, into a .svg, .png or .pdf file",
            [&](std::string const& path) {
                show::check_picture_format(io::extension_of(picture = path));
            });
    diff_options search;
    add_time_limit(o, search);
    auto const gits = std::ranges::find(given, "--git");
    o.parse({given.begin(), gits});
    if (gits != given.end())
        return diff_for_git(source, {gits + 1, given.end()}, search, is_summary);

    std::optional<output> file;
    if (!picture.empty())
        file.emplace(picture, source.all_files());
    auto const found = difference_of(source.read_pair("diff"), source, search);
    print(as_json ? found.json(true) : found.text(shows_color(), is_summary));
    if (file) {
        file->write(found.picture(io::extension_of(picture)));
        file->commit();
    }
    if (found.cost == 0 && !source.not_covered().empty())
        complain("note: " + source.not_covered());
    return std::max(source.finish(found.verdict()), found.cost == 0 ? yes : no);
}

} // namespace igh::cli
