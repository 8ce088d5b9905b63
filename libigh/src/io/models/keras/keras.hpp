#pragma once

// Keras models. files.cpp takes the config out of a saved model, calls.hpp reads the arguments of a
// layer's calls, layers.hpp knows the kinds of layer, and config.cpp makes the graph.

#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail {

/// The object with the "layers", or the list of a Sequential's layers, if the value is a model.
std::optional<json_value> keras_config_in(json_value value);

void parse_keras(json_value config, input_file& in, record& r);

/// A digest of a Lambda's code, which Python has marshalled and Keras has spelled in base64. The
/// file, the lines and the names of the function and its variables do not count. Nothing if the
/// text is no such code.
std::optional<std::string> digest_of_python_code(std::string_view base64);

} // namespace igh::io::detail
