#pragma once

#include "attributed_graph.hpp"

namespace igh::detail {

/// The ports at which edges leave and enter their vertices, as in DOT's `x -> sub:left`. A compass
/// point such as `:n` only says where to draw the edge, and is no port.
class edge_ports {
public:
    explicit edge_ports(attributed_graph& g);

    /// At the edge's tail (side 0) or head (side 1); empty where there is none.
    std::string at(std::size_t edge, std::size_t side) const;

    /// Puts the ports under the names `sourceport` and `targetport`, whatever the format calls
    /// them.
    void rename();

private:
    attributed_graph& g_;
    attribute_table::column const* labels_;
    std::array<attribute_table::column*, 2> sides_{};
};

} // namespace igh::detail
