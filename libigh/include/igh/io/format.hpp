#pragma once

#include <igh/space/described/architecture.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace igh::io {

enum class format {
    jsonl,
    nasbench,
    cell,
    nb201,
    node_link,
    dot,
    graphml,
    digraph6,
    graph6,
    vcolg,
    none,
    table,
    adjacency,
    edge_list,
    dimacs,
    sparse6,
    tfrecord,
    naslib201,
    nni201,
    genotype,
    encoding, ///< An architecture in the JSON spelling of its space.
    gml,
    gexf,
    mermaid,
    matrix,
    edge_index,
    tu,
    onnx,
    keras,
    nb201_index,
    nb101_bits,
    gspan,
};

/// How much of a neural network counts. Each level includes those before it.
enum class model_detail {
    ops,          ///< The operators and their wiring.
    architecture, ///< All that training leaves alone: attributes, fixed tensors, weights' shapes.
    shapes,       ///< Element types, and the shapes of the inputs.
    weights,      ///< The values of all tensors.
    all,          ///< The names of inputs and outputs, and the versions of operators.
};

std::string_view name(format f);
std::string_view name(model_detail level);

/// These throw input_error, with the choices, for a name that cannot be read or written.
format readable_format(std::string_view name);
format writable_format(std::string_view name);

/// The names that readable_format and writable_format accept, with commas between.
std::string readable_formats();
std::string writable_formats();

/// The writable format that a file's extension suggests, in any case. ".json" suggests none.
std::optional<format> format_of_extension(std::string_view path);

/// The spelling that a format writes, if it writes architectures and not graphs.
std::optional<spelling> spelling_written_by(format f);

/// The extension in lower case, without its dot.
std::string extension_of(std::string_view path);

} // namespace igh::io
