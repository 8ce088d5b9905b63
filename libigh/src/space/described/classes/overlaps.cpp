// Two shapes can meet only if they are isomorphic when each vertex is colored by its family of
// sets. Within such a kin, an isomorphism keeps each orbit. So it is enough to cut the sets that
// appear in one orbit by each other, and an orbit with only one set stays whole.

#include "overlaps.hpp"

#include "orbit_names.hpp"
#include "system/interruption.hpp"

#include <igh/isomorphism/graph_set.hpp>

#include <set>

namespace igh::detail {
namespace {

constexpr double most_cut_shapes = 2'000'000;

using set_id = palette::set_id;

} // namespace

void for_each_disjoint_shape(std::span<cell_encoding const> shapes, vocabulary const& words,
                             palette& sets,
                             std::function<void(cell_encoding const&, cell_graph const&,
                                                colored_graph const&)> const& visit) {
    cell_graph graph;
    colored_graph colored;
    auto const draw = [&](cell_encoding const& shape) {
        graph.assign(shape, words);
        sets.color(graph, shape, colored);
    };
    if (!sets.has_overlaps()) {
        for (cell_encoding const& shape : shapes) {
            draw(shape);
            visit(shape, graph, colored);
        }
        return;
    }

    std::map<orbit_name, std::set<set_id>> meeting;
    orbit_namer kin;
    auto const orbits_of = [&](cell_encoding const& shape) {
        draw(shape);
        colored_graph families = colored;
        for (vertex_id v = 0; v < families.order(); ++v)
            families.colors[v] = sets.family_of(sets[set_at(colored, v)][0]);
        return kin.insert(families);
    };
    std::vector<std::vector<orbit_name>> orbits;
    for (cell_encoding const& shape : shapes)
        for (vertex_id v = 0; orbit_name const& orbit : orbits.emplace_back(orbits_of(shape)))
            meeting[orbit].insert(set_at(colored, v++));

    std::map<std::set<set_id>, std::map<set_id, std::vector<set_id>>> cuts;
    auto const parts_of = [&](std::size_t shape) {
        draw(shapes[shape]);
        std::vector<std::vector<set_id> const*> parts;
        for (vertex_id v = 0; v < colored.order(); ++v) {
            auto const [entry, is_new] = cuts.try_emplace(meeting[orbits[shape][v]]);
            if (is_new)
                entry->second = sets.cut(entry->first);
            parts.push_back(&entry->second[set_at(colored, v)]);
        }
        return parts;
    };
    double more = 0;
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        double pieces = 1;
        for (auto const* const parts : parts_of(shape))
            pieces *= static_cast<double>(parts->size());
        more += pieces - 1;
    }
    if (more > most_cut_shapes)
        throw limit_error(
            "the space's lists of operations overlap in so many places that its shapes "
            "fall into more than the limit of 2 million parts; make lists that can meet "
            "equal, or let them share no operation");

    graph_set seen;
    for (std::size_t shape = 0; shape < shapes.size(); ++shape) {
        auto const parts = parts_of(shape);
        std::vector<std::size_t> chosen(parts.size());
        for (bool has_more = true; has_more;) {
            detail::check_interruption();
            for (vertex_id v = 0; v < parts.size(); ++v)
                colored.colors[v] = (*parts[v])[chosen[v]];
            if (seen.insert(colored).is_new)
                visit(shapes[shape], graph, colored);
            std::size_t v = 0;
            for (; v < parts.size() && ++chosen[v] == parts[v]->size(); ++v)
                chosen[v] = 0;
            has_more = v < parts.size();
        }
    }
}

} // namespace igh::detail
