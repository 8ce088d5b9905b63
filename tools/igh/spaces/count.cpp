#include "cli/shared_options.hpp"
#include "cli/table.hpp"
#include "igh/commands.hpp"

namespace igh::cli {

int count_command(arguments const& given) {
    bool by_size = false;
    options o("igh count [OPTIONS]",
              "Prints the exact number of isomorphism classes in a space, without listing them.",
              "igh count --max-vertices 9 --max-edges 14 --colors 2");
    space_choice const chosen(o);
    o.flag("by-size", by_size, "a table by vertices and edges");
    o.parse(given);

    stopwatch const clock;
    any_space const& s = chosen.get();
    big_integer total = 0;
    if (by_size) {
        table sizes({"vertices", "edges", "classes"});
        for (auto const& [vertices, edges, classes] : s.count_by_size()) {
            sizes.add(vertices, edges, classes.str());
            total += classes;
        }
        print(sizes.aligned());
    } else {
        total = s.count();
        print(total.str() + '\n');
    }
    auto const ways = s.encodings();
    summarize(total.str() + (total == 1 ? " class (" : " classes (") + s.description() +
              (ways ? "; " + ways->str() + " encodings" : "") + "), " + rounded(clock.seconds()) +
              " s");
    return yes;
}

} // namespace igh::cli
