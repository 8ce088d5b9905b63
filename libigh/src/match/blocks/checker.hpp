#pragma once

#include <igh/match/blocks.hpp>

#include <span>

namespace igh::detail {

/// Whether the blocks are all that find_blocks promises. It uses no code of the search.
bool are_blocks_of(colored_graph const& g, std::span<block const> blocks);

} // namespace igh::detail
