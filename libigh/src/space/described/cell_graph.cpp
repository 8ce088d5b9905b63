#include "cell_graph.hpp"

#include <algorithm>
#include <array>

namespace igh::detail {
namespace {

/// Each identity beside a sum can double the ways through a cell.
void check_ways(std::size_t count) {
    if (count > 1 << 22)
        throw input_error("the cell's dataflow has more than 2^22 edges; compare it as wiring");
}

} // namespace

color cell_color(std::string_view name) {
    constexpr std::array<std::string_view, 5> from_minus_two{"output", "input", "conv3x3-bn-relu",
                                                             "conv1x1-bn-relu", "maxpool3x3"};
    auto const* const found = std::ranges::find(from_minus_two, name);
    return found == from_minus_two.end() ? color(name) : color(found - from_minus_two.begin() - 2);
}

color terminal_color(std::string const& name, vocabulary const& words, std::size_t cell) {
    return cell_color(words.cells.empty() ? name : words.cells[cell] + '.' + name);
}

terminals terminals_in(colored_graph const& g, vocabulary const& words) {
    terminals ends;
    auto const find = [&](std::string const& name, std::vector<vertex_id>& found) {
        for (std::size_t cell = 0; cell < words.cell_count(); ++cell) {
            color const mark = terminal_color(name, words, cell);
            for (vertex_id v = 0; v < g.order(); ++v)
                if (g.colors[v] == mark)
                    found.push_back(v);
        }
    };
    for (std::string const& input : words.inputs)
        find(input, ends.inputs);
    find("output", ends.outputs);
    return ends;
}

vertex_id cell_graph::add(vertex v, std::span<vertex_id const> sources) {
    auto const number = static_cast<vertex_id>(vertices.size());
    check_ways(edges.size() + sources.size());
    vertices.push_back(v);
    for (vertex_id const source : sources)
        edges.push_back({source, number});
    return number;
}

void cell_graph::replace_gathered_by(vertex v) {
    vertex_id const made = add(v, gathered_);
    gathered_.assign(1, made);
}

void cell_graph::gather(cell_encoding const& cell, vocabulary const& words, std::size_t link) {
    auto const [target, group, source, op] = cell.links[link];
    auto const part = terms_of(source);
    if (part.empty() || is_zero(op, words))
        return;
    if (has_vertex(op, words) ||
        (is_strided_ && source < words.inputs.size() && op != no_operation))
        gathered_.push_back(
            add({vertex::kind::operation, static_cast<place_id>(2 * link + 1)}, part));
    else if (part.size() > 1 && cell.nodes[target - words.inputs.size()].join == join_kind::concat)
        gathered_.push_back(add({vertex::kind::sum}, part));
    else
        gathered_.insert(gathered_.end(), part.begin(), part.end());
    check_ways(terms_.size() + gathered_.size());
}

void cell_graph::build(cell_encoding const& cell, vocabulary const& words, bool is_whole) {
    vertices.clear();
    edges.clear();
    terms_.clear();
    starts_.assign(1, 0);
    for (std::uint32_t i = 0; i < words.inputs.size(); ++i) {
        terms_.push_back(add({vertex::kind::input, i}, {}));
        starts_.push_back(terms_.size());
    }
    std::size_t link = 0;
    for (place_id i = 0; i < cell.nodes.size(); ++i) {
        gathered_.clear();
        for (; link < cell.links.size() && cell.links[link].target == words.inputs.size() + i;
             ++link)
            gather(cell, words, link);
        auto const [op, join] = cell.nodes[i];
        if (is_zero(op, words))
            gathered_.clear();
        if (!gathered_.empty()) {
            // The output's own vertex stands for its join, unless an operation comes between.
            bool const has_op = has_vertex(op, words);
            bool const is_output = is_whole && i + 1 == cell.nodes.size();
            bool const needs_a_mark =
                words.has_mixed_joins && join == join_kind::concat && gathered_.size() > 1;
            if (words.same == sameness::wiring
                    ? (has_op ? needs_a_mark : !is_output)
                    : join == join_kind::concat && (has_op || !is_output))
                replace_gathered_by(
                    {join == join_kind::sum ? vertex::kind::sum : vertex::kind::concat});
            if (has_op)
                replace_gathered_by({vertex::kind::operation, 2 * i});
        }
        terms_.insert(terms_.end(), gathered_.begin(), gathered_.end());
        starts_.push_back(terms_.size());
    }
}

void cell_graph::assign(cell_encoding const& cell, vocabulary const& words, std::size_t index) {
    is_strided_ = is_strided(words, index);
    gathered_.clear();
    build(cell, words, true);
    if (words.drops_bypass)
        std::erase_if(gathered_, [&](vertex_id v) { return v < words.inputs.size(); });
    auto const end = static_cast<vertex_id>(vertices.size());
    if (!gathered_.empty())
        add({vertex::kind::output}, gathered_);
    prune_to(end);
}

void cell_graph::prune_to(vertex_id first) {
    numbers_.assign(first, 0);
    numbers_.resize(vertices.size(), 1);
    for (auto e = edges.rbegin(); e != edges.rend(); ++e)
        numbers_[e->source] |= numbers_[e->target];
    constexpr vertex_id gone = ~vertex_id{0};
    vertex_id kept = 0;
    for (vertex_id v = 0; v < vertices.size(); ++v) {
        vertices[kept] = vertices[v];
        numbers_[v] = numbers_[v] != 0 ? kept++ : gone;
    }
    if (kept == vertices.size())
        return;
    vertices.resize(kept);
    for (edge& e : edges)
        e = {numbers_[e.source], numbers_[e.target]};
    std::erase_if(edges, [](edge e) { return e.target == gone; });
}

} // namespace igh::detail
