#pragma once

#include "io/formats/formats.hpp"

namespace igh::io::detail {

/// The format to read a text in: the one that the options name, unless that is the spelling of a
/// table's graphs, or else the one that the content shows. Nothing if the file is blank. Throws
/// stream_error, with the formats that came closest, if none fits.
///
/// It drops the blank lines at the start.
std::optional<format> recognize(input_file& in);

} // namespace igh::io::detail
