#pragma once

// Which stored tensors are fixed and which are trained. ONNX does not say, so their uses decide.
// Where a rule must err, it errs toward "fixed". All of this is part of the hashes of models.

#include "flatten.hpp"

namespace igh::io::detail::onnx {

enum class counts_by {
    shape,
    mask, ///< By shape, and by which entries are so low that a Softmax ignores them.
    value,
};

/// A node that an output needs.
struct use {
    bool is_live = false;
    std::uint32_t outputs = 0; ///< Up to the last one that is used.
};

class constant_roles {
public:
    constant_roles(flat_model const& m, std::span<use const> uses);

    /// Of the constant in this slot.
    counts_by of(std::uint32_t node, std::size_t slot) const;

    /// Whether it means something if other nodes have that constant too. Exporters merge tensors
    /// that happen to be equal, as untrained biases and norms are.
    bool can_be_shared(std::uint32_t node, std::size_t slot) const;

    /// Whether this input of the model only ever stands where a weight does.
    bool is_a_weight(std::uint32_t input, std::size_t axes) const;

private:
    /// What becomes of a value in the end, past the operators that only move its items.
    struct fate {
        unsigned kinds = 0;
        unsigned products = 0; ///< How many of the uses multiply it in.
    };

    fate fate_in(std::uint32_t node, std::size_t slot) const;
    fate fate_past_a_layout(std::uint32_t node) const;
    bool meets_data(flat_node const& n, std::size_t slot) const;
    bool adds_a_bias(flat_node const& n) const;
    bool is_quantization(flat_node const& n, std::size_t slot) const;
    flat_node const* source_of(value v) const;

    flat_model const& model_;
    std::vector<bool> follows_an_input_;
    std::vector<fate> fates_;
};

} // namespace igh::io::detail::onnx
