#pragma once

// The first rows of a table, from which its layout is told.

#include "io/reader/bytes/text_window.hpp"

#include <igh/io/read.hpp>

namespace igh::io::detail {

enum class field_kind {
    empty,
    number,
    text,
    graph,      ///< In a one-line spelling.
    matrix,     ///< A square list of lists.
    operations, ///< A list of names, of integers, or of one-hot rows.
};

struct sampled_field {
    std::string value;
    field_kind kind;
    std::size_t length = 0; ///< Of a list.
    bool has_names = false; ///< A list has texts.

    bool is_data() const { return kind == field_kind::graph || kind == field_kind::matrix; }
};

struct sampled_row {
    std::size_t first;
    std::vector<sampled_field> fields;
    bool is_comment;
};

struct table_sample {
    char delimiter;
    std::vector<sampled_row> rows; ///< Without the empty ones.
};

/// With the delimiter that gives the most graphs, or else the most regular rows. `options.from` may
/// name the graphs' spelling.
table_sample sample_table(text_window& text, read_options const& options);

} // namespace igh::io::detail
