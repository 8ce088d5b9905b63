#pragma once

// Files that are packed with gzip, bzip2, xz or zstd.

#include "decoding.hpp"

namespace igh::io::detail {

/// "cells.csv" of "cells.csv.gz", and any other path as it is.
std::string_view without_packing(std::string_view path);

/// `start` has the stream's first ten bytes. A stream that is not packed is returned as it is.
byte_stream unpacked(byte_stream bytes, std::string_view start);

/// Packs a file a piece at a time, as its name asks. It is null if the name asks for no packing.
std::function<std::string(std::string_view piece, bool is_last)> packer_for(std::string_view path);

} // namespace igh::io::detail
