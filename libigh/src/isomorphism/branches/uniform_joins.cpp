#include "uniform_joins.hpp"

#include <utility>

namespace igh::detail {
namespace {

class join_finder {
public:
    join_finder(search_graph const& g, partition const& cells)
        : g_(g), cells_(cells), degree_(cells.size()), multiplicity_(cells.size()) {}

    void append_from(vertex_id cell, std::vector<edge>& joins) {
        auto const members = cells_.members(cell);
        // A join can be uniform only if the degree is a multiple of the targets. `degree_` stays
        // above 0 for the target cells that have not been refuted.
        for_each_target(members[0], [&](vertex_id, vertex_id to) { ++degree_[to]; });
        bool candidates = false;
        for_each_target(members[0], [&](vertex_id, vertex_id to) {
            if (degree_[to] % targets(cell, to) != 0)
                degree_[to] = 0;
            candidates = candidates || degree_[to] != 0;
        });
        if (!candidates)
            return;
        for (vertex_id const v : members)
            refute_by(v, cell);
        for_each_target(members[0], [&](vertex_id, vertex_id to) {
            if (std::exchange(degree_[to], 0) != 0)
                joins.push_back({cell, to});
        });
    }

private:
    vertex_id targets(vertex_id from, vertex_id to) const {
        return cells_.size(to) - (from == to ? 1 : 0);
    }

    /// The undecided successors of `v` other than itself, with their cells.
    template <class Visit>
    void for_each_target(vertex_id v, Visit visit) const {
        for (vertex_id const u : g_.successors(v))
            if (u != v && cells_.size(cells_.cell_of(u)) > 1)
                visit(u, cells_.cell_of(u));
    }

    void refute_by(vertex_id v, vertex_id cell) {
        vertex_id within = 0; // Loops let this differ between the members of a stable cell.
        for_each_target(v, [&](vertex_id u, vertex_id to) {
            ++multiplicity_[u];
            within += to == cell ? 1 : 0;
        });
        if (within != degree_[cell])
            degree_[cell] = 0;
        for_each_target(v, [&](vertex_id u, vertex_id to) {
            if (std::uint64_t{multiplicity_[u]} * targets(cell, to) != degree_[to])
                degree_[to] = 0;
        });
        for_each_target(v, [&](vertex_id u, vertex_id) { multiplicity_[u] = 0; });
    }

    search_graph const& g_;
    partition const& cells_;
    std::vector<vertex_id> degree_;
    std::vector<vertex_id> multiplicity_;
};

} // namespace

std::vector<edge> uniform_joins(search_graph const& g, partition const& cells) {
    std::vector<edge> joins;
    join_finder finder(g, cells);
    for (vertex_id cell = 0; cell < cells.size(); cell = cells.end(cell))
        if (cells.size(cell) > 1)
            finder.append_from(cell, joins);
    return joins;
}

} // namespace igh::detail
