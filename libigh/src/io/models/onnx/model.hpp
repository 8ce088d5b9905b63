#pragma once

// The messages of onnx.proto, as far as they count. All texts are views of the slim copy.

#include "tensor.hpp"

#include <map>

namespace igh::io::detail::onnx {

struct graph;

struct attribute {
    enum kinds : std::int64_t { // AttributeProto.AttributeType
        a_float = 1,
        an_int,
        a_string,
        a_tensor,
        a_graph,
        floats,
        ints,
        strings,
        tensors,
        graphs,
        a_sparse_tensor,
        sparse_tensors,
        a_type,
        types,
    };

    std::string_view name;
    std::string_view
        reference; ///< In a function: the caller's attribute that takes this one's place.
    std::int64_t kind = 0;
    std::vector<float> numbers;
    std::vector<std::int64_t> integers;
    std::vector<std::string_view> texts; ///< Strings, or TypeProtos.
    std::vector<tensor> constants;
    std::vector<graph> bodies;

    bool is_a_list() const {
        return (kind >= floats && kind <= graphs) || kind == sparse_tensors || kind == types;
    }
};

struct node {
    std::string_view name;
    std::string_view op_type;
    std::string_view domain; ///< Empty for ai.onnx.
    std::string_view overload;
    std::vector<std::string_view> inputs;
    std::vector<std::string_view> outputs;
    std::vector<attribute> attributes;
};

struct declared_value {
    std::string_view name;
    std::string_view type{}; ///< A TypeProto.
};

struct graph {
    std::vector<declared_value> inputs;
    std::vector<declared_value> outputs;
    std::vector<tensor> initializers;
    std::vector<node> nodes;
};

using opsets = std::map<std::string_view, std::int64_t>; ///< The version of each domain.

struct function {
    graph body;
    std::vector<attribute> defaults;
    opsets imports;
};

struct model {
    graph main;
    opsets imports;
    std::map<std::array<std::string_view, 3>, function>
        functions; ///< By domain, name and overload.
};

/// Throws input_error, or one of protozero's exceptions.
model parse_model(std::string_view message, input_file const& in);

/// Prints a TypeProto: float32[?0,3], or sequence[int64]. An unknown extent is a question mark with
/// a number, which extents of one name share. `extents` gets the known ones of a tensor, or -1.
struct type_printer {
    std::vector<std::string_view> unknown{};
    std::vector<std::int64_t> extents{};

    std::string operator()(std::string_view type, std::size_t depth = 0);
};

} // namespace igh::io::detail::onnx
