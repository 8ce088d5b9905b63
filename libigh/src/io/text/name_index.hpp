#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igh::io::detail {

/// Numbers texts from 0 as they are first seen. The texts lie end to end and the table is flat,
/// because a node for each name would cost a large graph most of its reading time.
class name_index {
public:
    struct entry {
        std::uint32_t number;
        bool is_new;
    };

    entry insert(std::string_view name);
    std::optional<std::uint32_t> find(std::string_view name) const;

    std::size_t size() const { return ends_.size() - 1; }
    std::size_t bytes() const { return names_.size(); }

    /// Valid until the next insertion.
    std::string_view operator[](std::uint32_t number) const {
        return std::string_view(names_).substr(ends_[number], ends_[number + 1] - ends_[number]);
    }

private:
    struct slot {
        std::uint32_t hash = 0;
        std::uint32_t next_number = 0; // One more than the name's, so that 0 is a free slot.
    };

    std::size_t place_of(std::string_view name, std::uint32_t hash) const;
    void grow();

    std::string names_;
    std::vector<std::size_t> ends_{0};
    std::vector<slot> slots_ = std::vector<slot>(16);
};

} // namespace igh::io::detail
