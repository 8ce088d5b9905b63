#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igh::io::detail {

/// Numbers texts from 0 as they are first seen. Reading a large graph is mostly waiting for this
/// table's memory, so it is flat, and a short text is in its slot.
class name_index {
public:
    struct entry {
        std::uint32_t number;
        bool is_new;
    };

    entry insert(std::string_view name);
    std::optional<std::uint32_t> find(std::string_view name) const;

    /// Asks for the memory that a look-up of this name will need.
    void prefetch(std::string_view name) const;

    std::size_t size() const { return ends_.size() - 1; }
    std::size_t bytes() const { return names_.size(); }

    /// Valid until the next insertion.
    std::string_view operator[](std::uint32_t number) const {
        return std::string_view(names_).substr(ends_[number], ends_[number + 1] - ends_[number]);
    }

private:
    /// A name of up to 11 bytes is its own key, with its length last. A longer one has its hash.
    struct slot {
        std::uint64_t low = 0;
        std::uint32_t high = 0;
        std::uint32_t next_number = 0; // One more than the name's, so that 0 is a free slot.
    };

    static slot key_of(std::string_view name);
    std::size_t home_of(slot const& key) const;
    std::size_t place_of(std::string_view name, slot const& key) const;
    void grow();

    std::string names_;
    std::vector<std::size_t> ends_{0};
    std::vector<slot> slots_ = std::vector<slot>(16);
};

} // namespace igh::io::detail
