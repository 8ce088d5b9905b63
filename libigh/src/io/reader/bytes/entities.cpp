#include "entities.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace igh::io::detail {

char32_t character_of_entity(std::string_view name) {
    constexpr std::array<std::string_view, 5> of_xml{"amp", "quot", "lt", "gt", "apos"};
    if (auto const* const found = std::ranges::find(of_xml, name); found != of_xml.end())
        return U"&\"<>'"[found - of_xml.begin()];
    if (auto const* const found = std::ranges::find(entities_from_160, name);
        found != entities_from_160.end())
        return static_cast<char32_t>(160 + (found - entities_from_160.begin()));
    bool const is_hex = name.starts_with("#x");
    std::uint32_t code = 0;
    char const* const end = name.data() + name.size();
    if (!name.starts_with('#') ||
        std::from_chars(name.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end)
        return 0;
    return code <= 0x10ffff && (code < 0xd800 || code >= 0xe000) ? code : 0;
}

} // namespace igh::io::detail
