#pragma once

#include <cstddef>
#include <vector>

namespace igh::detail {

inline constexpr std::size_t huge_page = std::size_t{2} << 20;

/// Asks the system to back the range with huge pages. It is a hint, and changes no content.
void advise_huge_pages(void* first, std::size_t bytes);

/// Asks for all pages of the range at once, which is quicker than a fault for each.
void advise_use(void* first, std::size_t bytes);

/// `items.reserve(size)` for a table whose old content is not needed. A large table on small pages
/// takes a fault for each, and most accesses to it miss the address translation cache.
template <class Item>
void reserve_table(std::vector<Item>& items, std::size_t size) {
    if (size > items.capacity()) [[unlikely]] {
        items = std::vector<Item>();
        items.reserve(size);
        advise_huge_pages(items.data(), size * sizeof(Item));
    }
}

/// The same for `items.resize(size)`. The items' values are unspecified.
template <class Item>
void resize_table(std::vector<Item>& items, std::size_t size) {
    if (size > items.capacity()) [[unlikely]] {
        reserve_table(items, size);
        advise_use(items.data(), size * sizeof(Item));
    }
    items.resize(size);
}

/// The same for `items.assign(size, {})`.
template <class Item>
void reset_table(std::vector<Item>& items, std::size_t size) {
    items.clear();
    resize_table(items, size);
}

} // namespace igh::detail
