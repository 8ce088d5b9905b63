#include "cli/table.hpp"
#include "commands.hpp"

#include <igh/invariant/registry.hpp>

namespace igh::cli {

int invariants_command(arguments const& given) {
    options("igh invariants",
            "Lists the hashes that --invariant accepts: what each tells apart, its cost for n\n"
            "vertices and m edges, and its size limit, which --no-size-limit lifts.",
            "igh invariants | grep wl")
        .parse(given);
    table list({"name", "power", "cost", "limit"});
    for (any_invariant const& f : registered_invariants()) {
        invariant_info const& info = f.info();
        list.add(info.name, info.power, info.cost,
                 info.max_vertices == 0 ? "none" : std::to_string(info.max_vertices) + " vertices");
    }
    print(list.aligned());
    return yes;
}

} // namespace igh::cli
