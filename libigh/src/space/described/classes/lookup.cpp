// From a graph back to an encoding. The graph, colored by families of sets, has a kin among the
// skeletons. In each orbit of the kin, a paint is in one set at most. So the graph's vertices get
// their sets, and that names the skeleton.

#include "orbit_names.hpp"
#include "skeleton_table.hpp"
#include "space/described/choices.hpp"
#include "space/described/rows/row.hpp"
#include "system/interruption.hpp"

#include <igh/graph/prune.hpp>
#include <igh/space/described/classes.hpp>

namespace igh {
namespace detail {
namespace {

/// What leads to each cell's output.
std::vector<colored_graph> cells_of(colored_graph const& g, vocabulary const& words) {
    if (words.cells.empty())
        return {g};
    std::vector<colored_graph> parts;
    std::size_t size = 0;
    for (std::size_t cell = 0; cell < words.cells.size(); ++cell) {
        color const output = terminal_color("output", words, cell);
        terminals ends;
        for (vertex_id v = 0; v < g.order(); ++v) {
            ends.inputs.push_back(v);
            if (g.colors[v] == output)
                ends.outputs.push_back(v);
        }
        parts.push_back(induced_subgraph(g, live_vertices(g, ends)));
        size += parts.back().order() + parts.back().edges.size();
    }
    if (size != g.order() + g.edges.size())
        throw input_error("it does not fall into cells with outputs such as " +
                          repr(terminal_color("output", words, 0)));
    return parts;
}

palette::paint paint_of(color const& c, cell_table const& table, vocabulary const& words,
                        std::size_t cell) {
    using enum cell_graph::vertex::kind;
    if (c == "sum" || c == "concat")
        return table.sets.fixed_paint({c == "sum" ? sum : concat});
    if (c == terminal_color("output", words, cell))
        return table.sets.fixed_paint({output});
    for (std::uint32_t i = 0; i < words.inputs.size(); ++i)
        if (c == terminal_color(words.inputs[i], words, cell))
            return table.sets.fixed_paint({input, i});
    auto const found = std::ranges::find(words.operations, c, &operation::vertex_color);
    if (found == words.operations.end())
        throw input_error("it has the color " + repr(c) + ", which is no operation of the space");
    return static_cast<palette::paint>(found - words.operations.begin());
}

} // namespace

class skeleton_index {
public:
    explicit skeleton_index(cell_table const& table) : table_(table) {
        canonizer labeler;
        for (cell_skeleton const& skeleton : table.parts) {
            detail::check_interruption();
            cell_graph graph;
            graph.assign(skeleton.cell, *table.whole.words);
            // A vertex that is no slot has one paint, and the paint stands for that set.
            std::vector<palette::paint> paints;
            paints.reserve(graph.vertices.size());
            for (auto const v : graph.vertices)
                paints.push_back(v.role == cell_graph::vertex::kind::operation
                                     ? operation_at(skeleton.cell, v.index)
                                     : table.sets.fixed_paint(v));
            auto const orbits = kin_.insert(by_family(paints, graph.edges));
            colored_graph colored{{paints.begin(), paints.end()}, graph.edges};
            for (vertex_id v = 0; v < colored.order(); ++v) {
                auto const slot = std::ranges::find(skeleton.slots, graph.vertices[v].index,
                                                    &cell_skeleton::slot::place);
                if (graph.vertices[v].role != cell_graph::vertex::kind::operation ||
                    slot == skeleton.slots.end())
                    continue;
                for (auto const paint : table.sets[slot->set])
                    first_paints_[{orbits[v], paint}] = paints[v];
            }
            std::vector<cell_graph::vertex> row(colored.order());
            auto const position = labeler.label(colored).position;
            for (vertex_id v = 0; v < colored.order(); ++v)
                row[position[v]] = graph.vertices[v];
            entries_.emplace(labeler.code(colored), entry{&skeleton, std::move(row)});
        }
    }

    cell_encoding find(colored_graph const& g, std::vector<palette::paint> const& paints) const {
        canonizer labeler;
        auto const orbits = kin_.find(by_family(paints, g.edges), labeler);
        if (!orbits)
            throw input_error("no choice of edges gives its " + std::to_string(g.order()) +
                              " vertices and " + std::to_string(g.edges.size()) + " edges, as " +
                              std::string(name(table_.whole.words->same)) +
                              ", with such operations");
        colored_graph colored{{}, g.edges};
        for (vertex_id v = 0; v < g.order(); ++v) {
            auto const first = first_paints_.find({(*orbits)[v], paints[v]});
            colored.colors.emplace_back(first == first_paints_.end() ? paints[v] : first->second);
        }
        auto const found = entries_.find(labeler.code(colored));
        if (found == entries_.end())
            throw input_error("the space has its edges, but the lists do not allow its operations "
                              "in those places");
        cell_encoding encoding = found->second.skeleton->cell;
        auto const position = labeler.label(colored).position;
        for (vertex_id v = 0; v < g.order(); ++v)
            if (auto const [role, index] = found->second.row[position[v]];
                role == cell_graph::vertex::kind::operation)
                operation_at(encoding, index) = paints[v];
        return encoding;
    }

private:
    struct entry {
        cell_skeleton const* skeleton;
        std::vector<cell_graph::vertex> row; // In canonical order.
    };

    colored_graph by_family(std::vector<palette::paint> const& paints,
                            std::vector<edge> const& edges) const {
        colored_graph g{{}, edges};
        for (auto const paint : paints)
            g.colors.emplace_back(table_.sets.family_of(paint));
        return g;
    }

    cell_table const& table_;
    orbit_namer kin_;
    std::map<std::pair<orbit_name, palette::paint>, palette::paint>
        first_paints_; // Of the paint's set.
    std::unordered_map<std::string, entry> entries_;
};

cell_encoding skeleton_table::find(colored_graph const& g, std::size_t cell) const {
    cell_table const& table = *cells[cell];
    std::vector<palette::paint> paints;
    paints.reserve(g.order());
    for (color const& c : g.colors)
        paints.push_back(paint_of(c, table, *whole.words, cell));
    if (std::size_t const edges = g.edges.size(); !keeps_the_limits(whole, edges))
        throw input_error(broken_limit(whole, edges));
    if (table.row)
        return find_in_row(table, {{paints.begin(), paints.end()}, g.edges});
    std::call_once(table.has_index, [&] { table.index = std::make_shared<skeleton_index>(table); });
    return table.index->find(g, paints);
}

} // namespace detail

architecture space_classes::find(colored_graph const& g) const {
    check_edges(g);
    colored_graph named = g;
    for (color& c : named.colors)
        if (c.is_text())
            c = detail::cell_color(c.text());

    vocabulary const& words = *whole().words;
    if (terminals const ends = detail::terminals_in(named, words);
        !ends.inputs.empty() && !ends.outputs.empty())
        named = induced_subgraph(named, live_vertices(named, ends));
    architecture found{whole().words, {}};
    try {
        auto const parts = detail::cells_of(named, words);
        for (std::size_t cell = 0; cell < parts.size(); ++cell)
            found.cells.push_back(table_->find(parts[cell], cell));
        if (std::string const broken = detail::broken_cost_limit(whole(), found); !broken.empty())
            throw input_error(broken);
    } catch (input_error const& e) {
        throw input_error("the graph is not in the space " + whole().name + ": " + e.what());
    }
    return found;
}

} // namespace igh
