#pragma once

#include "io/reader/input_file.hpp"

namespace igh::io::detail::onnx {

inline constexpr std::size_t deepest_nesting = 64;

/// The file's ModelProto without the values of its large tensors, and without long documentation.
/// In a plain file they are skipped, so time and memory follow the graph, and a fixed tensor is
/// read later. Of a stream, or where weights count, digests take their place. Throws input_error if
/// the file is cut short.
std::string slim_copy(input_file& in, bool weights_count);

} // namespace igh::io::detail::onnx
