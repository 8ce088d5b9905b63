#pragma once

#include "text/recoder.hpp"

#include <igh/text/utf8.hpp>

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace igh::io::detail {

using igh::detail::find_invalid_utf8, igh::detail::recoder;

/// Fills up to `size` bytes and returns how many; 0 at the end. Throws input_error with the cause.
using byte_stream = std::function<std::size_t(char* buffer, std::size_t size)>;

byte_stream open_file(std::string const& path);
byte_stream open_bytes(std::string_view bytes);

struct text_encoding {
    enum {
        by_default,
        declared,
        by_the_user
    } source = by_default;      ///< A byte-order mark is the user's.
    std::string name = "utf-8"; ///< In lower case.
    bool has_a_mark = false;

    /// Throws input_error if a part of the file declares another encoding than the file's start
    /// did, since the text is decoded as one. `declared_name` is empty if the part declares none.
    void check_part(std::string_view declared_name) const;
};

/// The one place where bytes become text. It unpacks them, and gives valid UTF-8. The encoding is
/// that of a byte-order mark, or else `asked`, or else the one that XML or DOT declares at the
/// start, or else UTF-8; `found` learns which.
///
/// Data whose first 16 bytes pass `is_binary` is only unpacked. Other binary files are refused by
/// their names.
byte_stream decoded(byte_stream bytes, std::function<bool(std::string_view)> const& is_binary,
                    std::string const& asked, text_encoding& found);

/// The bytes of `start`, then those of `rest`, which may be null.
byte_stream joined(std::string start, byte_stream rest);

/// With A to Z in lower case.
std::string lower_case(std::string_view text);

} // namespace igh::io::detail
