#pragma once

// Many messages end in advice, such as "add `prune`". The library names the option as its own
// structs do, and the program around it decides how its users would type that: the command prints
// --prune, and the Python package prune=True.

#include <span>
#include <string>
#include <string_view>

namespace igh::detail {

/// `value` is empty for a switch, and for an option that is only mentioned.
using option_speller = std::string (*)(std::string_view name, std::string_view value);

/// Holds for the whole program. Call it before any thread starts.
void spell_options_with(option_speller speller);

/// For a message. Without a speller, option("color_by", "op") is "`color_by = op`".
std::string option(std::string_view name, std::string_view value = {});

/// The same for an option that takes a list, with one more item after those that it was given.
std::string option_with(std::string_view name, std::span<std::string const> given,
                        std::string_view more);

} // namespace igh::detail
