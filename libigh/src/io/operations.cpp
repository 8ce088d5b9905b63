#include "operations.hpp"

#include "input_file.hpp"

#include <igh/graph/prune.hpp>

#include <algorithm>

namespace igh::io::detail {
namespace {

std::vector<std::string> const nasbench_101_ops{"conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3"};

std::string name_the_codes() {
    return "name each integer with " + option("op_codes") + ", such as " +
           option("op_codes", "input,conv1x1-bn-relu,...,output,pad");
}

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

/// For up to 32 vertices.
bool has_cycle(colored_graph const& g) {
    std::uint32_t unsettled = ~std::uint32_t{0};
    for (std::size_t round = 0; round < g.order() && unsettled != 0; ++round) {
        std::uint32_t fed = 0;
        for (auto const [source, target] : g.edges)
            fed |= (unsettled >> source & 1) << target;
        unsettled = fed;
    }
    return unsettled != 0 && g.order() > 0;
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

/// Returns whether it warned of a name that it does not know.
bool number_operations(std::vector<color>& colors, bool is_cell, input_file& in) {
    bool const given = !in.options().ops.empty();
    auto const& ops = given ? in.options().ops : nasbench_101_ops;
    if (!given && !is_cell && in.options().op_codes.empty()) {
        if (std::ranges::any_of(colors, [&](color const& c) {
                return c.is_text() && (c.text()[0] == 'c' || c.text()[0] == 'm') && // A quick no.
                       number_of(c.text(), ops) >= 0;
            }))
            in.warn("names", "NAS-Bench-101's names are text colors outside the cell formats; for "
                             "its keys, add " +
                                 option("ops", "conv3x3-bn-relu,conv1x1-bn-relu,maxpool3x3"));
        return false;
    }
    color const* stranger = nullptr;
    bool known = given;
    for (color& c : colors) {
        if (!c.is_text())
            continue;
        if (auto const number = number_of(c.text(), ops)) {
            c = *number;
            known = true;
        } else {
            stranger = &c;
        }
    }
    // Who dissolves zeros and identities has left NAS-Bench-101, which has neither.
    if (stranger == nullptr || !known || (!given && !in.trivial().empty()))
        return false;
    in.warn("stranger", "the operation " + repr(*stranger) + " is not among " +
                            (given ? option("ops") : "NAS-Bench-101's") +
                            ", so it is a text color");
    return true;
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
                      repr(g.colors[bare]) + " and no edge, so it may be padding, but " +
                      option("prune") +
                      " would take it for an end of "
                      "the cell and leave no path; " +
                      name_the_codes());
}

void warn_if_nothing_is_left(colored_graph const& g, input_file& in) {
    if (g.order() == 0)
        in.warn("no path",
                "there is no path from input to output, so pruning leaves the empty graph");
}

void prune(record& r, color_origin origin, input_file& in) {
    colored_graph& g = r.graph;
    bool const asked = in.options().prune;
    if (g.order() == 0 || is_plainly_pruned(g) ||
        (!asked && (in.options().expects_dead_vertices || in.options().keep_dead)))
        return;
    terminals const marked = marked_terminals(g);
    bool const unmarked = marked.inputs.empty() || marked.outputs.empty();
    if (unmarked && (origin == color_origin::attributes || origin == color_origin::model))
        throw input_error(option("prune") +
                          " needs a vertex colored 'input' or -1, and one colored 'output' or -2");
    if (unmarked && !asked)
        return;
    auto const live = live_vertices(g, terminals_of(g));
    if (live.size() == g.order())
        return;
    if (!asked)
        return in.warn("dead", "the cell has vertices on no path from input to output, so its hash "
                               "is not its NAS-Bench-101 lookup key; add " +
                                   option("prune"));
    colored_graph pruned = induced_subgraph(g, live);
    if (origin == color_origin::operations &&
        std::ranges::all_of(pruned.edges, [](edge e) { return e.source == e.target; }))
        refuse_unknown_padding(g, marked);
    keep_names(r, live);
    g = std::move(pruned);
    warn_if_nothing_is_left(g, in);
}

/// For a cell that has been pruned.
void warn_if_it_is_no_key(colored_graph const& g, bool warned_of_names, input_file& in) {
    auto const because = [&](char const* topic, std::string const& reason) {
        in.warn(topic, "the hash is no NAS-Bench-101 key, because " + reason);
    };
    auto const count = [&](auto test) { return std::ranges::count_if(g.colors, test); };
    bool const has_ends = count([](color const& c) { return c == input_color; }) == 1 &&
                          count([](color const& c) { return c == output_color; }) == 1;
    bool const has_texts = count([](color const& c) { return c.is_text(); }) != 0;
    if (has_texts && !warned_of_names)
        because("key names", "the operations have other names; " + option("ops") +
                                 " lists the three that stand for "
                                 "0, 1 and 2, and the ends must be 'input' and 'output'");
    else if (!has_texts &&
             (!has_ends || count([](color const& c) { return c < -2 || c > 2; }) != 0))
        because("key codes",
                std::string("its cells have one input -1, one output -2, and 0, 1 or 2 between; ")
                    .append(name_the_codes()));
    if (std::ranges::any_of(g.edges, [](edge e) { return e.source == e.target; }))
        because("key loops", "the cell has loops; set the diagonal of the matrix to 0");
    else if (g.order() > 7 || g.edges.size() > 9)
        because("key size", "its cells have at most 7 vertices and 9 edges; for another space, "
                            "name the operations with " +
                                option("ops"));
    else if (has_cycle(g))
        because("key cycle",
                "the cell has a cycle; give each edge once, from its row to its column");
}

} // namespace

void keep_names(record& r, std::vector<vertex_id> const& kept) {
    std::vector<std::string> names;
    names.reserve(kept.size());
    for (vertex_id const v : kept)
        names.push_back(r.vertex_name(v));
    r.vertex_names = std::move(names);
}

std::optional<int> nasbench_101_color(std::string_view name) {
    return number_of(name, nasbench_101_ops);
}

void settle_operations(record& r, format_row const& read_as, input_file& in) {
    read_options const& options = in.options();
    std::vector<color>& colors = r.graph.colors;
    bool const is_cell = read_as.origin == color_origin::operations;
    if (options.detail && read_as.origin != color_origin::model)
        in.warn({"detail", std::string(read_as.name)},
                option("detail") + " is for models, and does not apply to " +
                    std::string(read_as.name));
    if (read_as.origin != color_origin::attributes) {
        if (in.rules().vertices.is_made() || in.rules().edges.is_made())
            in.warn({"no attributes", std::string(read_as.name)},
                    std::string(read_as.name) + " has no attributes, so " + option("color_by") +
                        " and " + option("edge_color_by") + " do not apply to it");
        if (in.rules().strip)
            for (color& c : colors)
                c = stripped(c, in.rules());
    }
    if (!options.op_codes.empty() && read_as.origin != color_origin::spelling)
        name_codes(colors, options.op_codes);
    if (!in.trivial().empty() && !colors.empty()) {
        dissolution const done = dissolve(r.graph, in.trivial());
        keep_names(r, done.kept);
        if (!done.lost.empty() && !options.prune && !options.described_space &&
            !options.bounded_space)
            in.warn_of_loss("pruned", done.loss());
        r.encoding.reset();
        warn_if_nothing_is_left(r.graph, in);
    }
    if (in.rules().strip)
        r.encoding.reset();
    if (options.described_space && options.ops.empty())
        return; // The space colors and prunes.
    if (options.same && !r.encoding)
        in.warn({"same", std::string(read_as.name)},
                option("same") + " does not apply to a graph in " + std::string(read_as.name) +
                    ", which has no choices to make a graph of; " + option("identity") + " and " +
                    option("zero") +
                    " dissolve "
                    "vertices");
    bool const warned_of_names = number_operations(colors, is_cell || options.bounded_space, in);
    if (options.prune || is_cell)
        prune(r, read_as.origin, in);
    if (options.prune && is_cell && !colors.empty() && in.trivial().empty() &&
        (options.ops.empty() || options.ops == nasbench_101_ops))
        warn_if_it_is_no_key(r.graph, warned_of_names, in);
}

} // namespace igh::io::detail
