#pragma once

#include <cstddef>
#include <vector>

namespace igh::detail {

/// Asks the system to back the range with huge pages. It is a hint, and changes no content.
void advise_huge_pages(void* first, std::size_t bytes);

/// `items.resize(size)` for a table that is read or written in no order, and whose old content is
/// not needed. On small pages most accesses to a large one also miss the address translation cache.
template <class Item>
void resize_table(std::vector<Item>& items, std::size_t size) {
    if (size > items.capacity()) [[unlikely]] {
        items = std::vector<Item>();
        items.reserve(size);
        advise_huge_pages(items.data(), size * sizeof(Item));
    }
    items.resize(size);
}

} // namespace igh::detail
