#pragma once

#include "palette.hpp"

#include <functional>

namespace igh::detail {

/// Where lists of operations overlap, different shapes can meet in one class. This cuts the sets of
/// their vertices into parts, until two graphs of sets share all of their classes or none. It calls
/// `visit(shape, graph, colored)` for one of each kind. Throws limit_error if there are too many.
void for_each_disjoint_shape(std::span<cell_encoding const> shapes, vocabulary const& words,
                             palette& sets,
                             std::function<void(cell_encoding const&, cell_graph const&,
                                                colored_graph const&)> const& visit);

} // namespace igh::detail
