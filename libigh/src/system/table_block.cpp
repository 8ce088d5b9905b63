#include "table_block.hpp"

#include "huge_pages.hpp"

#include <sys/mman.h>

#include <new>

namespace igh::detail {

void table_block::release::operator()(std::byte* first) const {
    if (mapped != 0)
        ::munmap(first, mapped);
    else
        ::operator delete(first);
}

std::byte* table_block::reserve(std::size_t bytes) {
    if (bytes <= usable_.size())
        return usable_.data();
    usable_ = {};
    memory_.reset();
    if (bytes < huge_page / 4) { // Too little gain for the memory that would lie idle.
        memory_ = {static_cast<std::byte*>(::operator new(bytes)), {0}};
        usable_ = {memory_.get(), bytes};
        advise_use(usable_.data(), bytes);
        return usable_.data();
    }
    // The heap would not do: a range that once had small pages keeps them.
    std::size_t const size = (bytes + huge_page - 1) / huge_page * huge_page;
    std::size_t mapped = size + huge_page;
    void* first =
        ::mmap(nullptr, mapped, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (first == MAP_FAILED)
        throw std::bad_alloc();
    memory_ = {static_cast<std::byte*>(first), {mapped}};
    usable_ = {static_cast<std::byte*>(std::align(huge_page, size, first, mapped)), size};
    advise_huge_pages(first, size);
    advise_use(first, bytes);
    return usable_.data();
}

} // namespace igh::detail
