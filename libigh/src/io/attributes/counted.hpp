#pragma once

// Which attributes are part of a graph when none are chosen: all but names and drawing.
// docs/colors.md has these rules as a table.

#include "attributed_graph.hpp"

namespace igh::detail {

struct counted_columns {
    attribute_table::column* head = nullptr; ///< The color starts with its value.
    std::vector<attribute_table::column*> further;
    /// Shapes and inks. Each counts only if it differs between two items that are otherwise alike.
    std::vector<attribute_table::column*> styles;
};

/// It first clears the values that mean the same as none, such as a weight of 1.
counted_columns find_counted(attributed_graph& g, owner of);

} // namespace igh::detail
