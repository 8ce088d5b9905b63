#pragma once

#include <igh/space/space.hpp>

#include <cstdint>

namespace igh {

/// `count(s)`, for callers that go on to list the space and need no big integer. A space with more
/// than 2^64 - 1 graphs is given as that many.
std::uint64_t listed_size(space const& s);

/// The number of graphs that for_each_ordered_graph visits, capped likewise.
std::uint64_t ordered_size(space const& s);

} // namespace igh
