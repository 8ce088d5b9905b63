#include "graph/topological.hpp"
#include "onnx.hpp"
#include "operators.hpp"
#include "slim.hpp"

namespace igh::io::detail {
namespace {

using namespace onnx;

/// The model's inputs and outputs are live, and so is whatever a live node needs.
std::vector<use> uses_in(flat_model const& m) {
    std::vector<use> uses(m.nodes.size());
    std::vector<std::uint32_t> pending;
    auto const reach = [&](std::uint32_t n) {
        if (!std::exchange(uses[n].is_live, true))
            pending.push_back(n);
    };
    for (std::uint32_t n = 0; n < m.nodes.size(); ++n)
        if (m.nodes[n].written == nullptr && m.nodes[n].inside.empty())
            reach(n);
    while (!pending.empty()) {
        flat_node const& n = m.nodes[pending.back()];
        pending.pop_back();
        std::ranges::for_each(n.ends_of_bodies, reach);
        for (value const v : n.operands) {
            if (v.node != value::no_node) {
                reach(v.node);
                uses[v.node].outputs = std::max(uses[v.node].outputs, v.output + 1);
            }
        }
    }
    return uses;
}

/// Returns the uses of the nodes that are left.
std::vector<use> dissolve_dropouts(flat_model& m) {
    std::vector<use> uses = uses_in(m);
    std::vector<bool> dissolves(m.nodes.size());
    for (std::size_t n = 0; n < m.nodes.size(); ++n)
        dissolves[n] = uses[n].is_live && uses[n].outputs <= 1 && is_an_idle_dropout(m.nodes[n]);
    if (std::ranges::count(dissolves, true) == 0)
        return uses;
    for (flat_node& n : m.nodes) {
        for (value& v : n.operands) {
            // Each step also shortens the way for the next user of a row of them.
            for (std::size_t steps = 0; v.node != value::no_node && dissolves[v.node];
                 v = m.nodes[v.node].operands[0]) {
                if (++steps > m.nodes.size())
                    throw input_error("node " + repr(n.name) + ": an operand comes from a cycle");
                if (value& before = m.nodes[v.node].operands[0];
                    before.node != value::no_node && dissolves[before.node])
                    before = m.nodes[before.node].operands[0];
            }
        }
    }
    return uses_in(m);
}

std::string as_text(std::string_view name) {
    return find_invalid_utf8(name) == std::string::npos ? std::string(name) : repr(name);
}

std::string operand_name(flat_node const& n, std::size_t slot) {
    return slot > 0 && !is_commutative(n) ? "in" + std::to_string(slot) : "";
}

/// Notes the trained tensors, and adds a vertex for each that several nodes share.
void add_weights(flat_model const& m, std::span<use const> uses, constant_roles const& roles,
                 std::span<vertex_id const> vertex_of, model_detail level, record& r) {
    std::map<tensor const*, std::size_t> places;
    std::vector<std::vector<parameter>> sharers;
    for (std::uint32_t n = 0; n < m.nodes.size(); ++n) {
        for (std::size_t slot = 0; uses[n].is_live && slot < m.nodes[n].operands.size(); ++slot) {
            tensor const* const t = m.nodes[n].operands[slot].constant;
            if (t == nullptr || roles.of(n, slot) == counts_by::value ||
                is_a_setting(m.nodes[n], slot))
                continue;
            r.parameters.push_back(
                {vertex_of[n], operand_name(m.nodes[n], slot), as_text(t->name)});
            if (level == model_detail::ops || !roles.can_be_shared(n, slot))
                continue;
            auto const [place, is_new] = places.try_emplace(t, sharers.size());
            (is_new ? sharers.emplace_back() : sharers[place->second])
                .push_back(r.parameters.back());
        }
    }
    for (auto const& group : sharers)
        if (group.size() > 1)
            add_shared_weight(r, group[0].name, group);
    std::erase_if(r.parameters, [](parameter const& p) { return p.name.empty(); });
}

void build(flat_model& m, model_detail level, record& r) {
    auto const uses = dissolve_dropouts(m);
    constant_roles const roles(m, uses);
    node_painter paint(m, uses, roles, level);
    std::vector<vertex_id> vertex_of(m.nodes.size());
    std::uint64_t bytes = 0;
    for (std::uint32_t n = 0; n < m.nodes.size(); ++n) {
        if (!uses[n].is_live)
            continue;
        vertex_of[n] = static_cast<vertex_id>(r.graph.order());
        try {
            check_color_bytes(bytes +=
                              r.graph.colors.emplace_back(spelled(paint(n))).text().size());
        } catch (input_error const& e) {
            throw input_error("node " + repr(m.nodes[n].name) + ": " + e.what());
        }
        r.vertex_names.push_back(as_text(m.nodes[n].name));
    }
    for (std::size_t n = 0; n < m.nodes.size(); ++n) {
        flat_node const& node = m.nodes[n];
        if (!uses[n].is_live)
            continue;
        for (std::size_t slot = 0; slot < node.operands.size(); ++slot)
            if (value const v = node.operands[slot]; v.node != value::no_node)
                add_wire(r, vertex_of[v.node], v.output, vertex_of[n], operand_name(node, slot));
        for (std::uint32_t const end : node.ends_of_bodies)
            r.graph.edges.push_back({vertex_of[end], vertex_of[n]});
    }
    add_weights(m, uses, roles, vertex_of, level, r);
    if (!topological_order(adjacency(r.graph)))
        throw input_error("its nodes form a cycle, which no ONNX model has");
}

} // namespace

/// Writers start with the IR version, which is field 1. No text starts with that byte.
bool has_onnx_signature(std::string_view start) {
    return start.starts_with('\x08');
}

void read_onnx(input_file& in) {
    in.add(0, [&](record& r) {
        model_detail const level = in.begin_model();
        try {
            std::string const bytes = slim_copy(in, level >= model_detail::weights);
            model const parsed = parse_model(bytes, in);
            flat_model flat = flatten(parsed);
            build(flat, level, r);
        } catch (protozero::exception const& e) {
            throw input_error(std::string("the file is damaged or is no ONNX model: ") + e.what());
        }
        return format::onnx;
    });
}

} // namespace igh::io::detail
