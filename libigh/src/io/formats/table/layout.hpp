#pragma once

#include "sample.hpp"

namespace igh::io::detail {

/// Where a table's graphs are: one column, or a matrix column with an operations column.
struct graph_columns {
    std::size_t graph;
    std::optional<std::size_t> operations{};
};

struct table_layout {
    char delimiter = ',';
    std::size_t width = 0;
    std::vector<std::string> header{}; ///< Empty if there is none.
    bool header_is_short = false;      ///< The file has no field for its first name.
    std::size_t header_rows = 0;       ///< pandas writes one for each level of its names.
    std::size_t first = 0;             ///< The offset of the header, or else of the first row.
    bool has_title = false;            ///< Something is written above that.
    std::optional<graph_columns> columns{};
    /// The columns that are named as the keys of a DARTS export, if a row's graph is in those.
    std::vector<std::size_t> choices{};

    /// Whether the table has graphs, though `objection` may say that their column is in doubt.
    bool has_graphs = false;
    /// Half of its rows or more have neither its width nor a graph, like the lines of a log.
    bool is_ragged = false;
    /// Why the table cannot be read. Without this and without `columns`, it is only a header.
    std::string objection{};

    /// For people: its name, or its number from 1.
    std::string name_of(std::size_t column) const;
};

/// Looks at the first rows of the window, which must start at the start of a line.
table_layout find_layout(text_window& text, read_options const& options);

} // namespace igh::io::detail
