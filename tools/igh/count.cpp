#include "cli/shared_options.hpp"
#include "cli/table.hpp"
#include "commands.hpp"

#include <igh/space/count.hpp>

namespace igh::cli {

int count_command(arguments const& given) {
    space whole;
    bool by_size = false;
    options o("igh count [OPTIONS]",
              "Prints the exact number of isomorphism classes in a space, without listing them.");
    add_space(o, whole);
    o.flag("by-size", by_size, "a table by vertices and edges");
    o.parse(given);

    stopwatch const clock;
    big_integer total = 0;
    if (by_size) {
        table sizes({"vertices", "edges", "classes"});
        for (auto const& [vertices, edges, classes] : count_by_size(whole)) {
            sizes.add(vertices, edges, classes.str());
            total += classes;
        }
        print(sizes.aligned());
    } else {
        total = count(whole);
        print(total.str() + '\n');
    }
    summarize(total.str() + (total == 1 ? " class (" : " classes (") + describe(whole) + "), " +
              rounded(clock.seconds()) + " s");
    return yes;
}

} // namespace igh::cli
