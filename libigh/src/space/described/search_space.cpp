#include "cell_graph.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/space/described/search_space.hpp>

namespace igh {

std::string describe(search_space const& s) {
    return s.name + ", " + std::string(name(s.words->same));
}

// Manifests hold this digest, so its bytes are fixed.
std::string definition_digest(search_space const& s) {
    std::string bytes;
    auto const add = [&](auto... numbers) {
        (encode_number(bytes, static_cast<std::uint64_t>(numbers)), ...);
    };
    auto const add_operations = [&](std::vector<operation_id> const& ops) {
        add(ops.size());
        for (operation_id const op : ops) {
            encode_color(bytes, op == no_operation ? color() : s.words->operations[op].name);
            add(op == no_operation ? operation::kind::plain : s.words->operations[op].effect);
        }
    };
    add(s.words->same, s.words->drops_bypass, s.words->written_as, s.drops_empty,
        s.max_edges ? *s.max_edges + 1 : 0);
    for (auto const* const names : {&s.words->inputs, &s.words->cells}) {
        add(names->size());
        for (std::string const& each : *names)
            encode_color(bytes, each);
    }
    for (node_rule const& node : s.nodes) {
        add_operations(node.ops);
        add(node.join, node.groups.size());
        for (edge_group const& group : node.groups) {
            add(group.only_unused, group.pick, group.count, group.repeat, group.sources.size());
            for (auto const source : group.sources)
                add(source);
            add_operations(group.ops);
        }
    }
    // What version 2 adds is marked by texts, and leaves the bytes of other spaces as they are.
    for (std::size_t cell = 0; cell < s.words->cells.size(); ++cell)
        if (detail::is_strided(*s.words, cell))
            encode_color(bytes, "strided " + s.words->cells[cell]);
    if (s.words->has_mixed_joins)
        encode_color(bytes, "mixed joins");
    for (cost_limit const& limit : s.limits) {
        encode_color(bytes, "limit");
        add(limit.min, limit.max ? *limit.max + 1 : 0, limit.cell ? *limit.cell + 1 : 0);
        for (std::size_t op = 0; op < limit.costs.size(); ++op) {
            if (limit.costs[op] != 0) {
                encode_color(bytes, s.words->operations[op].name);
                add(limit.costs[op]);
            }
        }
    }
    return digest_128(bytes);
}

} // namespace igh
