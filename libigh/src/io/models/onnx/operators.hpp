#pragma once

// The color of a node. All of this is part of the hashes of models, and may not change.

#include "constants.hpp"
#include "io/models/model_graph.hpp"

namespace igh::io::detail::onnx {

bool is_commutative(flat_node const& n);

/// Whether the operand stands for an attribute, as the scales of Resize do.
bool is_a_setting(flat_node const& n, std::size_t slot);

/// Whether it is a Dropout that is not in training mode.
bool is_an_idle_dropout(flat_node const& n);

class node_painter {
public:
    node_painter(flat_model const& m, std::span<use const> uses, constant_roles const& roles,
                 model_detail level)
        : model_(m), uses_(uses), roles_(roles), level_(level) {}

    /// The model's inputs must come in their order.
    operation_color operator()(std::uint32_t node);

private:
    void describe_an_end(std::uint32_t node, operation_color& parts);
    void add_constants(std::uint32_t node, operation_color& parts) const;
    void add_attributes(flat_node const& n, operation_color& parts);
    void settle_kernel_shape(flat_node const& n, operation_color& parts) const;
    std::string described(tensor const& t, counts_by what) const;
    std::string const& printed(attribute const& a);

    flat_model const& model_;
    std::span<use const> uses_;
    constant_roles const& roles_;
    model_detail level_;
    type_printer types_;
    std::map<attribute const*, std::string>
        long_attributes_; // A function's may be used many times.
    std::string short_attribute_;
};

} // namespace igh::io::detail::onnx
