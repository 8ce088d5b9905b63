#include "cli/table.hpp"
#include "igh/commands.hpp"

#include <igh/space/described/classes.hpp>
#include <igh/space/described/spelling.hpp>

#include <algorithm>

namespace igh::cli {

int spaces_command(arguments const& given) {
    options o("igh spaces [NAME | FILE...]",
              "Lists the preset search spaces. An encoding is one way to make all choices, and a "
              "class has\n"
              "the encodings that are the same network. With a preset's name it prints that "
              "space's file,\n"
              "as a start for your own. With files, it checks and lists those.",
              "igh spaces nb201 > mine.json");
    arguments names;
    o.operands(names);
    o.parse(given);

    if (names.size() == 1) {
        if (auto const found = std::ranges::find(presets(), names[0], &preset::name);
            found != presets().end()) {
            print(found->text);
            return yes;
        }
    }
    for (std::string const& name : names)
        if (name == "cell" || name == "computational" || name == "dag" || name == "graph")
            throw input_error("the space " + name +
                              " has bounds and no file; see igh count --help");
    if (names.empty())
        for (preset const& each : presets())
            names.emplace_back(each.name);
    table sizes({"name", "encodings", "classes", "same", "spelling"});
    for (std::string const& each : names) {
        space_classes const classes(load_space(each));
        vocabulary const& words = *classes.whole().words;
        sizes.add(each, classes.encodings().str(), classes.count().str(), name(words.same),
                  name(words.written_as));
    }
    print(sizes.aligned());
    return yes;
}

} // namespace igh::cli
