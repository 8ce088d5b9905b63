#include "census_source.hpp"

#include <igh/system/memory.hpp>

namespace igh::detail {

census_source source_of(any_space const& s) {
    s.cursor(); // A space that cannot be listed says why before it is counted.
    return {s.description(), s.listed_size(1, nullptr), [&s] { return s.cursor(); },
            s.is_undirected(), true};
}

void graph_list::add(colored_graph const& g, bool is_undirected) {
    if (++given_ % (1 << 20) == 0)
        require_memory(300 * static_cast<double>(given_), "holding these graphs",
                       "split them by size, and give each part as a file of its own");
    is_undirected_ = is_undirected_ && is_undirected;
    if (merges_ && !classes_.insert(g).is_new)
        return;
    if (auto const small = merges_ ? as_small(g) : std::nullopt)
        small_.push_back(*small);
    else
        large_.push_back(g);
}

census_source graph_list::source(std::string name) const {
    std::size_t const size = small_.size() + large_.size();
    auto const cursor = [this, size] {
        return [this, size, done = std::size_t{0}]() mutable -> next_member {
            if (done < small_.size())
                return {.small = &small_[done++]};
            return {.graph = done < size ? &large_[done++ - small_.size()] : nullptr};
        };
    };
    return {std::move(name), size, cursor, is_undirected_ && size != 0};
}

} // namespace igh::detail
