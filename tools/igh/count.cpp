#include "cli/shared_options.hpp"
#include "cli/table.hpp"
#include "commands.hpp"

#include <igh/architecture/classes.hpp>

namespace igh::cli {

int count_command(arguments const& given) {
    bool by_size = false;
    options o("igh count [OPTIONS]",
              "Prints the exact number of isomorphism classes in a space, without listing them.");
    space_choice const chosen(o);
    o.flag("by-size", by_size, "a table by vertices and edges");
    o.parse(given);

    stopwatch const clock;
    std::optional<space_classes> described;
    if (search_space const* const s = chosen.described())
        described.emplace(*s);
    big_integer total = 0;
    if (by_size) {
        table sizes({"vertices", "edges", "classes"});
        for (auto const& [vertices, edges, classes] :
             described ? described->count_by_size() : count_by_size(chosen.bounds)) {
            sizes.add(vertices, edges, classes.str());
            total += classes;
        }
        print(sizes.aligned());
    } else {
        total = described ? described->count() : count(chosen.bounds);
        print(total.str() + '\n');
    }
    summarize(total.str() + (total == 1 ? " class (" : " classes (") +
              (described ? describe(described->whole()) + "; " + described->encodings().str() +
                               " encodings"
                         : describe(chosen.bounds)) +
              "), " + rounded(clock.seconds()) + " s");
    return yes;
}

} // namespace igh::cli
