#include "constants.hpp"

namespace igh::io::detail::onnx {
namespace {

/// The kinds of a fate.
enum : unsigned {
    setting = 1, // A choice, a threshold or an exponent.
    sine = 2,
    cosine = 4,
    multiplied = 8, // Item by item, into the data.
    softmax = 16,
    weight = 32, // An operand of a convolution, a matrix product or a norm.
    matrix = 64, // A weight only if it has two axes. A stack of matrices is data.
    other = 128,
};

constexpr std::string_view layouts = " Cast CastLike Expand Flatten Gather Reshape Slice Squeeze "
                                     "Tile Transpose Unsqueeze ";
constexpr std::string_view products = " Conv ConvTranspose DeformConv ConvInteger MatMul Gemm "
                                      "MatMulInteger Einsum ";

bool takes_a_weight(flat_node const& n, std::size_t slot) {
    if (n.is_one_of(" LSTM GRU RNN "))
        return slot >= 1 && slot <= 3;
    return slot > 0 && n.written != nullptr &&
           (n.is_one_of(products) || n.is("PRelu") || n.is_fused("FusedConv") ||
            n.is_fused("FusedGemm") || n.written->op_type.ends_with("Normalization"));
}

/// Fused operators that take RoPE's tables.
bool takes_angles(flat_node const& n, std::size_t slot) {
    return (n.is("RotaryEmbedding") && slot > 0) || (n.is_fused("RotaryEmbedding") && slot > 1) ||
           (n.is_fused("GroupQueryAttention") && (slot == 7 || slot == 8));
}

bool takes_a_mask(flat_node const& n, std::size_t slot) {
    return n.is_one_of(" Softmax LogSoftmax ") || (n.is("Attention") && slot == 3) ||
           ((n.is_fused("Attention") || n.is_fused("MultiHeadAttention")) && slot == 5);
}

/// An extent of 1 only serves broadcasting.
bool is_a_table(tensor const& t) {
    return std::ranges::count_if(t.dims, [](std::int64_t extent) { return extent > 1; }) > 1;
}

} // namespace

constant_roles::constant_roles(flat_model const& m, std::span<use const> uses)
    : model_(m), follows_an_input_(m.nodes.size()), fates_(m.nodes.size()) {
    std::vector<std::uint32_t> users(m.nodes.size());
    for (std::uint32_t n = 0; n < m.nodes.size(); ++n)
        for (value const v : m.nodes[n].operands)
            if (uses[n].is_live && v.node != value::no_node)
                ++users[v.node];
    std::vector<std::uint32_t> order; // Each node after its users. A cycle is refused later.
    for (std::uint32_t n = 0; n < m.nodes.size(); ++n)
        if (uses[n].is_live && users[n] == 0)
            order.push_back(n);
    for (std::size_t i = 0; i < order.size(); ++i)
        for (value const v : m.nodes[order[i]].operands)
            if (v.node != value::no_node && --users[v.node] == 0)
                order.push_back(v.node);

    for (auto n = order.rbegin(); n != order.rend(); ++n) {
        flat_node const& node = m.nodes[*n];
        follows_an_input_[*n] = node.role == flat_node::input || !node.ends_of_bodies.empty() ||
                                meets_data(node, SIZE_MAX);
    }
    for (std::uint32_t const n : order) {
        for (std::size_t slot = 0; slot < m.nodes[n].operands.size(); ++slot) {
            if (value const v = m.nodes[n].operands[slot]; v.node != value::no_node) {
                fate const found = fate_in(n, slot);
                fates_[v.node].kinds |= found.kinds;
                fates_[v.node].products = std::min(fates_[v.node].products + found.products, 2U);
            }
        }
    }
}

flat_node const* constant_roles::source_of(value v) const {
    return v.node != value::no_node ? &model_.nodes[v.node] : nullptr;
}

/// Whether an operand in another slot depends on the model's inputs.
bool constant_roles::meets_data(flat_node const& n, std::size_t slot) const {
    for (std::size_t i = 0; i < n.operands.size(); ++i)
        if (i != slot && source_of(n.operands[i]) != nullptr &&
            follows_an_input_[n.operands[i].node])
            return true;
    return false;
}

/// Whether it adds to a product with a weight. A quantized product is cast and scaled before.
bool constant_roles::adds_a_bias(flat_node const& n) const {
    auto const is_a_layer = [&](value v) {
        flat_node const* from = source_of(v);
        if (from != nullptr && from->is("Mul"))
            for (value const factor : std::span(from->operands))
                if (auto const* const cast = source_of(factor);
                    cast != nullptr && cast->is("Cast") && !cast->operands.empty())
                    from = source_of(cast->operands[0]);
        return from != nullptr && from->is_one_of(products) && from->operands.size() > 1 &&
               (source_of(from->operands[1]) == nullptr ||
                !follows_an_input_[from->operands[1].node]);
    };
    return n.is("Add") && std::ranges::any_of(n.operands, is_a_layer);
}

/// An embedding is looked up by Gather, and may then meet any operator. A fixed table that is
/// looked up is RoPE's, which multiplies both queries and keys, or else a mask.
constant_roles::fate constant_roles::fate_past_a_layout(std::uint32_t node) const {
    fate found = fates_[node];
    flat_node const& n = model_.nodes[node];
    if (n.is("Gather") && (found.kinds != multiplied || found.products < 2) && meets_data(n, 0))
        found = {(found.kinds & softmax) | weight | matrix};
    return found;
}

constant_roles::fate constant_roles::fate_in(std::uint32_t node, std::size_t slot) const {
    flat_node const& n = model_.nodes[node];
    unsigned const later = fates_[node].kinds;
    if (n.is("Concat") || (slot == 0 && n.is_one_of(layouts)))
        return fate_past_a_layout(node);
    if (n.is("Shape"))
        return {};
    if (n.is_one_of(" Sin Cos "))
        return {n.is("Sin") ? sine : cosine};
    // Frequencies lead to both a sine and a cosine. Those of a trained activation lead to one.
    if ((later & (sine | cosine)) == (sine | cosine) && n.is_one_of(" MatMul Einsum Mul Div "))
        return {sine | cosine};
    if (takes_a_mask(n, slot))
        return {softmax};
    unsigned const passed =
        n.is_one_of(" Add Sub Sum Max Min Where Mul Div Tanh ") ? later & softmax : 0;
    if (n.is_one_of(" Where Max Min Less LessOrEqual Greater GreaterOrEqual Equal ") ||
        (n.is("Pow") && (slot == 1 || meets_data(n, 0))) ||
        (n.is_one_of(" ScatterND ScatterElements ") && slot == 2) || takes_angles(n, slot))
        return {setting | passed};
    if (n.is("Mul") && meets_data(n, slot))
        return {multiplied | passed, 1};
    if (slot > 0 && n.is_one_of(" MatMul MatMulInteger Einsum "))
        return {weight | matrix};
    return {takes_a_weight(n, slot) || adds_a_bias(n) ? weight | passed : other | passed};
}

/// Whether the slot has a scale, a zero point or quantized weights, however small.
bool constant_roles::is_quantization(flat_node const& n, std::size_t slot) const {
    if (n.written == nullptr)
        return false;
    std::string_view const domain = n.written->domain;
    std::string_view const op_type = n.written->op_type;
    if (is_in(" qonnx.custom_op.general finn.custom_op.general onnx.brevitas ", domain))
        return slot < (is_in(" Quant IntQuant Trunc ", op_type) ? 3 // Then come numbers of bits.
                       : op_type.ends_with("Quant")             ? 2
                                                                : 0U);
    if (n.is("Mul"))
        return std::ranges::any_of(n.operands, [&](value v) {
            return source_of(v) != nullptr && v.output == 1 &&
                   source_of(v)->is("DynamicQuantizeLinear");
        });
    return (domain.empty() || domain == "com.microsoft") &&
           (op_type.starts_with("QLinear") ||
            is_in(" QuantizeLinear DequantizeLinear MatMulInteger ConvInteger QGemm QAttention "
                  "QEmbedLayerNormalization DynamicQuantizeMatMul DynamicQuantizeLSTM "
                  "MatMulIntegerToFloat MatMulNBits ",
                  op_type));
}

counts_by constant_roles::of(std::uint32_t node, std::size_t slot) const {
    flat_node const& n = model_.nodes[node];
    tensor const& t = *n.operands[slot].constant;
    if (is_quantization(n, slot))
        return counts_by::shape;
    unsigned const kinds = fate_in(node, slot).kinds;
    bool const is_a_number = t.is_floating() && t.items() == 1;
    if (t.is_small() || t.is_discrete() || (kinds & (setting | sine | cosine)) != 0 ||
        (is_a_number && (kinds & weight) == 0) ||
        (t.is_floating() && is_a_table(t) && (kinds & ~softmax) == multiplied))
        return counts_by::value;
    bool const is_a_bias = (kinds & weight) != 0 && !is_a_table(t);
    return t.is_floating() && (kinds & softmax) != 0 && !is_a_bias ? counts_by::mask
                                                                   : counts_by::shape;
}

bool constant_roles::can_be_shared(std::uint32_t node, std::size_t slot) const {
    flat_node const& n = model_.nodes[node];
    tensor const& t = *n.operands[slot].constant;
    return (is_a_table(t) || (t.dims.size() > 1 && slot == 1 && n.is_one_of(products))) &&
           !n.is("Shape") && of(node, slot) != counts_by::value;
}

bool constant_roles::is_a_weight(std::uint32_t input, std::size_t axes) const {
    return (fates_[input].kinds & ~softmax & ~(axes == 2 ? matrix : 0U)) == weight;
}

} // namespace igh::io::detail::onnx
