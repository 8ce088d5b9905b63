#include "ports.hpp"

namespace igh::detail {
namespace {

bool is_compass_point(std::string_view text) {
    return is_in(" n ne e se s sw w nw c _ ", text);
}

/// A record's label defines a port as <name>, and an HTML label as port="name".
bool defines_port(color const& label, std::string const& port) {
    auto const has = [&](std::string const& part) {
        return label.is_text() && label.text().find(part) != std::string::npos;
    };
    return has('<' + port + '>') || has("< " + port + " >") || has("=\"" + port + '"') ||
           has("='" + port + '\'');
}

} // namespace

edge_ports::edge_ports(attributed_graph& g) : g_(g), labels_(g.vertices.find("label")) {
    g.edges.for_each_column([&](attribute_table::column& c) {
        if (c.is_used &&
            (c.role == attribute_role::tail_port || c.role == attribute_role::head_port)) {
            auto*& side = sides_[c.role == attribute_role::head_port ? 1 : 0];
            if (side == nullptr)
                side = &c;
            else // The graph has both DOT's name for it and GraphML's.
                c.role = attribute_role::describes;
        }
    });
}

std::string edge_ports::at(std::size_t edge, std::size_t side) const {
    if (sides_[side] == nullptr)
        return {};
    std::string port = g_.edges.value(*sides_[side], edge).written();
    if (sides_[side]->name.starts_with("source") || sides_[side]->name.starts_with("target"))
        return port; // GraphML has no compass points.
    if (auto const colon = port.rfind(':');
        colon != std::string::npos && is_compass_point(std::string_view(port).substr(colon + 1)))
        return port.erase(colon);
    auto const [source, target] = g_.ends[edge].ends;
    if (is_compass_point(port) &&
        !(labels_ != nullptr &&
          defines_port(g_.vertices.value(*labels_, side == 0 ? source : target).meaning, port)))
        return {};
    return port;
}

void edge_ports::rename() {
    for (std::size_t side = 0; side < 2; ++side) {
        if (sides_[side] == nullptr)
            continue;
        auto& renamed = g_.edges[side == 0 ? "sourceport" : "targetport"];
        for (std::size_t e = 0; e < sides_[side]->values.size(); ++e)
            if (std::string const port = at(e, side); renamed.role != attribute_role::describes)
                g_.edges.set(renamed, e, [&] { return untyped(port); });
        if (sides_[side] != &renamed && renamed.role != attribute_role::describes)
            sides_[side]->values.clear();
    }
}

} // namespace igh::detail
