#pragma once

#include <igh/isomorphism/canonical.hpp>

#include <algorithm>
#include <unordered_map>

namespace igh::detail {

/// A class of graphs by its number, and one of its orbits by the least canonical position there.
using orbit_name = std::pair<std::size_t, vertex_id>;

/// Names each vertex so that two vertices, of one graph or of two, get the same name if and only if
/// an isomorphism takes the one to the other.
class orbit_namer {
public:
    std::vector<orbit_name> insert(colored_graph const& g) {
        numbers_.try_emplace(labeler_.code(g), numbers_.size());
        return *find(g, labeler_);
    }

    /// Nothing if no such graph has been inserted.
    std::optional<std::vector<orbit_name>> find(colored_graph const& g, canonizer& labeler) const {
        auto const found = numbers_.find(labeler.code(g));
        if (found == numbers_.end())
            return std::nullopt;
        canonical_labeling const labeling = labeler.label(g);
        std::vector<vertex_id> least = labeling.position;
        for (vertex_id v = 0; v < g.order(); ++v)
            least[labeling.orbit[v]] = std::min(least[labeling.orbit[v]], labeling.position[v]);
        std::vector<orbit_name> names;
        names.reserve(g.order());
        for (vertex_id const first : labeling.orbit)
            names.emplace_back(found->second, least[first]);
        return names;
    }

private:
    canonizer labeler_;
    std::unordered_map<std::string, std::size_t> numbers_;
};

} // namespace igh::detail
