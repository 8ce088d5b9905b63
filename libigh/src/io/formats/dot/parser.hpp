#pragma once

#include "io/reader/intake.hpp"

namespace igh::io::detail::dot {

struct heading {
    std::string name;
    std::string charset;
    std::string split_number; ///< See lexer::split_number. Empty if there is none.
    std::size_t split_offset = 0;
};

/// Parses one whole graph, with the grammar and the meaning that Graphviz gives it. If `into` is
/// null, the graph is only checked: its syntax, and the number of edges that it asks for. A fault
/// in the grammar is a syntax_error.
///
/// The time is linear in the text and the edges made, and only subgraphs recurse.
heading parse(std::string_view text, attributed_graph* into);

} // namespace igh::io::detail::dot
