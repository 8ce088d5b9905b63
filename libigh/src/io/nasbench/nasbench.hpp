#pragma once

// The benchmarks' own formats, apart from those that are JSON.

#include "io/formats.hpp"

namespace igh::io::detail {

fit recognize_nb201(opening const& start);

/// The strings may be on a line each, or inside JSON.
void read_nb201(input_file& in);
void parse_nb201(std::string_view text, input_file& in, colored_graph& g);

} // namespace igh::io::detail
