#pragma once

// Binary files that people try, and that igh does not read.

#include <string_view>

namespace igh::io::detail {

/// Throws input_error, which says what the file is, if these are the first bytes of such a file.
void refuse_a_foreign_file(std::string_view start);

} // namespace igh::io::detail
