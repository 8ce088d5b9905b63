#pragma once

#include <string_view>

namespace igh::io::detail {

/// The character that `&NAME;` stands for, if NAME is a number, one of XML's five names, or one of
/// HTML's for Latin-1, such as `eacute`. Otherwise 0.
char32_t character_of_entity(std::string_view name);

} // namespace igh::io::detail
