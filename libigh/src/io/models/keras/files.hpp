#pragma once

#include "io/formats/formats.hpp"

namespace igh::io::detail {

/// Of a .keras file or an .h5 file.
bool has_keras_signature(std::string_view start);

/// Such a file, or a config in JSON.
void read_keras(input_file& in);

} // namespace igh::io::detail
