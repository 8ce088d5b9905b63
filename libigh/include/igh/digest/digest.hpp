#pragma once

#include <concepts>
#include <string_view>
#include <type_traits>

namespace igh {

template <class Digest>
using digest_value = std::invoke_result_t<Digest&, std::string_view>;

/// A function from a message to a short text, such as a std::string or an array of hex digits.
template <class Digest>
concept digest =
    std::default_initializable<Digest> && std::invocable<Digest&, std::string_view> &&
    std::regular<digest_value<Digest>> && std::totally_ordered<digest_value<Digest>> &&
    requires(digest_value<Digest> const& value) { std::string_view(value.data(), value.size()); };

} // namespace igh
