#include "name_index.hpp"

#include "system/huge_pages.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace igh::io::detail {
namespace {

constexpr std::size_t longest_in_a_slot = 11;

} // namespace

name_index::slot name_index::key_of(std::string_view name) {
    if (name.size() > longest_in_a_slot)
        return {std::hash<std::string_view>()(name), ~std::uint32_t{0}};
    slot key{0, static_cast<std::uint32_t>(name.size()) << 24};
    for (std::size_t i = 0; i < std::min<std::size_t>(name.size(), 8); ++i)
        key.low |= std::uint64_t{static_cast<unsigned char>(name[i])} << 8 * i;
    for (std::size_t i = 8; i < name.size(); ++i)
        key.high |= std::uint32_t{static_cast<unsigned char>(name[i])} << 8 * (i - 8);
    return key;
}

std::size_t name_index::home_of(slot const& key) const {
    std::uint64_t mixed = key.low * 0x9e3779b97f4a7c15 + key.high;
    mixed = (mixed ^ mixed >> 32) * 0xd6e8feb86659fd93;
    return mixed >> (std::countl_zero(slots_.size()) + 1);
}

std::size_t name_index::place_of(std::string_view name, slot const& key) const {
    for (std::size_t place = home_of(key);; place = (place + 1) & (slots_.size() - 1)) {
        slot const& s = slots_[place];
        if (s.next_number == 0 ||
            (s.low == key.low && s.high == key.high &&
             (name.size() <= longest_in_a_slot || (*this)[s.next_number - 1] == name)))
            return place;
    }
}

void name_index::prefetch(std::string_view name) const {
    __builtin_prefetch(&slots_[home_of(key_of(name))]);
}

name_index::entry name_index::insert(std::string_view name) {
    if (8 * size() >= 5 * slots_.size())
        grow();
    slot const key = key_of(name);
    slot& found = slots_[place_of(name, key)];
    if (found.next_number != 0)
        return {found.next_number - 1, false};
    ends_.push_back(names_.append(name).size());
    found = {key.low, key.high, static_cast<std::uint32_t>(size())};
    return {found.next_number - 1, true};
}

std::optional<std::uint32_t> name_index::find(std::string_view name) const {
    std::uint32_t const next = slots_[place_of(name, key_of(name))].next_number;
    return next != 0 ? std::optional(next - 1) : std::nullopt;
}

void name_index::grow() {
    std::vector<slot> const old = std::exchange(slots_, {});
    igh::detail::reset_table(slots_, 2 * old.size());
    for (slot const& s : old) {
        if (s.next_number == 0)
            continue;
        std::size_t place = home_of(s);
        while (slots_[place].next_number != 0)
            place = (place + 1) & (slots_.size() - 1);
        slots_[place] = s;
    }
}

} // namespace igh::io::detail
