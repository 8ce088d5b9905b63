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

/// Undoes gzip, and turns UTF-16 and UTF-32 into UTF-8. Refuses other packings by name. Data whose
/// first 16 bytes pass `is_binary` is left as it is, once it is unpacked.
byte_stream decoded(byte_stream bytes, std::function<bool(std::string_view)> const& is_binary);

/// A whole text in a declared encoding, as UTF-8.
std::string to_utf8(std::string_view text, std::string const& encoding);

/// A stream that declares an encoding other than UTF-8, as UTF-8. A file that was saved again as
/// UTF-8 often keeps its old declaration, so a stream that is valid UTF-8 for 16 MB from its first
/// character beyond ASCII passes as it is.
byte_stream as_declared(byte_stream bytes, std::string encoding);

/// The bytes of `start`, then those of `rest`, which may be null.
byte_stream joined(std::string start, byte_stream rest);

inline constexpr char const* not_utf8 =
    "the text is not UTF-8 (is it Latin-1 or Windows-1252?); save it as UTF-8";

/// Returns the text, or throws input_error if it is not UTF-8.
std::string_view require_utf8(std::string_view text);

/// With A to Z in lower case.
std::string lower_case(std::string_view text);

/// The offset of the first byte that is not UTF-8, or npos.
std::size_t find_invalid_utf8(std::string_view text);

} // namespace igh::io::detail
