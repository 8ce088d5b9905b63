#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <tuple>
#include <type_traits>
#include <utility>

namespace igh::detail {

/// One piece of memory for several tables of plain items.
///
/// The first use of 2 MB costs ten times as much on small pages as on one huge page. Tables of a
/// few hundred kilobytes are each too small for one, but together they fill it.
class table_block {
public:
    /// Gives up all tables, and returns new ones of these sizes. Their items have no values yet.
    template <class... Items, class... Sizes>
        requires(std::is_trivially_copyable_v<Items> && ...)
    std::tuple<std::span<Items>...> divide(Sizes... sizes) {
        std::byte* next = reserve((padded(sizes * sizeof(Items)) + ...));
        auto const take = [&](std::size_t bytes) -> void* {
            return std::exchange(next, next + padded(bytes));
        };
        return {std::span(static_cast<Items*>(take(sizes * sizeof(Items))), sizes)...};
    }

private:
    struct release {
        std::size_t mapped; // The bytes, or 0 for memory from the heap.
        void operator()(std::byte* first) const;
    };

    static std::size_t padded(std::size_t bytes) { return (bytes + 15) / 16 * 16; }

    std::byte* reserve(std::size_t bytes);

    std::unique_ptr<std::byte, release> memory_{nullptr, {0}};
    std::span<std::byte> usable_;
};

} // namespace igh::detail
