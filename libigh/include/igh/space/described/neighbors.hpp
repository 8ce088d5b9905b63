#pragma once

// The classes that one changed choice reaches.

#include <igh/isomorphism/canonical.hpp>
#include <igh/space/described/search_space.hpp>

#include <functional>

namespace igh {

/// A change gives one node or edge another operation, gives one edge another source, or adds or
/// removes one edge where `any` may be picked. If that alters which nodes are unused, later groups
/// that pick `unused` nodes get the new ones.
///
/// It keeps a workspace between calls, and serves one thread at a time. The calls throw as
/// `as_member` does.
class neighborhood {
public:
    explicit neighborhood(search_space s) : space_(std::move(s)) {}

    /// The other classes of the space that one change reaches, each once.
    std::vector<architecture> operator()(architecture const& a);

    /// One change that leads to another class, drawn uniformly by the seed, or nothing if there is
    /// none. `is_avoided` gets a candidate and the canonizer::code of its graph, and returns true
    /// to rule the candidate out.
    std::optional<architecture>
    mutate(architecture const& a, std::uint64_t seed,
           std::function<bool(architecture const&, std::string const&)> const& is_avoided = {});

private:
    struct change {
        std::size_t cell;
        cell_encoding encoding;
    };

    std::vector<change> changes_of(architecture const& a) const;
    std::string const& code_of(architecture const& a);

    search_space space_;
    graph_maker make_graph_;
    colored_graph graph_;
    canonizer labeler_;
};

} // namespace igh
