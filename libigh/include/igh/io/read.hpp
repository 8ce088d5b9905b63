#pragma once

#include <igh/io/format.hpp>
#include <igh/io/record.hpp>
#include <igh/space/described/search_space.hpp>
#include <igh/space/space.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

namespace igh::io {

/// A file that goes past one of these is refused before the memory is taken.
inline constexpr std::uint64_t max_vertices = 1 << 25;
inline constexpr std::uint64_t max_edges = 1 << 26;
inline constexpr std::size_t max_nesting = 256;
inline constexpr std::size_t max_record_bytes = std::size_t{1} << 31;

/// Which members of a JSON record go into record::fields.
enum class kept_fields {
    none,
    others, ///< Those that do not describe the graph.
    all,    ///< Also a cell's own matrix and operations, and the hash that the record claims.
};

/// What the ends of a link in node-link refer to.
enum class link_ends {
    unknown, ///< The nodes' ids if they can, and else places.
    id,
    place, ///< In the list of nodes, counted from 0.
};

/// What the first line of an edge list is.
enum class edge_list_start {
    unknown, ///< An edge, or an error if it could be something else.
    edge,
    counts, ///< The numbers of vertices and of edges.
    header, ///< The names of the columns, of which the first two are the source and the target.
};

struct read_options {
    std::optional<format> from; ///< By default the content decides.
    bool prune = false;         ///< Any graph. A cell is pruned without this.
    /// Names to color 0, 1, 2, ..., with "input" -1 and "output" -2. By default they are
    /// NAS-Bench-101's, for a cell and for any graph that has no other colors.
    std::vector<std::string> ops;
    std::vector<std::string> op_codes; ///< The name that each integer or one-hot column stands for.
    /// The attributes that make a vertex's color: "op", "op,kernel", "data.op" or "none". By
    /// default all count, but for names and drawing.
    std::string color_by;
    /// The same for edges. An edge with a color becomes a vertex. "port" is the pair of ports.
    std::string edge_color_by;
    kept_fields fields = kept_fields::none;
    std::string color_strip;       ///< An RE2 pattern, whose matches are removed from text colors.
    std::vector<std::string> zero; ///< Vertices of these colors are deleted.
    std::vector<std::string> identity; ///< Each way through these becomes an edge.
    bool strict = false;               ///< What would get a warning is an error.
    bool keep_spelling = false;        ///< In an edge list, 1 and 1.0 are two vertices.
    link_ends links_by = link_ends::unknown;
    /// Where the graph is: a table's column, by its name or its number from 1, or a dotted path in
    /// a JSON record. "MATRIX,OPERATIONS" names the two parts of a cell. By default the content
    /// decides.
    std::string column;
    std::string preferred_column; ///< The column to take if several of a table's hold graphs.
    edge_list_start first_line = edge_list_start::unknown;
    /// Spares the work on a graph whose one-line text has been read before. See record::is_repeat.
    bool marks_repeats = false;
    /// A space from a space file, or one that bounds define. With either, a graph is pruned and
    /// colored as in that space, and is refused if it does not belong there.
    std::optional<search_space> described_space;
    std::optional<space> bounded_space;
    std::optional<sameness> same; ///< For spelled architectures without a described space.
    bool keeps_encodings =
        true; ///< Without record::encoding, NAS-Bench-201 strings are read faster.
    bool expects_dead_vertices = false; ///< A cell is not pruned. What a zero cuts off still is.
    bool keep_dead = false;             ///< Neither is pruned.
    /// The members, or dotted paths, under which each vertex in JSON lists its inputs or its
    /// successors. By default the usual names are tried.
    std::vector<std::string> inputs_by;
    std::vector<std::string> successors_by;
    std::optional<model_detail> detail; ///< For ONNX and Keras; by default `architecture`.
    /// Of a text without a byte-order mark, as iconv names it. By default it is UTF-8, or what the
    /// file declares.
    std::string encoding;
    /// Attributes, and members beside a graph in JSON, that are no part of the graph.
    std::vector<std::string> ignore;
    /// For a verbatim_writer: the JSON lists beside the graphs that have an item for each graph.
    std::vector<std::string> side_lists;
    /// Whether a line of an edge list such as `#a,#b` is a comment. By default it is refused.
    std::optional<bool> comments;
    /// Takes the place of `color_strip`, for another kind of pattern.
    std::function<std::string(std::string const&)> strip;
};

struct read_handlers {
    /// May take the record's contents away, or swap them with an old record's to save allocations.
    std::function<void(record&)> graph;
    /// Optional. It hears once of each kind of text that is passed over and cannot change a graph,
    /// such as a title above a table.
    std::function<void(std::string const&)> warning;
    /// If set, it hears of each broken record or file and reading goes on. Otherwise they throw.
    std::function<void(std::string const&)> broken;
};

class verbatim_writer;

namespace detail {
class intake;
class batch_reader;
} // namespace detail

/// Reads graphs in any format, and hands each to `read_handlers::graph`. Line formats and JSON
/// collections are read in constant memory. Errors are input_error, and start with the file and the
/// line.
class graph_reader {
public:
    /// Throws input_error if the options contradict each other or the pattern is malformed.
    graph_reader(read_options options, read_handlers handlers);
    graph_reader(graph_reader const& other);
    graph_reader& operator=(graph_reader const& other);
    ~graph_reader();

    /// "-" is standard input.
    void read_file(std::string const& path);
    void read_bytes(std::string_view bytes, std::string const& name);

    /// Reads the files as one input: an attribute that the options name may be missing from the
    /// first files, if a later one has it.
    void read_files(std::span<std::string const> paths);

    /// From now on the writer gets the text of all that is read. It must outlive the reading.
    void copy_to(verbatim_writer& writer);

    /// For a summary: the formats met so far and where the colors came from.
    std::string sources() const;

    /// If two of the graphs that were read differ only in attributes that an option can leave out,
    /// a sentence that names both. Otherwise it is empty. The graphs must not be isomorphic.
    std::string narrowing(colored_graph const& a, colored_graph const& b) const;

    /// What the level of detail has left out of the models, as a sentence. Empty if nothing.
    std::string not_covered() const;

private:
    friend class detail::batch_reader;

    std::unique_ptr<detail::intake> intake_;
};

/// All graphs of a file, or of its bytes.
std::vector<record> read_file(std::string const& path, read_options const& options = {});
std::vector<record> read_bytes(std::string_view bytes, read_options const& options = {});

} // namespace igh::io
