#include "reading.hpp"

#include <igh/graph/prune.hpp>

#include <algorithm>
#include <span>

namespace igh::io {
namespace {

std::vector<std::string> const nasbench_101_ops{"conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3"};

bool is_cell(format f) {
    return f == format::cell || f == format::nasbench;
}

bool has_attributes(format f) {
    return f == format::node_link || f == format::dot || f == format::graphml;
}

std::optional<int> number_of(std::string const& name, std::vector<std::string> const& ops) {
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

} // namespace

void reading::check_size(std::uint64_t vertices, std::uint64_t edges) {
    if (vertices > max_vertices)
        throw input_error(std::to_string(vertices) + " vertices are past the limit of " +
                          std::to_string(max_vertices));
    if (edges > max_edges)
        throw input_error(std::to_string(edges) + " edges are past the limit of " +
                          std::to_string(max_edges));
}

std::string reading::place() const {
    std::string where = on_one_line(file_) + ':' + std::to_string(line_) + ": ";
    if (!record_.name.empty())
        return where + "record " + repr(record_.name) + ": ";
    return line_ == previous_line_ ? where + "record " + std::to_string(number_) + ": " : where;
}

void reading::broken(std::string const& cause) const {
    if (!reader_.handlers_.broken)
        throw input_error(place() + cause);
    reader_.handlers_.broken(place() + cause);
}

void reading::warn_once(std::string_view kind, std::string const& message) const {
    if (reader_.handlers_.warning && reader_.warned_.emplace(kind).second)
        reader_.handlers_.warning(place() + message);
}

void reading::begin(std::size_t line) {
    previous_line_ = number_++ == 0 ? 0 : line_;
    line_ = line;
    record_.graph.colors.clear();
    record_.graph.edges.clear();
    record_.name.clear();
    record_.vertex_names.clear();
    record_.fields.clear();
}

void reading::finish(format f) {
    check_size(record_.graph.order(), record_.graph.edges.size());
    check_edges(record_.graph);
    reader_.formats_ |= 1U << static_cast<unsigned>(f);
    if (!has_attributes(f) && !(options().color_by.empty() && options().edge_color_by.empty()))
        warn_once("no attributes", std::string(name(f)) + " has no attributes, so --color-by and "
                                                          "--edge-color-by do not apply to it");
    name_operations(f);
    prune(f);
    if (record_.name.empty() || f == format::dot || f == format::graphml)
        record_.label.assign(file_).append(1, ':') +=
            record_.name.empty() ? std::to_string(number_) : record_.name;
    else
        record_.label = record_.name;
}

void reading::name_operations(format f) {
    auto& colors = record_.graph.colors;
    auto const& codes = options().op_codes;
    for (color& c : codes.empty() || f == format::nb201 ? std::span<color>() : colors) {
        if (c.is_integer() && static_cast<std::uint64_t>(c.integer()) >= codes.size())
            throw input_error("--op-codes names 0 to " + std::to_string(codes.size() - 1) +
                              ", but an operation is " + repr(c));
        if (c.is_integer())
            c = codes[static_cast<std::size_t>(c.integer())];
    }

    bool const given = !options().ops.empty();
    auto const& ops = given ? options().ops : nasbench_101_ops;
    if (!given && !is_cell(f) && codes.empty()) {
        if (std::ranges::any_of(colors, [&](color const& c) {
                return c.is_text() && number_of(c.text(), ops) >= 0;
            }))
            warn_once("names",
                      "NAS-Bench-101's names are text colors outside the cell formats; for "
                      "its keys, add --ops conv3x3-bn-relu,conv1x1-bn-relu,maxpool3x3");
        return;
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
    if (stranger != nullptr && known)
        warn_once("stranger", "the operation " + repr(*stranger) + " is not among " +
                                  (given ? "--ops" : "NAS-Bench-101's") +
                                  ", so it is a text color");
}

void reading::prune(format f) {
    colored_graph& g = record_.graph;
    if (!(options().prune || is_cell(f)) || g.order() == 0 || is_plainly_pruned(g))
        return;
    terminals const marked = marked_terminals(g);
    bool const unmarked = marked.inputs.empty() || marked.outputs.empty();
    if (unmarked && has_attributes(f))
        throw input_error(
            "--prune needs a vertex colored 'input' or -1, and one colored 'output' or -2");
    if (unmarked && !options().prune)
        return;
    auto const live = live_vertices(g, terminals_of(g));
    if (live.size() == g.order())
        return;
    if (!options().prune)
        return warn_once("dead",
                         "the cell has vertices on no path from input to output, so its hash "
                         "is not its NAS-Bench-101 lookup key; add --prune");
    if (live.empty())
        warn_once("no path",
                  "there is no path from input to output, so pruning leaves the empty graph");
    std::vector<std::string> names;
    names.reserve(live.size());
    for (vertex_id const v : live)
        names.push_back(record_.vertex_name(v));
    record_.vertex_names = std::move(names);
    g = induced_subgraph(g, live);
}

} // namespace igh::io
