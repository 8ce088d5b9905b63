#pragma once

#include "io/attributes/role.hpp"
#include "model.hpp"

#include <deque>

namespace igh::io::detail::onnx {

/// Of the nodes, operands and attributes that inlining may add to those in the file.
inline constexpr std::size_t most_inlined = 1 << 22;

/// What a name stands for.
struct value {
    static constexpr std::uint32_t no_node = UINT32_MAX;

    std::uint32_t node = no_node;
    std::uint32_t output = 0;
    tensor const* constant = nullptr;

    bool is_missing() const { return node == no_node && constant == nullptr; }
};

/// A node, or an input or output of the model or of a body.
struct flat_node {
    enum { operation, input, output } role = operation;
    std::string name{};
    std::string_view
        inside{}; ///< The attributes that hold the bodies around it: "body/then_branch".
    std::vector<value> operands{};
    std::vector<std::uint32_t> ends_of_bodies{}; ///< The inputs and outputs of its own bodies.

    onnx::node const* written = nullptr; ///< Null for an input or an output.
    std::int64_t opset = 0;
    std::vector<std::pair<std::string_view, attribute const*>> attributes{};

    std::size_t position = 0; ///< Of an input or an output.
    std::string_view type{};  ///< Of an input.

    bool is(std::string_view op_type) const {
        return written != nullptr && written->domain.empty() && written->op_type == op_type;
    }
    bool is_one_of(std::string_view list) const {
        return written != nullptr && written->domain.empty() && is_in(list, written->op_type);
    }
    /// For the operators of onnxruntime's optimizer.
    bool is_fused(std::string_view op_type) const {
        return written != nullptr && written->domain == "com.microsoft" &&
               written->op_type == op_type;
    }
    attribute const* find(std::string_view attribute_name) const;
};

/// One graph without functions, Constant nodes, Identity nodes, or names of values. It refers to
/// the model.
struct flat_model {
    std::vector<flat_node> nodes;
    std::deque<tensor> constants{}; // Those that Constant nodes give as lists.
    std::deque<std::string> paths{};
};

/// Throws input_error, with the node, for a name that is not defined once, for a function that
/// calls itself, and past the limits.
flat_model flatten(model const& m);

} // namespace igh::io::detail::onnx
