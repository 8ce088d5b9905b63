#include "operators.hpp"

#include "io/show/onnx_defaults.hpp"

#include <igh/digest/cryptopp.hpp>

namespace igh::io::detail::onnx {
namespace {

using show::default_row;
using show::stated_defaults;

/// These operators gained an attribute whose default is not what they did before.
constexpr auto earlier_behavior = std::to_array<default_row>({
    {"", "Resize", "coordinate_transformation_mode", 10, "'asymmetric'"},
    {"", "Resize", "nearest_mode", 10, "'floor'"},
    {"", "RoiAlign", "coordinate_transformation_mode", 10, "'output_half_pixel'"},
});

/// The attribute that an operand stands for: in an earlier opset it was one, or it is a setting
/// like Resize's scales, which as a list of floats would pass for a weight. Empty for any other.
std::string_view attribute_in_slot(flat_node const& n, std::size_t slot) {
    if (slot == 0 || n.written == nullptr || !n.written->domain.empty())
        return {};
    struct row {
        std::string_view op_type;
        std::array<std::string_view, 4> names;
    };
    static constexpr auto rows = std::to_array<row>({{"Clip", {"min", "max"}},
                                                     {"DFT", {"", "axis"}},
                                                     {"Dropout", {"ratio"}},
                                                     {"Pad", {"pads", "value"}},
                                                     {"Reshape", {"shape"}},
                                                     {"Resize", {"roi", "scales"}},
                                                     {"Slice", {"starts", "ends", "axes", "steps"}},
                                                     {"Split", {"split"}},
                                                     {"Squeeze", {"axes"}},
                                                     {"TopK", {"k"}},
                                                     {"Unsqueeze", {"axes"}},
                                                     {"Upsample", {"scales"}},
                                                     {"OneHot", {"depth", "values"}}});
    std::string_view const op_type = n.written->op_type;
    if (slot == 1 && (op_type.starts_with("Reduce") || (op_type == "Resize" && n.opset < 11)))
        return op_type == "Resize" ? "scales" : "axes";
    auto const* const found = std::ranges::find(rows, op_type, &row::op_type);
    return found != rows.end() && slot <= found->names.size() ? found->names.at(slot - 1) : "";
}

bool repeats_only(std::string_view list, std::string_view item) {
    while (list.size() > item.size() + 1 && list.substr(1).starts_with(item) &&
           (list[item.size() + 1] == ',' || list[item.size() + 1] == ']'))
        list.remove_prefix(item.size() + 1);
    return list == "]";
}

/// The defaults that the specification gives only in its prose.
bool is_a_default_in_prose(flat_node const& n, operation_color const& parts, std::string_view key,
                           std::string_view text) {
    if (key == "consumed_inputs") // A hint on memory, up to opset 5.
        return true;
    if (key == "auto_pad" && text == "'VALID'") // With ceil_mode, a pool rounds otherwise.
        return std::ranges::count(parts.settings, "ceil_mode",
                                  [](auto const& s) { return s.first; }) == 0;
    if (n.is("GridSample"))
        return key == "mode" && text == "'bilinear'";
    if (n.is_one_of(" Conv ConvTranspose ConvInteger QLinearConv DeformConv MaxPool AveragePool "
                    "LpPool MaxUnpool Col2Im "))
        return (is_in(" strides dilations ", key) && repeats_only(text, "1")) ||
               (is_in(" pads output_padding ", key) && repeats_only(text, "0"));
    if (n.is_one_of(" LSTM GRU RNN "))
        return key == "activations" && repeats_only(text, n.is("LSTM")  ? "'Sigmoid','Tanh','Tanh'"
                                                          : n.is("GRU") ? "'Sigmoid','Tanh'"
                                                                        : "'Tanh'");
    if (n.is("Scan"))
        return (key.ends_with("axes") || key.ends_with("directions")) && repeats_only(text, "0");
    if (n.is("Slice") && key == "axes") {
        std::string first_axes = "[0";
        for (std::ptrdiff_t axis = 1; axis <= std::ranges::count(text, ','); ++axis)
            first_axes += ',' + std::to_string(axis);
        return text == first_axes + ']';
    }
    if (n.is("Split") && key == "num_outputs")
        return std::ranges::count(parts.settings,
                                  std::pair<std::string, std::string>("outputs", text)) != 0;
    return (n.is("Slice") && key == "steps" && repeats_only(text, "1")) ||
           (n.is("Resize") && text == "[]") ||
           (n.is("ConstantOfShape") && (text == "[0]" || text == "float32:[0]")) ||
           (n.written->op_type.starts_with("Reduce") && n.written->domain.empty() &&
            key == "axes" && text == "[]");
}

/// Leaves each attribute that has in effect another value than its default in the last opset.
void settle_defaults(flat_node const& n, operation_color& parts) {
    auto& settings = parts.settings;
    auto const op_of = [](auto const& named) { return std::pair(named.domain, named.op_type); };
    auto const* row = std::ranges::lower_bound(stated_defaults, op_of(*n.written), {}, op_of);
    auto const* const end = std::ranges::upper_bound(stated_defaults, op_of(*n.written), {}, op_of);
    while (row != end) {
        std::string_view const name = row->attribute;
        std::string_view in_effect;
        for (default_row const& earlier : earlier_behavior)
            if (earlier.op_type == row->op_type && earlier.attribute == name)
                in_effect = earlier.text;
        for (; row != end && row->attribute == name; ++row)
            in_effect = row->since <= n.opset ? row->text : in_effect;
        if (n.is("DFT") && name == "axis" &&
            n.opset >= 20) // As an operand, it has another default.
            in_effect =
                n.operands.size() > 2 && n.operands[2].node != value::no_node ? row[-1].text : "-2";
        auto const written = std::ranges::find(
            settings, name, [](auto const& s) { return std::string_view(s.first); });
        if (written == settings.end() && !in_effect.empty() && in_effect != row[-1].text)
            settings.emplace_back(name, in_effect);
        else if (written != settings.end() && written->second == row[-1].text)
            settings.erase(written);
    }
    if (n.is("GridSample")) // Opset 20 has renamed its modes.
        std::ranges::replace(settings, std::pair<std::string, std::string>("mode", "'bicubic'"),
                             std::pair<std::string, std::string>("mode", "'cubic'"));
    auto const all = parts;
    if (n.written->domain.empty())
        std::erase_if(settings, [&](auto const& s) {
            return is_a_default_in_prose(n, all, s.first, s.second);
        });
}

/// Whether a later opset gave the same attributes another meaning. Before opset 13, Softmax works
/// on all axes from `axis` on, and before 21 GroupNormalization scales by group, not by channel.
bool has_an_earlier_meaning(flat_node const& n) {
    attribute const* const axis = n.find("axis");
    return (n.opset < 13 && n.is_one_of(" Softmax LogSoftmax Hardmax ") &&
            (axis == nullptr || axis->integers != std::vector<std::int64_t>{-1})) ||
           (n.opset < 21 && n.is("GroupNormalization"));
}

enum class fitted { no, in_value, in_value_and_shape };

/// The classical models of ai.onnx.ml keep what they have learned in attributes.
fitted how_it_is_fitted(flat_node const& n, std::string_view name) {
    if (n.written->domain != "ai.onnx.ml")
        return fitted::no;
    std::string_view const op_type = n.written->op_type;
    if (op_type.starts_with("TreeEnsemble"))
        return is_in(" aggregate_function post_transform n_targets ", name) ||
                       name.starts_with("classlabels")
                   ? fitted::no
                   : fitted::in_value_and_shape;
    if (op_type.starts_with("SVM") &&
        is_in(" coefficients support_vectors vectors_per_class n_supports ", name))
        return fitted::in_value_and_shape;
    return is_in(" coefficients intercepts rho prob_a prob_b offset scale imputed_value_floats "
                 "imputed_value_int64s ",
                 name)
               ? fitted::in_value
               : fitted::no;
}

} // namespace

bool is_commutative(flat_node const& n) {
    // Up to opset 6, only the second operand could be broadcast.
    attribute const* const broadcast = n.find("broadcast");
    return n.is_one_of(
               " Add Mul Sum Mean Max Min And Or Xor BitwiseAnd BitwiseOr BitwiseXor Equal ") &&
           (broadcast == nullptr || broadcast->integers == std::vector<std::int64_t>{0});
}

bool is_a_setting(flat_node const& n, std::size_t slot) {
    return !attribute_in_slot(n, slot).empty();
}

bool is_an_idle_dropout(flat_node const& n) {
    if (!n.is("Dropout") || n.operands.empty())
        return false;
    if (attribute const* const is_test = n.find("is_test"); n.opset < 7)
        return is_test != nullptr && is_test->integers != std::vector<std::int64_t>{0};
    value const training = n.operands.size() > 2 ? n.operands[2] : value();
    return training.is_missing() ||
           (training.constant != nullptr && training.constant->is_small() &&
            training.constant->printed().find_first_not_of("[0]") == std::string::npos);
}

std::string node_painter::described(tensor const& t, counts_by what) const {
    if (level_ == model_detail::ops)
        return "constant";
    std::string const type =
        level_ >= model_detail::shapes ? name_of_element_type(t.type) + ':' : "";
    if (what == counts_by::value && t.can_be_printed())
        return type + t.printed();
    std::string const text = type + "weight" + printed_integers(t.dims);
    if (what == counts_by::value || level_ >= model_detail::weights)
        return text + '#' + t.digest();
    return what == counts_by::mask && !t.mask().empty() ? text + "&mask#" + t.mask() : text;
}

std::string const& node_painter::printed(attribute const& a) {
    if (auto const known = long_attributes_.find(&a); known != long_attributes_.end())
        return known->second;
    std::vector<std::string> items;
    items.reserve(a.numbers.size() + a.integers.size());
    for (float const number : a.numbers)
        items.push_back(exact_numeral(number));
    for (std::int64_t const number : a.integers)
        items.push_back(std::to_string(number));
    for (std::string_view const text : a.texts)
        items.push_back(a.kind == attribute::a_type || a.kind == attribute::types
                            ? type_printer()(text)
                            : repr(text));
    for (tensor const& t : a.constants)
        items.push_back(described(t, counts_by::value));
    short_attribute_ =
        a.is_a_list() || items.size() != 1 ? bracketed(items, std::identity()) : items[0];
    constexpr std::size_t longest_kept = 1 << 16;
    return short_attribute_.size() <= longest_kept
               ? short_attribute_
               : long_attributes_[&a] = '#' + digest_128(short_attribute_);
}

void node_painter::add_constants(std::uint32_t node, operation_color& parts) const {
    flat_node const& n = model_.nodes[node];
    for (std::size_t slot = 0; slot < n.operands.size(); ++slot) {
        tensor const* const t = n.operands[slot].constant;
        if (t == nullptr) // A wire tells its own slot, and so the slots that are left are empty.
            continue;
        if (std::string_view const name = attribute_in_slot(n, slot);
            !name.empty() && t->can_be_printed()) {
            if (level_ == model_detail::ops)
                continue;
            // OneHot's values give the output its type.
            std::string const text =
                name == "values" ? described(*t, counts_by::value) : t->printed();
            bool const is_one_number = is_in(" k min max value ratio axis ", name) &&
                                       t->dims == std::vector<std::int64_t>{1};
            parts.settings.emplace_back(name,
                                        is_one_number ? text.substr(1, text.size() - 2) : text);
        } else {
            parts.settings.emplace_back(is_commutative(n) ? "in" : "in" + std::to_string(slot),
                                        described(*t, roles_.of(node, slot)));
        }
    }
}

/// Without the attribute, a convolution's kernel has the shape of its weights.
void node_painter::settle_kernel_shape(flat_node const& n, operation_color& parts) const {
    std::size_t const slot = n.is("QLinearConv") ? 3 : 1;
    if (!n.is_one_of(" Conv ConvTranspose ConvInteger QLinearConv DeformConv ") ||
        n.operands.size() <= slot)
        return;
    value weights = n.operands[slot];
    for (int steps = 0; steps < 4 && weights.node != value::no_node; ++steps)
        if (flat_node const& source = model_.nodes[weights.node];
            source.is_one_of(" DequantizeLinear QuantizeLinear Cast ") && !source.operands.empty())
            weights = source.operands[0];
    type_printer declared;
    if (weights.node != value::no_node)
        declared(model_.nodes[weights.node].type);
    auto const& dims = weights.constant != nullptr ? weights.constant->dims : declared.extents;
    if (dims.size() <= 2 || std::ranges::count(std::span(dims).subspan(2), -1) != 0)
        return;
    std::pair<std::string, std::string> const implied{"kernel_shape",
                                                      printed_integers(std::span(dims).subspan(2))};
    if (weights.constant != nullptr) // Its shape counts already.
        std::erase(parts.settings, implied);
    else if (n.find(implied.first) == nullptr)
        parts.settings.push_back(implied);
}

void node_painter::add_attributes(flat_node const& n, operation_color& parts) {
    for (auto const& [name, a] : n.attributes) {
        // An attribute may be called like one of igh's own settings.
        bool const is_taken = is_in(" in inside outputs ", name) ||
                              (name.starts_with("in") &&
                               name.find_first_not_of("0123456789", 2) == std::string::npos);
        std::string key = is_taken ? repr(name) : as_name(name);
        fitted const is = level_ < model_detail::weights ? how_it_is_fitted(n, name) : fitted::no;
        if (is == fitted::no)
            parts.settings.emplace_back(std::move(key), printed(*a));
        else if (is == fitted::in_value)
            parts.settings.emplace_back(
                std::move(key),
                "weight[" + std::to_string(a->numbers.size() + a->integers.size()) + ']');
    }
    settle_defaults(n, parts);
    settle_kernel_shape(n, parts);
    if (has_an_earlier_meaning(n))
        parts.settings.emplace_back("meaning", "earlier");
    if (n.is("HammingWindow") && n.opset >= 29) // Its coefficients were 25/46 and 21/46.
        parts.settings.emplace_back("meaning", "later");
}

/// Of the model itself, and not of a body. A model that is exported without its parameters has
/// them as inputs, whose shapes then count as a weight's would.
void node_painter::describe_an_end(std::uint32_t node, operation_color& parts) {
    flat_node const& n = model_.nodes[node];
    if (level_ == model_detail::all)
        parts.settings.emplace_back("name", repr(n.name));
    if (n.role != flat_node::input)
        return;
    if (level_ >= model_detail::shapes) {
        parts.settings.emplace_back("type", types_(n.type));
    } else if (level_ == model_detail::architecture) {
        type_printer declared;
        declared(n.type);
        if (std::ranges::count(declared.extents, -1) == 0 && !declared.extents.empty() &&
            roles_.is_a_weight(node, declared.extents.size()))
            parts.settings.emplace_back("shape", printed_integers(declared.extents));
    }
}

operation_color node_painter::operator()(std::uint32_t node) {
    flat_node const& n = model_.nodes[node];
    operation_color parts;
    if (!n.inside.empty())
        parts.settings.emplace_back("inside", n.inside);
    add_constants(node, parts);
    if (n.written == nullptr) {
        parts.name =
            (n.role == flat_node::input ? "input " : "output ") + std::to_string(n.position);
        if (n.inside.empty())
            describe_an_end(node, parts);
        return parts;
    }
    auto const& [name, op_type, domain, overload, inputs, outputs, attributes] = *n.written;
    auto const unmistakable = [](std::string_view text) {
        return text.find(':') == std::string::npos ? as_name(text) : repr(text);
    };
    parts.name = (domain.empty() ? "" : unmistakable(domain) + "::") + unmistakable(op_type) +
                 (overload.empty() ? "" : ':' + unmistakable(overload));
    // The number of a Split's outputs decides their size, whether or not they are used.
    auto const named =
        std::ranges::find_if_not(outputs.rbegin(), outputs.rend(), &std::string_view::empty);
    bool const are_optional = n.is_one_of(" MaxPool Dropout LSTM GRU RNN LayerNormalization Unique "
                                          "SoftmaxCrossEntropyLoss Attention ");
    if (auto const count = are_optional ? uses_[node].outputs : outputs.rend() - named; count > 1)
        parts.settings.emplace_back("outputs", std::to_string(count));
    if (level_ == model_detail::all)
        parts.settings.emplace_back("opset", std::to_string(n.opset));
    if (level_ >= model_detail::architecture)
        add_attributes(n, parts);
    return parts;
}

} // namespace igh::io::detail::onnx
