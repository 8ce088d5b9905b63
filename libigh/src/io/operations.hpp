#pragma once

#include "formats.hpp"

namespace igh::io::detail {

/// The color of `input`, of `output`, or of one of NAS-Bench-101's three operations.
std::optional<int> nasbench_101_color(std::string_view name);

/// Does to a graph that has been read what the options ask of every format, in this order: it
/// strips the colors, names integer codes, dissolves zeros and identities, numbers the operations,
/// and prunes. It warns where a cell's hash will not be its key in NAS-Bench-101.
void settle_operations(record& r, format_row const& read_as, input_file& in);

/// For a graph that is cut down to these vertices: each keeps the name or the number that it had.
void keep_names(record& r, std::vector<vertex_id> const& kept);

} // namespace igh::io::detail
