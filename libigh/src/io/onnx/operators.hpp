#pragma once

// The color of a node. All of this is part of the hashes of models, and may not change.

#include "flatten.hpp"
#include "io/model_graph.hpp"

namespace igh::io::detail::onnx {

bool is_commutative(flat_node const& n);

/// Whether it is a Dropout that is not in training mode.
bool is_an_idle_dropout(flat_node const& n);

class node_painter {
public:
    node_painter(flat_model const& m, model_detail level) : model_(m), level_(level) {}

    /// The model's inputs must come in their order.
    operation_color operator()(flat_node const& n);

private:
    void add_constants(flat_node const& n, operation_color& parts) const;
    void add_attributes(flat_node const& n, operation_color& parts);
    void settle_kernel_shape(flat_node const& n, operation_color& parts) const;
    bool takes_weights(flat_node const& n) const;
    std::string described(tensor const& t, bool by_value) const;
    std::string const& printed(attribute const& a);

    flat_model const& model_;
    model_detail level_;
    type_printer types_;
    std::map<attribute const*, std::string>
        long_attributes_; // A function's may be used many times.
    std::string short_attribute_;
};

} // namespace igh::io::detail::onnx
