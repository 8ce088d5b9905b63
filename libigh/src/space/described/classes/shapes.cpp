// Lists the shapes of a cell (see shapes.hpp) by dynamic programming over its nodes.
//
// A *start* is a shape of the first few nodes. Each start is extended by each choice for the next
// node. Of the starts that no later node can tell apart, only one is kept. In a chain of optional
// layers, "layer, skip" and "skip, layer" are two such starts. So a chain of 30 has 31 starts at a
// time, and not 2^30.
//
// To a later node, only two things about an earlier one matter: the terms of its tensor, and its
// *role*, which is the list of later groups of edges that may pick it. So the *state* of a start is
// its graph with a marker vertex for each node that some later group may pick. A marker is colored
// by the role, and has an edge from each term. Isomorphic states lead to the same graphs.

#include "shapes.hpp"

#include "space/described/choices.hpp"
#include "system/interruption.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/system/memory.hpp>

#include <cmath>
#include <functional>

namespace igh::detail {
namespace {

/// A dataflow can double its edges at each node, and a step takes time for each edge. So the graphs
/// of all steps together may have `free_edges`, and `edges_of_a_step` more for each step.
constexpr double free_edges = 20'000'000;
constexpr double edges_of_a_step = 256;

/// A *kind*: the operations of a list that give one shape. The first stands for all of them.
struct alike_operations {
    operation_id first;
    std::size_t count;
};

std::vector<alike_operations> by_shape(std::vector<operation_id> const& ops,
                                       vocabulary const& words, palette const& sets) {
    std::vector<alike_operations> kinds;
    for (operation_id const op : ops) {
        auto const same = std::ranges::find_if(kinds, [&](alike_operations const& kind) {
            return has_vertex(kind.first, words) == has_vertex(op, words) &&
                   is_zero(kind.first, words) == is_zero(op, words) &&
                   sets.part_of(kind.first) == sets.part_of(op);
        });
        if (same == kinds.end())
            kinds.push_back({op, 1});
        else
            ++same->count;
    }
    return kinds;
}

/// An upper bound on the ways to add this node to a start. A group that picks only unused nodes is
/// counted as if all of its sources were unused.
double most_choices(node_rule const& node, vocabulary const& words, palette const& sets) {
    auto choices = static_cast<double>(by_shape(node.ops, words, sets).size());
    for (edge_group const& group : node.groups) {
        auto const kinds = static_cast<double>(by_shape(group.ops, words, sets).size());
        auto const sources = static_cast<double>(group.sources.size());
        if (group.pick != edge_group::amount::exactly)
            choices *= std::pow(kinds + (group.pick == edge_group::amount::any ? 1 : 0), sources);
        for (unsigned i = 0; i < group.count; ++i)
            choices =
                choices * (group.repeat ? sources * kinds + i : (sources - i) * kinds) / (i + 1);
    }
    return choices;
}

/// `run` adds the next node to `cell` in each possible way, and calls `visit(encodings)` for each.
/// That is the number of encodings which the longer cell stands for.
class node_shapes {
public:
    node_shapes(node_rule const& rule, vocabulary const& words, palette const& sets,
                cell_encoding& cell, std::function<void(big_integer const&)> visit)
        : rule_(rule),
          words_(words),
          cell_(cell),
          visit_(std::move(visit)),
          own_kinds_(by_shape(rule.ops, words, sets)) {
        for (edge_group const& group : rule.groups)
            kinds_.push_back(by_shape(group.ops, words, sets));
    }

    void run(big_integer const& encodings) {
        target_ = static_cast<std::uint16_t>(words_.inputs.size() + cell_.nodes.size());
        open_.clear();
        for (edge_group const& group : rule_.groups)
            open_.push_back(open_sources(group, cell_, target_));
        for (auto const [op, count] : own_kinds_) {
            cell_.nodes.push_back({op, rule_.join});
            pick(0, 0, 0, encodings * count);
            cell_.nodes.pop_back();
        }
    }

private:
    /// Picks the remaining edges of group `g`, which has `picked` so far, and then those of the
    /// later groups. An option is a source with a kind of operation. A group's edges have no order,
    /// so the options are taken in ascending order, from number `first` on.
    void pick(std::uint16_t g, std::size_t first, std::size_t picked,
              big_integer const& encodings) {
        check_interruption();
        if (g == rule_.groups.size())
            return visit_(encodings);
        edge_group const& group = rule_.groups[g];
        std::size_t const kinds = kinds_[g].size();
        std::size_t const wanted =
            group.pick == edge_group::amount::exactly ? group.count : open_[g].size();
        bool const is_free = group.pick == edge_group::amount::any;
        if (is_free || picked == wanted)
            pick(static_cast<std::uint16_t>(g + 1), 0, 0, encodings);
        for (std::size_t option = first; picked < wanted && option < open_[g].size() * kinds;
             ++option) {
            std::size_t const source = option / kinds;
            if (!is_free && !group.repeat && open_[g].size() - source < wanted - picked)
                break;
            auto const [op, count] = kinds_[g][option % kinds];
            std::size_t const before = cell_.links.size();
            for (std::size_t times = 1; times <= (group.repeat ? wanted - picked : 1); ++times) {
                cell_.links.push_back({target_, g, open_[g][source], op});
                pick(g, group.repeat ? option + 1 : (source + 1) * kinds, picked + times,
                     encodings * multisets(count, times));
            }
            cell_.links.resize(before);
        }
    }

