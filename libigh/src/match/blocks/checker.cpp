#include "checker.hpp"

#include <igh/graph/adjacency.hpp>

#include <boost/pending/disjoint_sets.hpp>

namespace igh::detail {
namespace {

class block_checker {
public:
    explicit block_checker(colored_graph const& g)
        : g_(g), around_(g), places_(g.order(), nowhere), holders_(g.order()) {}

    bool check(block const& b, std::size_t number) {
        std::optional<std::vector<inner_edge>> first;
        for (std::size_t i = 0; i < b.copies.size(); ++i) {
            auto const& copy = b.copies[i];
            if (copy.empty() || copy.size() != b.size() || !claim(copy, b.inside, {number, i}))
                return false;
            auto const edges = edges_among(copy);
            auto const color_of = [&](vertex_id v) -> color const& { return g_.colors[v]; };
            if (!first && !are_connected(copy.size(), first.emplace(edges)))
                return false;
            if (edges != *first || !std::ranges::equal(copy, b.copies[0], {}, color_of, color_of))
                return false;
        }
        return b.copies.size() > 1;
    }

private:
    static constexpr vertex_id nowhere = UINT32_MAX;
    using inner_edge = std::tuple<vertex_id, vertex_id, std::optional<color>>;
    /// A block, and one of its copies.
    using holder = std::optional<std::pair<std::size_t, std::size_t>>;

    /// So far the vertices must all belong to one copy of the outer block, or to none.
    bool claim(std::span<vertex_id const> copy, std::optional<std::size_t> outer,
               holder::value_type own) {
        holder const before = holders_.at(copy[0]);
        return (before ? outer == before->first : !outer) &&
               std::ranges::all_of(
                   copy, [&](vertex_id v) { return std::exchange(holders_.at(v), own) == before; });
    }

    bool stands_for_an_edge(vertex_id v) const {
        auto const is_one_plain_vertex = [&](auto list) {
            return list.size() == 1 && !g_.colors[list[0]].is_edge();
        };
        return g_.colors[v].is_edge() && is_one_plain_vertex(around_.predecessors(v)) &&
               is_one_plain_vertex(around_.successors(v));
    }

    std::vector<inner_edge> edges_among(std::span<vertex_id const> copy) {
        for (vertex_id place = 0; place < copy.size(); ++place)
            places_[copy[place]] = place;
        std::vector<inner_edge> edges;
        for (vertex_id const u : copy) {
            for (vertex_id const next : around_.successors(u)) {
                bool const is_labeled = stands_for_an_edge(next);
                if (vertex_id const place =
                        places_[is_labeled ? around_.successors(next)[0] : next];
                    place != nowhere)
                    edges.emplace_back(places_[u], place,
                                       is_labeled ? std::optional(g_.colors[next]) : std::nullopt);
            }
        }
        for (vertex_id const v : copy)
            places_[v] = nowhere;
        std::ranges::sort(edges);
        return edges;
    }

    static bool are_connected(std::size_t size, std::span<inner_edge const> edges) {
        boost::disjoint_sets_with_storage<> parts(size);
        for (auto const& [u, v, label] : edges) {
            size -= parts.find_set(std::size_t{u}) != parts.find_set(std::size_t{v}) ? 1 : 0;
            parts.union_set(std::size_t{u}, std::size_t{v});
        }
        return size == 1;
    }

    colored_graph const& g_;
    adjacency around_;
    std::vector<vertex_id> places_;
    std::vector<holder> holders_; // The innermost so far.
};

} // namespace

bool are_blocks_of(colored_graph const& g, std::span<block const> blocks) {
    block_checker checker(g);
    for (std::size_t number = 0; number < blocks.size(); ++number)
        if (!checker.check(blocks[number], number))
            return false;
    return true;
}

} // namespace igh::detail
