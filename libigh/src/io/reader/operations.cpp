#include "operations.hpp"

#include "intake.hpp"
#include "narrowing.hpp"

#include <igh/graph/prune.hpp>

#include <algorithm>

namespace igh::io::detail {
namespace {

std::vector<std::string> const nasbench_101_ops{"conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3"};

std::optional<int> number_of(std::string_view name, std::vector<std::string> const& ops) {
    if (name == "input" || name == "output")
        return name == "input" ? input_color : output_color;
    auto const found = std::find(ops.begin(), ops.end(), name);
    return found == ops.end() ? std::nullopt : std::optional(static_cast<int>(found - ops.begin()));
}

/// A quick yes for the usual cell: edges ascend, from the only source to the only sink.
bool is_plainly_pruned(colored_graph const& g) {
    if (g.order() < 2 || g.order() > 64 || g.colors.front() != input_color ||
        g.colors.back() != output_color)
        return false;
    std::uint64_t fed = 1;
    std::uint64_t used = std::uint64_t{1} << (g.order() - 1);
    for (auto const [source, target] : g.edges) {
        if (source >= target)
            return false;
        used |= std::uint64_t{1} << source;
        fed |= std::uint64_t{1} << target;
    }
    return (fed & used) == ~std::uint64_t{0} >> (64 - g.order());
}

void name_codes(std::vector<color>& colors, std::vector<std::string> const& codes) {
    for (color& c : colors) {
        if (c.is_integer() && static_cast<std::uint64_t>(c.integer()) >= codes.size())
            throw input_error(option("op_codes") + " names 0 to " +
                              std::to_string(codes.size() - 1) + ", but an operation is " +
                              repr(c));
        if (c.is_integer())
            c = codes[static_cast<std::size_t>(c.integer())];
    }
}

bool is_named_as_in_nasbench_101(std::vector<color> const& colors) {
    return std::ranges::all_of(colors,
                               [](color const& c) {
                                   return c.is_text() && number_of(c.text(), nasbench_101_ops);
                               }) &&
           std::ranges::count(colors, "input") != 0 && std::ranges::count(colors, "output") != 0;
}

void number_operations(std::vector<color>& colors, std::vector<std::string> const& ops) {
    for (color& c : colors)
        if (auto const number = c.is_text() ? number_of(c.text(), ops) : std::nullopt)
            c = *number;
}

/// Padding under an unknown code passes for the input or the output, and then pruning leaves
/// nothing of any cell. Throws if the cell would have a path without its bare vertices at the ends.
void refuse_unknown_padding(colored_graph const& g, terminals const& marked) {
    auto first = static_cast<vertex_id>(g.order());
    vertex_id last = 0;
    for (auto const [source, target] : g.edges) {
        if (source != target) {
            first = std::min({first, source, target});
            last = std::max({last, source, target});
        }
    }
    if (first >= last)
        return;
    terminals inner = marked;
    std::erase_if(inner.inputs, [&](vertex_id v) { return v > last; });
    if (inner.inputs.empty())
        inner.inputs.push_back(first);
    if (inner.outputs.empty())
        inner.outputs.push_back(last);
    if (live_vertices(g, inner).size() < 2)
        return;
    std::size_t const bare = last + 1 < g.order() ? g.order() - 1 : 0;
    throw input_error("vertex " + std::to_string(bare) + " has the operation " +
                      repr(g.colors[bare]) +
                      " and no edge, so it may be padding, but pruning would take it for an end "
                      "of the cell and leave no path; name each integer with " +
                      option("op_codes") + ", such as " +
                      option("op_codes", "input,conv1x1-bn-relu,...,output,pad"));
}

/// Unless it is `asked` for, only a graph that marks its ends is pruned.
void prune(record& r, color_origin origin, bool asked) {
    colored_graph& g = r.graph;
    if (g.order() == 0 || is_plainly_pruned(g))
        return;
    terminals const marked = named_terminals(g);
    bool const unmarked = marked.inputs.empty() || marked.outputs.empty();
    if (unmarked && !asked)
        return;
    if (unmarked && (origin == color_origin::attributes || origin == color_origin::model))
        throw input_error(option("prune") +
                          " needs a vertex colored 'input' or -1, and one colored 'output' or -2");
    auto const live = live_vertices(g, unmarked ? terminals_of(g) : marked);
    if (live.size() == g.order())
        return;
    if (live.empty() && !unmarked && !live_vertices(g, {marked.outputs, marked.inputs}).empty())
        throw input_error("the cell's edges lead from its output to its input, so pruning would "
                          "leave nothing; transpose its matrix, or read it as it is with " +
                          option("keep_dead"));
    colored_graph pruned = induced_subgraph(g, live);
    if (origin == color_origin::operations &&
        std::ranges::all_of(pruned.edges, [](edge e) { return e.source == e.target; }))
        refuse_unknown_padding(g, marked);
    keep_names(r, live);
    g = std::move(pruned);
}

/// Does the work of `settle_operations` that comes before the space's.
void dissolve_and_prune(record& r, color_origin origin, intake const& how) {
    read_options const& options = how.options;
    std::vector<color>& colors = r.graph.colors;
    bool const is_cell = origin == color_origin::operations;
    bool const prunes_cells = !options.keep_dead && !options.expects_dead_vertices;
    if (!how.trivial.empty() && !colors.empty()) {
        if (is_cell && prunes_cells) // A zero may cut off the ends by which the cell is known.
            prune(r, origin, false);
        keep_names(r, dissolve(r.graph, how.trivial));
        r.encoding.reset();
    }
    if (options.described_space && options.ops.empty())
        return; // The space colors and prunes.
    bool const is_of_101 = !is_cell && is_named_as_in_nasbench_101(colors);
    if (is_cell || is_of_101 || options.bounded_space || !options.ops.empty() ||
        !options.op_codes.empty())
        number_operations(colors, options.ops.empty() ? nasbench_101_ops : options.ops);
    if (options.prune || (prunes_cells && (is_cell || is_of_101)))
        prune(r, origin, options.prune);
}

} // namespace

void keep_names(record& r, std::vector<vertex_id> const& kept) {
    std::vector<std::string> names;
    names.reserve(kept.size());
    for (vertex_id const v : kept)
        names.push_back(r.vertex_name(v));
    r.vertex_names = std::move(names);
}

bool is_plainly_settled(colored_graph const& g) {
    return std::ranges::all_of(g.colors, &color::is_integer) &&
           (is_plainly_pruned(g) || std::ranges::count(g.colors, output_color) == 0);
}

std::optional<int> nasbench_101_color(std::string_view name) {
    return number_of(name, nasbench_101_ops);
}

void settle_operations(record& r, color_origin origin, intake& how) {
    bool const had_attributes = origin == color_origin::attributes;
    if (how.rules.strip) {
        r.encoding.reset();
        for (color& c : std::span(r.graph.colors).first(had_attributes ? 0 : r.graph.order()))
            c = stripped(c, how.rules);
    }
    if (!how.options.op_codes.empty() && origin != color_origin::spelling)
        name_codes(r.graph.colors, how.options.op_codes);
    dissolve_and_prune(r, origin, how);
    how.spaces.admit(how.options, r);
    if (!had_attributes && how.rules.edges.is_none())
        keep_names(r, drop_edge_colors(r.graph));
    if (!had_attributes && how.rules.vertices.is_none()) {
        std::ranges::replace_if(r.graph.colors, std::not_fn(&color::is_edge), 0);
        r.encoding.reset();
    }
}

} // namespace igh::io::detail
