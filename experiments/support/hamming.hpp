#pragma once

#include "cli/table.hpp"

namespace igh::experiments {

/// How often the Hamming distance of two cells' matrices and operations is their edit distance:
/// after so many steps of a random walk in NAS-Bench-101's space, and for unrelated cells.
cli::table hamming_table();

} // namespace igh::experiments
