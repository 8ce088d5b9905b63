#pragma once

#include "subgraphs.hpp"

#include <boost/container_hash/hash.hpp>

#include <unordered_map>

namespace igh::io::detail::dot {

/// Decides whether an edge statement makes a new edge. It does not if the graph is strict and has
/// an edge between these vertices, or if such an edge has the statement's `key`.
class edge_identity {
public:
    edge_identity(bool strict, bool directed) : strict_(strict), directed_(directed) {}

    /// The edge that the statement is about, which is `fresh` if it has to be made. Nothing if the
    /// statement has no effect: in a strict graph, a new key for an edge that is there.
    std::optional<std::size_t> find(edge ends, std::optional<std::string_view> key,
                                    subgraph_tree const& tree, std::size_t fresh);

private:
    /// The ends, and a key's number or a subgraph's.
    using handle = std::array<std::uint32_t, 3>;
    using table = std::unordered_map<handle, std::size_t, boost::hash<handle>>;

    std::optional<std::size_t> look_up(table const& edges, edge ends, std::uint32_t tag) const;

    bool strict_;
    bool directed_;
    std::unordered_map<std::string_view, std::uint32_t> keys_;
    table by_key_;
    table by_subgraph_; // For a strict graph.
};

} // namespace igh::io::detail::dot
