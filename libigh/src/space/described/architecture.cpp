#include "cell_graph.hpp"
#include "well_formed.hpp"

#include <algorithm>

namespace igh {

std::string_view name(sameness same) {
    return same == sameness::wiring ? "wiring" : "dataflow";
}

sameness sameness_named(std::string_view text) {
    if (text != "wiring" && text != "dataflow")
        throw input_error("expected wiring or dataflow, not " + repr(text));
    return text == "wiring" ? sameness::wiring : sameness::dataflow;
}

void detail::check_well_formed(architecture const& a) {
    if (!a.words || a.cells.size() != a.words->cell_count())
        throw input_error("an architecture needs a vocabulary, and an encoding for each cell");
    std::size_t const inputs = a.words->inputs.size();
    auto const is_known = [&](auto const& owner) {
        return owner.op == no_operation || owner.op < a.words->operations.size();
    };
    for (cell_encoding const& cell : a.cells) {
        std::size_t least = inputs;
        for (auto const& link : cell.links) {
            if (link.target < least || link.target >= inputs + cell.nodes.size() ||
                link.source >= link.target)
                throw input_error("each link should lead from an earlier node to a node of its "
                                  "cell, in the order of the targets");
            least = link.target;
        }
        if (cell.nodes.empty() || !std::ranges::all_of(cell.nodes, is_known) ||
            !std::ranges::all_of(cell.links, is_known))
            throw input_error(
                "a cell needs a node, and its operations should be in its vocabulary");
    }
}

struct graph_maker::workspace {
    detail::cell_graph cell;
    std::shared_ptr<vocabulary const> words;
    /// For each cell: the colors of a sum, a concat, the output and the inputs.
    std::vector<std::vector<color>> fixed_colors;

    void use(std::shared_ptr<vocabulary const> const& other) {
        words = other;
        fixed_colors.assign(words->cell_count(), {"sum", "concat"});
        for (std::size_t i = 0; i < fixed_colors.size(); ++i) {
            fixed_colors[i].push_back(detail::terminal_color("output", *words, i));
            for (std::string const& input : words->inputs)
                fixed_colors[i].push_back(detail::terminal_color(input, *words, i));
        }
    }
};

graph_maker::graph_maker() : workspace_(std::make_unique<workspace>()) {}
graph_maker::graph_maker(graph_maker&&) noexcept = default;
graph_maker& graph_maker::operator=(graph_maker&&) noexcept = default;
graph_maker::~graph_maker() = default;

void graph_maker::operator()(architecture const& a, colored_graph& g) {
    detail::check_well_formed(a);
    workspace& w = *workspace_;
    if (w.words != a.words)
        w.use(a.words);
    g.edges.clear();
    vertex_id order = 0;
    for (std::size_t i = 0; i < a.cells.size(); ++i) {
        w.cell.assign(a.cells[i], *a.words, i);
        for (auto const [source, target] : w.cell.edges)
            g.edges.push_back({order + source, order + target});
        g.colors.resize(std::max(g.order(), order + w.cell.vertices.size()));
        for (auto const [role, index] : w.cell.vertices)
            g.colors[order++] =
                role == detail::cell_graph::vertex::kind::operation
                    ? a.words->operations[detail::operation_at(a.cells[i], index)].vertex_color
                    : w.fixed_colors[i][static_cast<std::size_t>(role) + index];
    }
    g.colors.resize(order);
}

colored_graph to_graph(architecture const& a) {
    colored_graph g;
    graph_maker()(a, g);
    return g;
}

} // namespace igh
