#pragma once

#include "io/formats/formats.hpp"

namespace igh::io::detail {

/// The color of `input`, of `output`, or of one of NAS-Bench-101's three operations.
std::optional<int> nasbench_101_color(std::string_view name);

class intake;

/// Does to a graph that has been read what all formats share, in this order: it strips the colors,
/// names integer codes, dissolves zeros and identities, numbers the operations, prunes, and checks
/// that the graph belongs to the space of the options.
void settle_operations(record& r, color_origin origin, intake& how);

/// A quick yes for a cell that the default options leave as it is.
bool is_plainly_settled(colored_graph const& g);

/// For a graph that is cut down to these vertices: each keeps the name or the number that it had.
void keep_names(record& r, std::vector<vertex_id> const& kept);

} // namespace igh::io::detail
