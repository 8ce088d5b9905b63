#pragma once

// CSV and TSV, with a graph in one column or a cell in two.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_table(opening const& start);
void read_table(input_file& in);

} // namespace igh::io::detail
