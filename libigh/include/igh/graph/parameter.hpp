#pragma once

#include <igh/graph/colored_graph.hpp>

#include <string>

namespace igh {

/// A trained tensor of a neural network, at one of the places where it is used.
struct parameter {
    vertex_id vertex;
    std::string operand; ///< Which of the vertex's operands it is.
    std::string name;
};

} // namespace igh
