// Color refinement fails to separate two graphs exactly if their stable classes have the same
// colors, the same sizes and the same numbers of edges between them. This is a digest of that
// table.

#include <igh/digest/cryptopp.hpp>
#include <igh/graph/adjacency.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/invariant/registered.hpp>
#include <igh/isomorphism/refinement.hpp>

#include <algorithm>

namespace igh {

struct igh_fast {
    static constexpr invariant_info info{
        .name = "igh-fast", .power = "color refinement; 128 bits", .cost = "O((n + m) log n)"};

    std::string operator()(colored_graph const& g) {
        around.assign(g);
        auto const classes = detail::stable_coloring(g, around);
        members.assign(g.order(), {});
        for (vertex_id v = 0; v < g.order(); ++v)
            members[classes[v]] = {members[classes[v]].count + 1, v};

        table = info.name;
        for (auto const [count, example] : members) {
            if (count == 0)
                break;
            targets.clear();
            for (vertex_id const u : around.successors(example))
                targets.push_back(classes[u]);
            std::sort(targets.begin(), targets.end());
            encode_number(table, count);
            encode_color(table, g.colors[example]);
            encode_number(table, targets.size());
            for (vertex_id const target : targets)
                encode_number(table, target);
        }
        return digest_128(table);
    }

private:
    struct class_members {
        vertex_id count = 0;
        vertex_id example = 0;
    };

    adjacency around;
    std::vector<class_members> members;
    std::vector<vertex_id> targets;
    std::string table;
};

template any_invariant registered<igh_fast>();

} // namespace igh
