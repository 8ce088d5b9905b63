#pragma once

// A list or an object that serves as a color is its JSON text without white space. Hashes of such
// colors are released, so these spellings are fixed, and no JSON library has a say in them.

#include <string>
#include <string_view>

namespace igh::detail {

/// A finite number, in the digits of Grisu2. They always read back as the number, but are not
/// always the fewest: 1e23 is 9.999999999999999e+22.
void spell_json_number(std::string& out, double number);

/// With quotes, and with escapes only where JSON requires them.
void spell_json_string(std::string& out, std::string_view text);

} // namespace igh::detail
