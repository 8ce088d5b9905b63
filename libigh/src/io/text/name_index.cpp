#include "name_index.hpp"

#include "system/huge_pages.hpp"

namespace igh::io::detail {
namespace {

std::uint32_t hash_of(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

} // namespace

std::size_t name_index::place_of(std::string_view name, std::uint32_t hash) const {
    std::size_t const mask = slots_.size() - 1;
    std::size_t place = hash & mask;
    while (slots_[place].next_number != 0 &&
           (slots_[place].hash != hash || (*this)[slots_[place].next_number - 1] != name))
        place = (place + 1) & mask;
    return place;
}

name_index::entry name_index::insert(std::string_view name) {
    if (2 * size() >= slots_.size())
        grow();
    std::uint32_t const hash = hash_of(name);
    slot& found = slots_[place_of(name, hash)];
    if (found.next_number != 0)
        return {found.next_number - 1, false};
    ends_.push_back(names_.append(name).size());
    found = {hash, static_cast<std::uint32_t>(size())};
    return {found.next_number - 1, true};
}

std::optional<std::uint32_t> name_index::find(std::string_view name) const {
    std::uint32_t const next = slots_[place_of(name, hash_of(name))].next_number;
    return next != 0 ? std::optional(next - 1) : std::nullopt;
}

void name_index::grow() {
    std::vector<slot> larger;
    igh::detail::reset_table(larger, 2 * slots_.size());
    std::size_t const mask = larger.size() - 1;
    for (slot const s : slots_) {
        if (s.next_number == 0)
            continue;
        std::size_t place = s.hash & mask;
        while (larger[place].next_number != 0)
            place = (place + 1) & mask;
        larger[place] = s;
    }
    slots_ = std::move(larger);
}

} // namespace igh::io::detail
