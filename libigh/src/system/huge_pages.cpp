#include "huge_pages.hpp"

#include <sys/mman.h>

#include <memory>

namespace igh::detail {

void advise_huge_pages([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    // Only pages that lie wholly in the range, so that no memory is taken beyond it.
    if (std::align(huge_page, huge_page, first, bytes) != nullptr)
        ::madvise(first, bytes - bytes % huge_page, MADV_HUGEPAGE);
#endif
}

void advise_use([[maybe_unused]] void* first, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_POPULATE_WRITE
    constexpr std::size_t page = 4096;
    if (bytes >= 8 * page && std::align(page, page, first, bytes) != nullptr)
        ::madvise(first, bytes - bytes % page, MADV_POPULATE_WRITE);
#endif
}

} // namespace igh::detail
