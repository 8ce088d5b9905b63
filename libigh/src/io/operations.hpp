#pragma once

#include "formats.hpp"

namespace igh::io::detail {

/// Does to a graph that has been read what the options ask of every format, in this order: it
/// strips the colors, names integer codes, dissolves zeros and identities, numbers the operations,
/// and prunes. It warns where a cell's hash will not be its key in NAS-Bench-101.
void settle_operations(record& r, format_row const& read_as, input_file& in);

} // namespace igh::io::detail
