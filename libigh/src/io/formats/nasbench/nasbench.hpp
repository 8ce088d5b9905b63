#pragma once

// The benchmarks' own formats, apart from those that are JSON.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_nb201(opening const& start);
fit is_spelled_in_nb201(std::string_view text);
format parse_nb201(std::string_view text, input_file& in, record& r);

/// The strings may be on a line each, or inside JSON.
void read_nb201(input_file& in);

bool has_tfrecord_signature(std::string_view start);
void read_tfrecord(input_file& in);

format parse_nb101_bits(std::string_view text, input_file& in, record& r);
fit is_spelled_in_nb101_bits(std::string_view text);
verdict recognize_nb101_bits(opening const& start);
void read_nb101_bits(input_file& in);

} // namespace igh::io::detail