    node_rule const& rule_;
    vocabulary const& words_;
    cell_encoding& cell_;
    std::function<void(big_integer const&)> visit_;
    std::vector<alike_operations> own_kinds_;
    std::uint16_t target_ = 0;
    std::vector<std::vector<alike_operations>> kinds_; // Of each group.
    std::vector<std::vector<std::uint16_t>> open_;     // The sources that each group may pick.
};

/// Makes the states of the starts that have `done` nodes. A whole shape's state is its graph.
class state_maker {
public:
    state_maker(search_space const& s, palette const& sets, std::size_t done)
        : space_(s), sets_(sets), roles_(s.words->inputs.size() + done) {
        std::map<std::vector<edge_group const*>, int> numbers{{{}, 0}};
        for (std::size_t v = 0; v < roles_.size(); ++v) {
            for (bool const is_used : {false, true}) {
                std::vector<edge_group const*> takers;
                for (node_rule const& node : std::span(s.nodes).subspan(done))
                    for (edge_group const& group : node.groups)
                        if (!(is_used && group.only_unused) &&
                            std::ranges::binary_search(group.sources, v))
                            takers.push_back(&group);
                roles_[v].at(is_used ? 1 : 0) =
                    numbers.try_emplace(takers, numbers.size()).first->second;
            }
        }
    }

    colored_graph const& of_start(cell_encoding const& cell) {
        graph_.assign_start(cell, *space_.words);
        is_used_.assign(roles_.size(), 0);
        for (auto const& link : cell.links)
            is_used_[link.source] = 1;
        auto const first = static_cast<vertex_id>(graph_.vertices.size());
        for (std::size_t v = 0; v < roles_.size(); ++v)
            if (roles_[v][is_used_[v]] != 0)
                graph_.add({}, graph_.terms_of(v));
        graph_.prune_to(first);
        sets_.color(graph_, cell, state_);
        std::size_t end = state_.order(); // The markers come last, and get colors that no set has.
        for (std::size_t v = roles_.size(); v-- > 0;)
            if (int const role = roles_[v][is_used_[v]]; role != 0)
                state_.colors[--end] = sets_.size() + static_cast<std::size_t>(role);
        return state_;
    }

    colored_graph const& of_whole(cell_encoding const& cell) {
        graph_.assign(cell, *space_.words);
        sets_.color(graph_, cell, state_);
        return state_;
    }

private:
    search_space const& space_;
    palette const& sets_;
    std::vector<std::array<int, 2>> roles_; // Of each node, while unused and once used. 0 is none.
    std::vector<std::uint8_t> is_used_;
    cell_graph graph_;
    colored_graph state_;
};

/// Throws unless the nodes from `next` on take at most `most_steps`, even if no starts merge.
void check_steps_left(search_space const& s, palette const& sets, std::size_t next,
                      std::size_t shapes, double most_steps) {
    double steps = 0;
    auto level = static_cast<double>(shapes);
    for (node_rule const& node : std::span(s.nodes).subspan(next))
        steps += level *= most_choices(node, *s.words, sets);
    if (steps > most_steps)
        throw limit_error(
            "the space " + s.name + " has too many shapes: " + std::to_string(shapes) +
            " differ before node " + std::to_string(s.words->inputs.size() + next) +
            ", and the rest may take more than the limit of 20 million steps; use fewer "
            "nodes or sources, or fewer lists with a zero or an identity");
}

} // namespace

shape_list list_shapes(search_space const& s, palette const& sets, double most_steps) {
    struct start {
        cell_encoding cell;
        big_integer encodings;
    };
    std::vector<start> starts{{{}, 1}};
    shape_list result;
    double edges = 0;
    for (std::size_t i = 0; i < s.nodes.size(); ++i) {
        auto const shapes = static_cast<double>(starts.size());
        result.steps += shapes * most_choices(s.nodes[i], *s.words, sets);
        // The shapes hardly ever get fewer, so a long cell shows early that it will be too much.
        double const to_come = shapes * static_cast<double>(s.nodes.size() - 1 - i);
        if (result.steps + to_come > free_steps)
            check_steps_left(s, sets, i, starts.size(), most_steps);
        state_maker state(s, sets, i + 1);
        graph_set seen;
        std::vector<start> longer;
        cell_encoding cell;
        node_shapes grow(s.nodes[i], *s.words, sets, cell, [&](big_integer const& encodings) {
            bool const is_whole = i + 1 == s.nodes.size();
            colored_graph const& g = is_whole ? state.of_whole(cell) : state.of_start(cell);
            edges += static_cast<double>(g.edges.size());
            if (edges > free_edges + edges_of_a_step * result.steps)
                throw limit_error("the space " + s.name +
                                  " has too many shapes with very many edges, since identities "
                                  "beside sums multiply them; compare it as wiring");
            if (is_whole) {
                result.encodings += encodings;
                if (keeps_the_limits(s, g.edges.size()) && seen.insert(g).is_new)
                    result.shapes.push_back(cell);
            } else if (auto const [number, is_new] = seen.insert(g); is_new) {
                longer.push_back({cell, encodings});
            } else {
                longer[number].encodings += encodings;
            }
        });
        for (std::size_t k = 0, checked = 0; k < starts.size(); ++k) {
            cell = std::move(starts[k].cell);
            grow.run(starts[k].encodings);
            try {
                if (seen.size() > 2 * checked + 100'000)
                    require_memory(500.0 * static_cast<double>(checked = seen.size()),
                                   "the table of this space's shapes",
                                   "use fewer nodes or sources");
            } catch (limit_error const& e) {
                throw too_little_memory(e.what());
            }
        }
        starts = std::move(longer);
    }
    return result;
}

} // namespace igh::detail
