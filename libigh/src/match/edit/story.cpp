#include "story.hpp"

#include "distance.hpp"
#include "large/matcher.hpp"

#include <unordered_map>

namespace igh::detail {
namespace {

class storyteller {
public:
    storyteller(std::array<arc_graph, 2> const& graphs, std::array<model_roles, 2> const& roles)
        : graphs_(graphs), graph_(graphs[0], graphs[1]), twins_(graph_.order(), no_vertex) {
        std::unordered_map<std::uint32_t, vertex_id> by_name;
        for (vertex_id v = 0; v < graph_.order(); ++v) {
            std::size_t const side = graph_.is_first(v) ? 0 : 1;
            places_[side].resize(graphs[side].order());
            places_[side][graph_.origins[v]] = v;
            operators_.push_back(roles[side][graph_.origins[v]].op);
            std::uint32_t const name = roles[side][graph_.origins[v]].name;
            if (auto const [twin, is_new] = by_name.try_emplace(name, v);
                name != 0 && !is_new && operators_[twin->second] == operators_[v])
                pair_up(twins_, twin->second, v);
        }
    }

    /// The vertices that have kept their name and operator, and what follows from those.
    vertex_images by_names() const { return graph_.images_of(completed(twins_)); }

    /// One pass of the matcher.
    vertex_images by_structure() const {
        return graph_.images_of(completed(matching(graph_.order(), no_vertex)));
    }

    /// Makes the matching truthful, and keeps it if it is the best so far. To part two vertices of
    /// one name is as bad as two edits. Names that an exporter has shifted by one cost more to
    /// keep.
    void consider(vertex_images const& images) {
        matching partners(graph_.order(), no_vertex);
        for (vertex_id u = 0; u < images.size(); ++u)
            if (images[u] != no_vertex)
                pair_up(partners, places_[0][u], places_[1][images[u]]);
        part_strangers(partners);
        for (bool const needs_an_arc : {true, false})
            for (vertex_id u = 0; u < graph_.first_order; ++u)
                if (partners[u] == no_vertex)
                    find_equal_operator(partners, u, needs_an_arc);
        std::size_t parted = 0;
        for (vertex_id u = 0; u < graph_.first_order; ++u) {
            if (partners[u] == no_vertex)
                find_replacement(partners, u);
            parted += twins_[u] != no_vertex && twins_[u] != partners[u] ? 1 : 0;
        }
        bounds found{.images = graph_.images_of(partners)};
        found.upper = edits_under(found.images, graphs_[0], graphs_[1]).cost();
        if (found.upper + 2 * parted < least_fault_) {
            least_fault_ = found.upper + 2 * parted;
            best = std::move(found);
        }
    }

    bounds best;

private:
    matching completed(matching partners) const {
        matcher(graph_).complete(partners, 0);
        return partners;
    }

    std::size_t kept_arcs(matching const& partners, vertex_id u, vertex_id v) const {
        return static_cast<std::size_t>(std::ranges::count_if(graph_.around(u), [&](half_arc a) {
            a.neighbor = partners[a.neighbor];
            return std::ranges::binary_search(graph_.around(v), a.way(), {}, way_of);
        }));
    }

    /// Parts the pairs of two operators, and then those that share no arc and no name.
    void part_strangers(matching& partners) const {
        for (bool const by_arcs : {false, true})
            for (vertex_id u = 0; u < graph_.first_order; ++u)
                if (vertex_id const v = partners[u];
                    v != no_vertex && v != twins_[u] &&
                    (by_arcs ? kept_arcs(partners, u, v) == 0 && !graph_.is_landmark[u]
                             : operators_[u] != operators_[v]))
                    partners[u] = partners[v] = no_vertex;
    }

    /// The nearest vertices in one direction, by paths of free vertices. `start` is the first.
    std::vector<vertex_id> beyond(matching const& partners, vertex_id start,
                                  unsigned enters) const {
        constexpr std::size_t most = 24;
        std::vector<vertex_id> found{start};
        for (std::size_t i = 0; i < found.size() && found.size() < most; ++i)
            if ((i == 0 || partners[found[i]] == no_vertex) &&
                graph_.around(found[i]).size() <= hub_arcs)
                for (half_arc const a : graph_.around(found[i]))
                    if (a.enters == enters && std::ranges::count(found, a.neighbor) == 0)
                        found.push_back(a.neighbor);
        return found;
    }

    /// Visits the free vertices of the second graph that lie in the same gap as `u`.
    template <class Visit>
    void for_each_candidate(matching const& partners, vertex_id u, Visit visit) const {
        for (unsigned const enters : {1U, 0U})
            for (vertex_id const border : beyond(partners, u, enters))
                if (partners[border] != no_vertex)
                    for (vertex_id const v : beyond(partners, partners[border], 1 - enters))
                        if (partners[v] == no_vertex)
                            visit(v);
    }

    void find_equal_operator(matching& partners, vertex_id u, bool needs_an_arc) const {
        std::pair<std::size_t, vertex_id> chosen{needs_an_arc ? 2 : 0, no_vertex};
        for_each_candidate(partners, u, [&](vertex_id v) {
            std::size_t const merit =
                1 + 2 * kept_arcs(partners, u, v) + (graph_.colors[u] == graph_.colors[v] ? 1 : 0);
            if (operators_[u] == operators_[v] && merit > chosen.first)
                chosen = {merit, v};
        });
        if (chosen.second != no_vertex)
            pair_up(partners, u, chosen.second);
    }

    /// Another operator between the same neighbors, as where a Relu has become a Gelu.
    void find_replacement(matching& partners, vertex_id u) const {
        std::size_t const arcs = graph_.around(u).size();
        vertex_id chosen = no_vertex;
        for_each_candidate(partners, u, [&](vertex_id v) {
            if (chosen == no_vertex && graph_.around(v).size() == arcs &&
                kept_arcs(partners, u, v) == arcs)
                chosen = v;
        });
        if (chosen != no_vertex)
            pair_up(partners, u, chosen);
    }

    std::array<arc_graph, 2> const& graphs_;
    joint_graph graph_;
    std::array<std::vector<vertex_id>, 2> places_;
    std::vector<std::uint32_t> operators_;
    matching twins_;
    std::size_t least_fault_ = SIZE_MAX;
};

} // namespace

bounds tell_story(std::array<arc_graph, 2> const& graphs, std::array<model_roles, 2> const& roles,
                  diff_options const& options) {
    storyteller teller(graphs, roles);
    teller.consider(teller.by_names());
    bounds known;
    if (teller.best.upper > 0)
        bound_from_below(known, graphs[0], graphs[1]);
    if (known.upper == 0)
        return known;
    if (teller.best.upper > known.lower)
        teller.consider(teller.by_structure());

    if (teller.best.upper > known.lower) { // Without settings, models of two widths look alike.
        std::array bare = graphs;
        for (std::size_t side = 0; side < 2; ++side)
            std::ranges::transform(roles[side], bare[side].colors.begin(), &role_of_vertex::op);
        teller.consider(storyteller(bare, roles).by_structure());
    }
    constexpr std::size_t few = 500; // The long search pays only where few edits are left.
    if (teller.best.upper > known.lower &&
        (options.time_limit ||
         teller.best.upper < few + std::max(graphs[0].order(), graphs[1].order()) / 4)) {
        distance_from search(graphs[0], options);
        known = search.to(graphs[1]);
        teller.consider(known.images);
    }
    teller.best.lower = known.lower;
    return teller.best;
}

} // namespace igh::detail
