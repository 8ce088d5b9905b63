#pragma once

// The table of formats. A new format needs an enumerator in <igh/io/format.hpp>, a row in
// formats.cpp, and its own files in the folder of its family.

#include "text/option_names.hpp"

#include <igh/io/read.hpp>
#include <igh/io/write.hpp>

#include <span>

namespace re2 {
class RE2;
}

namespace igh::io::detail {

using igh::detail::option, igh::detail::option_with;

class input_file;
class text_window;

/// What a recognizer is shown: the file's first line that is neither blank nor a comment.
struct opening {
    std::string line;   ///< Trimmed, never empty, and cut off after `longest_line` bytes.
    text_window& text;  ///< The whole file, to look further. Nothing may be dropped.
    std::size_t offset; ///< Of the line.
    read_options const& options;

    static constexpr std::size_t longest_line = 4096;
    static constexpr std::size_t most_lines = 200;
    static constexpr std::size_t most_bytes = 65536;

    /// The first lines of that kind, this one included, within those limits.
    std::vector<std::string> lines() const;

    /// Whether the text from this line on starts with a match, within `longest_line` bytes.
    bool matches(re2::RE2 const& pattern) const;

    /// Lines further down are then the text of some element, whatever they look like.
    bool is_xml() const {
        return line.starts_with("<?") || line.starts_with("<!") ||
               (line[0] == '<' && (line.find("graphml") < 40 || line.find("gexf") < 40));
    }
};

/// How well a format fits a text. Every recognizer sees the same opening, and the format with the
/// best fit reads the file; of equals, the first in the table. A recognizer needs to know of
/// another format only where it would otherwise outbid that one on a text that both can read.
enum class fit {
    no,
    near,     ///< It cannot read the file, but is worth naming in the refusal.
    possible, ///< If nothing else can: `a b` and `b c` are edges, or any words.
    likely,   ///< By the first characters: `{` starts JSON.
    certain,  ///< By whole lines: `p edge 3 2` is DIMACS.
    proven,   ///< By the graphs in it: a table with a column of them, whatever its lines look like.
};

struct verdict {
    fit level = fit::no;
    std::string objection{}; ///< Why it is only near.
};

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
    model,      ///< The level of detail decides.
};

struct format_row {
    format id;
    std::string_view name;
    std::string_view extension{}; ///< A second one, besides the name.

    verdict (*recognize)(opening const&) = nullptr; ///< Null if another row's reader finds it.
    /// For a format that is no text, in place of `recognize`. It is shown the first 16 bytes.
    bool (*has_signature)(std::string_view) = nullptr;
    void (*read)(input_file&) = nullptr;
    color_origin origin = color_origin::stated;

    /// For a format that can spell a graph in a field of a table. A text that is `certain` makes
    /// its column one of graphs, a `likely` one does if --from names the format, and a `possible`
    /// one is tried where a graph has to be. The text is never empty.
    fit (*is_spelled)(std::string_view) = nullptr;
    format (*parse_spelled)(std::string_view, input_file&, record&) = nullptr;
    bool is_never_guessed = false; ///< Only --from chooses it, since its texts could mean anything.

    void (*append)(std::string&, record const&, placement const&) = nullptr;
    std::string_view (*header)(color_range) = nullptr;
    std::string_view footer{};
    held_colors colors = held_colors::any;
    bool parallel_edges = true;
};

std::span<format_row const> format_table();
format_row const& row_of(format f);

/// The format in which a field spells a graph, or null. `from` narrows the choice, unless it is a
/// format that holds others. `must_be_one` is for a field that has to be a graph.
format_row const* spelling_of(std::string_view text, std::optional<format> from,
                              bool must_be_one = false);

} // namespace igh::io::detail
