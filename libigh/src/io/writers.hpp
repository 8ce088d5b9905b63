#pragma once

// What the writers share.

#include "formats.hpp"

#include <array>
#include <charconv>

namespace igh::io::detail {

template <class Integer>
void append_number(std::string& out, Integer number) {
    std::array<char, 24> digits{};
    out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// Throws input_error: the format cannot hold `what`.
[[noreturn]] void refuse(format f, std::string const& what);

bool has_parallel_edges(colored_graph const& g);

/// The edges as a format with both kinds of graph gets them. A graph without edges is directed.
struct written_edges {
    explicit written_edges(record const& r);

    bool undirected;
    std::vector<edge> list; ///< An undirected edge is here once.
};

/// The record's vertex names if they are distinct and printable, and else numbers.
std::vector<std::string> usable_names(record const& r);

} // namespace igh::io::detail
