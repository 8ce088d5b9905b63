#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

namespace igh::io::detail {

/// Fills up to `size` bytes and returns how many; 0 at the end. Throws input_error with the cause.
using byte_stream = std::function<std::size_t(char* buffer, std::size_t size)>;

byte_stream open_file(std::string const& path);
byte_stream open_bytes(std::string_view bytes);

/// Undoes gzip, and turns UTF-16 and UTF-32 into UTF-8. Refuses other packings by name.
byte_stream decoded(byte_stream bytes);

/// A whole text in a declared encoding, as UTF-8.
std::string to_utf8(std::string_view text, std::string const& encoding);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

} // namespace igh::io::detail
