#pragma once

#include "attributed_graph.hpp"

namespace igh::detail {

/// The ports at which edges leave and enter their vertices, as in DOT's `x -> sub:left`. A compass
/// point such as `:n` only says where to draw the edge, and is no port.
class edge_ports {
public:
    explicit edge_ports(attributed_graph& g);

    /// At the tail and at the head; empty where there is none.
    std::array<std::string, 2> of(std::size_t edge) const;

    /// The names of the attributes that hold a port which is not counted, with commas between.
    std::string uncounted() const;

    void count();

private:
    std::string at(std::size_t edge, std::size_t side) const;

    attributed_graph const& g_;
    attribute_table::column const* labels_;
    std::array<attribute_table::column*, 2> sides_{};
};

} // namespace igh::detail
