#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace igh::io::detail {

/// JSON for a value as Python prints it: with single quotes, tuples, True and None, and NumPy's
/// `array([[0., 1.]], dtype=…)` or `[[0 1]]`. JSON itself comes back without its white space.
/// Throws input_error if the text is neither.
std::string python_as_json(std::string_view text);

/// The same for a list, and nothing for any other text.
std::optional<std::string> python_list_as_json(std::string_view text);

} // namespace igh::io::detail
