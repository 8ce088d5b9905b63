#include "edge_identity.hpp"

namespace igh::io::detail::dot {

std::optional<std::size_t> edge_identity::look_up(table const& edges, edge ends,
                                                  std::uint32_t tag) const {
    auto found = edges.find({ends.source, ends.target, tag});
    if (found == edges.end() && !directed_)
        found = edges.find({ends.target, ends.source, tag});
    return found != edges.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::size_t> edge_identity::find(edge ends, std::optional<std::string_view> key,
                                               subgraph_tree const& tree, std::size_t fresh) {
    if (!key && !strict_)
        return fresh;
    std::optional<std::size_t> old;
    if (key) {
        auto const tag = keys_.try_emplace(*key, keys_.size()).first->second;
        old = look_up(by_key_, ends, tag);
        // Graphviz looks in the open subgraph alone here, and in one direction.
        if (!old && by_subgraph_.contains({ends.source, ends.target, tree.current()}))
            return std::nullopt;
        if (!old)
            by_key_.emplace(handle{ends.source, ends.target, tag}, fresh);
    } else if (old = look_up(by_subgraph_, ends, tree.current()); !old) {
        old = look_up(by_subgraph_, ends, subgraph_tree::root);
    }
    if (!strict_)
        return old.value_or(fresh);
    if (auto const known = by_subgraph_.find({ends.target, ends.source, subgraph_tree::root});
        old && known != by_subgraph_.end() && known->second == *old)
        std::swap(ends.source, ends.target);
    for (auto subgraph = tree.current();
         by_subgraph_.try_emplace({ends.source, ends.target, subgraph}, old.value_or(fresh))
             .second;)
        subgraph = tree.parent(subgraph);
    return old.value_or(fresh);
}

} // namespace igh::io::detail::dot
