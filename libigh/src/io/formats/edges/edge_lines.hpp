#pragma once

// What the first lines of a text say of it as an edge list.

#include "line_splitter.hpp"

#include <array>

namespace igh::io::detail {

std::optional<std::uint64_t> as_count(std::string_view text);

/// The same for a whole number in any spelling, such as pandas's 1.0 and NumPy's 1.0e+00.
std::optional<std::uint64_t> as_whole_number(std::string_view text);

/// The columns of the source and the target, if the fields are a header that names them.
std::optional<std::array<std::size_t, 2>>
ends_in_header(std::vector<std::string_view> const& fields);

/// What the lines have in common.
struct likeness {
    std::size_t preamble = 0; ///< The lines above the list: titles, empty rows, and `sep=,`.
    std::size_t odd_line = 0; ///< The first after those that is no edge, from 1.
    std::size_t rows = 0;     ///< Up to that line, and without the empty ones.
    std::size_t width = 0;
    bool has_header = false;
    bool are_numbers = true; ///< The names, below any header.
    bool are_bits = true;
    bool has_dicts = false;
    bool has_a_path = false;     ///< Some name is a source and a target.
    bool has_odd_header = false; ///< Only the first line has names that are no numbers.

    likeness(std::vector<std::string> const& lines, bool is_told_of_a_header);
};

} // namespace igh::io::detail
