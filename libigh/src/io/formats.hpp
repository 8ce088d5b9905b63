#pragma once

// The table of formats. A new format needs an enumerator in <igh/io/format.hpp>, a row in
// formats.cpp, and its own files in the folder of its family.

#include <igh/io/write.hpp>

#include <span>

namespace igh::io::detail {

class input_file;
class text_window;

/// What a recognizer is shown: the file's first line that is neither blank nor a comment.
struct opening {
    std::string line;   ///< Trimmed, never empty, and cut off after 4,096 bytes.
    text_window& text;  ///< The whole file, to look further. Nothing may be dropped.
    std::size_t offset; ///< Of the line.
};

/// The format that fits best reads the file; of equals, the first in the table.
enum class fit { no, possible, likely, certain };

/// What a writer is told besides the record.
struct placement {
    std::uint64_t number; ///< Of the graphs before this one in its file.
    std::string_view hash;
    color_range colors;
};

enum class held_colors { none, integers, any };

/// How a format gives its vertices their colors.
enum class color_origin {
    stated,     ///< Each vertex has its color, or none.
    operations, ///< A cell's list, in which NAS-Bench-101's names stand for numbers.
    spelling,   ///< An architecture's string, whose reader has colored the input and the output.
    attributes, ///< The options choose among attributes, and the order of vertices means nothing.
};

struct format_row {
    format id;
    std::string_view name;
    std::string_view extension{}; ///< A second one, besides the name.

    fit (*recognize)(opening const&) = nullptr; ///< Null if another row's reader finds it.
    void (*read)(input_file&) = nullptr;
    color_origin origin = color_origin::stated;

    void (*append)(std::string&, record const&, placement const&) = nullptr;
    std::string_view (*header)(color_range) = nullptr;
    std::string_view footer{};
    held_colors colors = held_colors::any;
    bool parallel_edges = true;
};

std::span<format_row const> format_table();
format_row const& row_of(format f);

} // namespace igh::io::detail
