#include "entities.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>

namespace igh::io::detail {

char32_t character_of_entity(std::string_view name) {
    constexpr std::array<std::string_view, 5> of_xml{"amp", "quot", "lt", "gt", "apos"};
    constexpr std::array<std::string_view, 96> from_160{
        "nbsp",   "iexcl",  "cent",   "pound",  "curren", "yen",    "brvbar", "sect",   "uml",
        "copy",   "ordf",   "laquo",  "not",    "shy",    "reg",    "macr",   "deg",    "plusmn",
        "sup2",   "sup3",   "acute",  "micro",  "para",   "middot", "cedil",  "sup1",   "ordm",
        "raquo",  "frac14", "frac12", "frac34", "iquest", "Agrave", "Aacute", "Acirc",  "Atilde",
        "Auml",   "Aring",  "AElig",  "Ccedil", "Egrave", "Eacute", "Ecirc",  "Euml",   "Igrave",
        "Iacute", "Icirc",  "Iuml",   "ETH",    "Ntilde", "Ograve", "Oacute", "Ocirc",  "Otilde",
        "Ouml",   "times",  "Oslash", "Ugrave", "Uacute", "Ucirc",  "Uuml",   "Yacute", "THORN",
        "szlig",  "agrave", "aacute", "acirc",  "atilde", "auml",   "aring",  "aelig",  "ccedil",
        "egrave", "eacute", "ecirc",  "euml",   "igrave", "iacute", "icirc",  "iuml",   "eth",
        "ntilde", "ograve", "oacute", "ocirc",  "otilde", "ouml",   "divide", "oslash", "ugrave",
        "uacute", "ucirc",  "uuml",   "yacute", "thorn",  "yuml"};
    if (auto const* const found = std::ranges::find(of_xml, name); found != of_xml.end())
        return U"&\"<>'"[found - of_xml.begin()];
    if (auto const* const found = std::ranges::find(from_160, name); found != from_160.end())
        return static_cast<char32_t>(160 + (found - from_160.begin()));
    bool const is_hex = name.starts_with("#x");
    std::uint32_t code = 0;
    char const* const end = name.data() + name.size();
    if (!name.starts_with('#') ||
        std::from_chars(name.data() + (is_hex ? 2 : 1), end, code, is_hex ? 16 : 10).ptr != end)
        return 0;
    return code <= 0x10ffff && (code < 0xd800 || code >= 0xe000) ? code : 0;
}

} // namespace igh::io::detail
