#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace igh::io::detail {

struct dot_extent {
    std::size_t first = 0; ///< After white space and comments; the end of the text if that is all.
    std::size_t end = 0;
    std::string fault; ///< Why it must not go to Graphviz's parser, if so.
};

/// Finds the first graph in DOT text by its braces, and checks the limits that Graphviz does not.
dot_extent first_dot_graph(std::string_view text);

} // namespace igh::io::detail
