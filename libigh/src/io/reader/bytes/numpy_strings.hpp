#pragma once

#include "decoding.hpp"

namespace igh::io::detail {

/// The strings of a NumPy array in a .npy file as lines, the last index changing fastest. Throws
/// input_error for an array of anything else.
byte_stream lines_of_numpy_array(byte_stream bytes);

} // namespace igh::io::detail
