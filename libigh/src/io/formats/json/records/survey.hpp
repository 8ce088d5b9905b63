#pragma once

#include "io/formats/json/syntax/scanner.hpp"

#include <igh/io/read.hpp>

#include <map>

namespace igh::io::detail {

enum class json_shape {
    other,
    graph,
    list,   ///< An array of graphs or of collections.
    keyed,  ///< An object with graphs or collections among its members.
    record, ///< An object that holds one graph, perhaps inside further objects, and no list of
            ///< them.
};

/// What to look for.
struct json_query {
    /// Also the rarer shapes: vertices that list their neighbors, graphs that are keys, cells
    /// with other names, and architectures other than NAS-Bench-201 strings. They are looked for
    /// only in a value that has no graph otherwise, so they never change how such a graph is read.
    bool is_wide = false;
    /// What is left of --column. Nothing is a graph until this is used up.
    std::string_view path{};
    /// Also NAS-Bench-301's configs, and NNI's exports other than a bare nni201. They are looked
    /// for last, since a record may have one beside the genotype that it stands for.
    bool takes_exports = false;
};

struct json_finding {
    json_shape shape = json_shape::other;
    std::size_t length = 0; ///< 0 if the value was not followed to its end.

    // Of an object.
    std::size_t members = 0;
    std::size_t graphs = 0; ///< The members that are graphs or records.
    std::size_t collections = 0;
    std::size_t graph_member = 0; ///< The offset in a record of the member that leads to its graph.
    /// A list of lists that is no pair of a matrix and its operations is just data here. Where all
    /// the graphs are such pairs, it is a broken one.
    bool has_side_tables = false;
    bool has_graph_keys = false;  ///< Its keys are graphs.
    bool is_on_the_path = false;  ///< A member starts the query's path, so no other counts.
    bool lists_neighbors = false; ///< It may be a vertex.
    /// It is a graph by its "children" alone, and so may as well be one vertex among others.
    bool is_a_tree = false;
    bool is_a_vertex_list = false; ///< Of an array that is a graph.

    bool is_collection() const { return shape == json_shape::list || shape == json_shape::keyed; }
};

/// Looks ahead to tell what a JSON value is: a graph, a record, a collection, or none of them.
///
///     {"colors": [0], "edges": []}          a graph
///     {"accuracy": 0.9, "arch": GRAPH}      a record: one graph, and fields beside it
///     [RECORD, RECORD]                      a list
///     {"first": GRAPH, "second": RECORD}    keyed
///
/// An object shows that it is a graph by a member that may come last. The survey waits for that
/// only so long: once it is 1 MiB into a value and has met a collection, the value is a collection
/// too. It remembers the records and collections inside, so each byte is looked at a few times at
/// most.
class json_survey {
public:
    /// `column` is the path of --column. With --from adjacency, no other shape is a graph.
    json_survey(text_window& text, json_scanner& scan, std::string_view column,
                read_options const& options)
        : text_(text),
          scan_(scan),
          column_(column),
          options_(options),
          only_vertex_lists_(options.from == format::adjacency) {}

    /// Of the value at the start of the window, which is nested `depth` deep.
    json_finding look(json_query query, std::size_t depth);

    /// Of a record inside the one that was looked at last, or nothing if the value there is its
    /// graph.
    std::optional<json_finding> inner_record(std::size_t offset) const;

    /// What is left of the path inside the member of this key, or nothing if the key is not on it.
    static std::optional<std::string_view> path_inside(std::string_view path, std::string_view key);

    /// Whether the value here is a list of lists, but not a square matrix of bits with a second
    /// item.
    bool is_a_table_but_no_pair(std::size_t offset);

    /// The offset of the graph in the array at the start of the window, if the array is a row of
    /// one graph and plain values, such as [ARCHITECTURE, 90.5].
    std::optional<std::size_t> graph_in_row(std::size_t depth);

private:
    struct tally;

    json_finding look_at(std::size_t offset, json_query query, std::size_t depth, bool to_its_end);
    json_finding look_at_array(std::size_t offset, json_query query, std::size_t depth,
                               bool to_its_end);
    json_finding look_at_object(std::size_t offset, json_query query, std::size_t depth,
                                bool to_its_end);
    bool makes_a_graph(json_scanner::member const& m, json_query query);
    std::size_t look_at_member(json_scanner::member const& m, std::size_t object, json_query query,
                               std::size_t depth, tally& seen);
    char first_inside(std::size_t offset);
    bool starts_a_matrix(std::size_t offset);
    bool starts_a_pair(std::size_t offset);
    bool starts_with_an_element(std::size_t offset);
    bool starts_keras_layers(std::size_t offset);
    bool starts_an_encoding(std::size_t offset);
    bool starts_an_architecture(std::size_t offset, json_query query);
    std::size_t count_items(std::size_t offset);

    text_window& text_;
    json_scanner& scan_;
    std::string_view column_;
    read_options const& options_;
    bool only_vertex_lists_;
    std::map<std::uint64_t, json_finding> known_; // By their places in the file.
};

} // namespace igh::io::detail
