#pragma once

#include "io/input_file.hpp"

namespace igh::io::detail::onnx {

inline constexpr std::size_t deepest_nesting = 64;

/// The file's ModelProto without the values of its large tensors, and without long documentation.
/// Where values count, a digest takes their place. Otherwise they are skipped, in a plain file by
/// seeking, so time and memory follow the graph. Throws input_error if the file is cut short.
std::string slim_copy(input_file& in, bool weights_count);

} // namespace igh::io::detail::onnx
