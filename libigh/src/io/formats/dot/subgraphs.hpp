#pragma once

#include "attributes.hpp"

#include <map>

namespace igh::io::detail::dot {

/// The graph and its subgraphs, with the one that is open. A subgraph may be opened again by its
/// name, and then has its old vertices and defaults.
class subgraph_tree {
public:
    using id = std::uint32_t;
    static constexpr id root = 0;

    /// Enters the open subgraph's child of this name, which is added if it is new or has no name.
    id open(std::optional<std::string_view> name);
    void close();

    id current() const { return path_.back().subgraph; }
    id parent(id subgraph) const { return all_[subgraph].parent; }
    std::size_t depth() const { return path_.size() - 1; }

    /// The vertex belongs to the open subgraph, and to all that are around it.
    void mention(vertex_id v) {
        if (depth() > 0)
            mentions_.push_back(v);
    }

    /// These are for a subgraph that is closed. The members ascend.
    bool is_empty(id subgraph) const;
    std::vector<vertex_id> const& members(id subgraph);

    /// What a vertex or an edge starts with if it is made now.
    settings const& defaults(owner of) const { return path_.back().defaults[index(of)]; }
    void add_defaults(owner of, settings const& more);

    /// Gives the open subgraph a label, which counts if its name starts with "cluster".
    void set_label(std::string label) { all_[current()].label = std::move(label); }

    /// Sets `@cluster` to the labels of the clusters around each vertex.
    void mark_clusters(attribute_table& vertices);

private:
    struct subgraph_data {
        id parent = root;
        bool is_cluster = false;
        std::string label{};
        std::array<settings, 2> own_defaults{};
        std::vector<vertex_id> members{};
        /// The runs of `mentions_` that are not yet among `members`.
        std::vector<std::pair<std::size_t, std::size_t>> runs{};
    };

    struct visit {
        id subgraph = root;
        std::size_t first_mention = 0;
        std::array<settings, 2> defaults{};
    };

    static std::size_t index(owner of) { return static_cast<std::size_t>(of); }

    std::vector<subgraph_data> all_{1};
    std::map<std::pair<id, std::string_view>, id> by_name_;
    std::vector<visit> path_{1};
    std::vector<vertex_id> mentions_;
};

} // namespace igh::io::detail::dot
