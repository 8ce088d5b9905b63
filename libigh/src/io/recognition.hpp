#pragma once

#include "formats.hpp"

namespace igh::io::detail {

/// The format that the content of a file shows. The window starts at the file's first character
/// that is not blank. Throws stream_error if no format fits.
format recognize(input_file& in);

} // namespace igh::io::detail
