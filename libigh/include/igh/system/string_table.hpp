#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igh::detail {

/// Numbers up to 2^32 - 1 strings from 0, as they are first seen.
///
/// A hash table that allocates a node for each string misses the cache several times a lookup. Here
/// the strings lie end to end, and a slot has a string's number and `KeyWords` words of its key.
template <std::size_t KeyWords>
class string_table {
public:
    struct entry {
        std::uint32_t number;
        bool is_new;
    };

    entry insert(std::string_view text);
    std::optional<std::uint32_t> find(std::string_view text) const;

    /// Asks for the memory that a lookup of this string will need.
    void prefetch(std::string_view text) const;

    std::size_t size() const { return ends_.size() - 1; }
    std::size_t bytes() const { return texts_.size(); }

    /// Valid until the next insertion.
    std::string_view operator[](std::uint32_t number) const {
        return std::string_view(texts_).substr(ends_[number], ends_[number + 1] - ends_[number]);
    }

private:
    using key = std::array<std::uint32_t, KeyWords>;

    struct slot {
        key of_text{};
        std::uint32_t next_number = 0; // One more than the string's, so that 0 is a free slot.
    };

    static bool is_its_own_key(std::string_view text) {
        return KeyWords > 1 && text.size() < sizeof(key);
    }

    static key key_of(std::string_view text);
    std::size_t home_of(key const& k) const;
    std::size_t place_of(std::string_view text, key const& k) const;
    void grow();

    std::string texts_;
    std::vector<std::size_t> ends_{0};
    std::vector<slot> slots_ = std::vector<slot>(16);
};

/// For the names of vertices. A name of up to 11 bytes is whole in its slot, so finding it takes
/// one access to memory.
using name_index = string_table<3>;

/// For long strings, of which a slot has only a hash, in half the room.
using code_index = string_table<1>;

extern template class string_table<1>;
extern template class string_table<3>;

} // namespace igh::detail
