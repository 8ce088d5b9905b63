#include "huge_pages.hpp"

#include <igh/error.hpp>
#include <igh/system/string_table.hpp>

#include <bit>
#include <utility>

namespace igh::detail {

/// A short string's key is its bytes, with its length in the last. Any other key is a hash, and
/// in a key of several words all bits of the last word are then set.
template <std::size_t KeyWords>
auto string_table<KeyWords>::key_of(std::string_view text) -> key {
    key k{};
    if (is_its_own_key(text)) {
        k.back() = static_cast<std::uint32_t>(text.size()) << 24;
        for (std::size_t i = 0; i < text.size(); ++i)
            k[i / 4] |= std::uint32_t{static_cast<unsigned char>(text[i])} << 8 * (i % 4);
    } else {
        k.fill(~std::uint32_t{0});
        k[0] = static_cast<std::uint32_t>(std::hash<std::string_view>()(text));
    }
    return k;
}

template <std::size_t KeyWords>
std::size_t string_table<KeyWords>::home_of(key const& k) const {
    std::uint64_t mixed = 0;
    for (std::uint32_t const word : k)
        mixed = (mixed + word) * 0x9e3779b97f4a7c15;
    mixed = (mixed ^ mixed >> 32) * 0xd6e8feb86659fd93;
    return mixed >> (std::countl_zero(slots_.size()) + 1);
}

template <std::size_t KeyWords>
std::size_t string_table<KeyWords>::place_of(std::string_view text, key const& k) const {
    for (std::size_t place = home_of(k);; place = (place + 1) & (slots_.size() - 1)) {
        slot const& s = slots_[place];
        std::uint32_t differing = 0;
        for (std::size_t i = 0; i < KeyWords; ++i)
            differing |= s.of_text[i] ^ k[i];
        if (s.next_number == 0 ||
            (differing == 0 && (is_its_own_key(text) || (*this)[s.next_number - 1] == text)))
            return place;
    }
}

template <std::size_t KeyWords>
void string_table<KeyWords>::prefetch(std::string_view text) const {
    __builtin_prefetch(&slots_[home_of(key_of(text))]);
}

template <std::size_t KeyWords>
auto string_table<KeyWords>::insert(std::string_view text) -> entry {
    if (8 * size() >= 5 * slots_.size())
        grow();
    key const k = key_of(text);
    slot& found = slots_[place_of(text, k)];
    if (found.next_number != 0)
        return {found.next_number - 1, false};
    if (size() == UINT32_MAX)
        throw limit_error("a set may have 2^32 - 1 members");
    ends_.push_back(texts_.append(text).size());
    found = {k, static_cast<std::uint32_t>(size())};
    return {found.next_number - 1, true};
}

template <std::size_t KeyWords>
std::optional<std::uint32_t> string_table<KeyWords>::find(std::string_view text) const {
    std::uint32_t const next = slots_[place_of(text, key_of(text))].next_number;
    return next != 0 ? std::optional(next - 1) : std::nullopt;
}

template <std::size_t KeyWords>
void string_table<KeyWords>::grow() {
    std::vector<slot> const old = std::exchange(slots_, {});
    reset_table(slots_, 2 * old.size());
    for (slot const& s : old) {
        if (s.next_number == 0)
            continue;
        std::size_t place = home_of(s.of_text);
        while (slots_[place].next_number != 0)
            place = (place + 1) & (slots_.size() - 1);
        slots_[place] = s;
    }
}

template class string_table<1>;
template class string_table<3>;

} // namespace igh::detail
