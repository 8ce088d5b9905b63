#include "layers.hpp"

#include "calls.hpp"
#include "io/formats/json/member_names.hpp"

#include <re2/re2.h>

namespace igh::io::detail::keras {

bool is_for_shapes(std::string_view key) {
    return is_among(
        key, names("dtype", "batch_shape", "batch_input_shape", "input_shape", "sparse", "ragged"));
}

bool never_counts(std::string_view key) {
    return is_among(key, names("name", "trainable", "seed", "module", "registered_name",
                               "build_config", "shared_object_id")) ||
           key.ends_with("_initializer") || key.ends_with("_regularizer") ||
           key.ends_with("_constraint");
}

bool leads_to_operators(std::string_view key) {
    return is_among(
        key, names("layer", "backward_layer", "layers", "cell", "cells", "class_name", "config"));
}

bool is_weightless(std::string_view kind) {
    static RE2 const known("Activation|(Leaky)?ReLU|ELU|Softmax|"
                           "Add|Subtract|Multiply|Average|Maximum|Minimum|Concatenate|Dot|"
                           "Flatten|Reshape|Permute|RepeatVector|Identity|Masking|"
                           "Rescaling|Resizing|(TFOp)?Lambda|GaussianNoise|"
                           "(Spatial|Alpha|Gaussian)?Dropout(.D)?|"
                           "(Global)?(Max|Average)Pooling.D|(ZeroPadding|Cropping|UpSampling).D");
    return RE2::FullMatch(std::string(kind), known);
}

bool reads_other_axes(json_value layer, json_value config) {
    static RE2 const known("Flatten|Reshape|Permute|Transpose|Swapaxes|Moveaxis|Dot|Matmul|"
                           "Einsum.*|Locally.*|PReLU|TimeDistributed|.*Lambda");
    std::string const kind(text_under(layer, "class_name"));
    bool const is_the_users =
        layer["registered_name"].is_string() && !text_under(layer, "module").starts_with("keras");
    if (is_the_users || RE2::FullMatch(kind, known) ||
        text_under(config, "data_format") == "channels_first")
        return true;
    auto const axis = value_under(config, "axis");
    if (!axis || !kind.ends_with("Normalization"))
        return false;
    std::string const axes = shown(unwrapped(*axis));
    return axes == "1" || axes == "[1]" || axes.find(',') != std::string::npos;
}

} // namespace igh::io::detail::keras
