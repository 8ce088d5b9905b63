#pragma once

#include <boost/archive/iterators/binary_from_base64.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include <optional>
#include <string>

namespace igh::detail {

/// White space is passed over. Nothing if the text has any other character that is not base64.
inline std::optional<std::string> decoded_base64(std::string text) {
    namespace archive = boost::archive::iterators;
    std::erase_if(text, [](char c) { return c == '=' || c == ' ' || (c >= '\t' && c <= '\r'); });
    std::string bytes(text.size() * 3 / 4, '\0');
    try {
        archive::transform_width<archive::binary_from_base64<char const*>, 8, 6> next(text.data());
        for (char& byte : bytes) {
            byte = *next;
            ++next;
        }
    } catch (archive::dataflow_exception const&) {
        return std::nullopt;
    }
    return bytes;
}

} // namespace igh::detail
