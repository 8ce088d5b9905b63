#pragma once

#include "value.hpp"

namespace igh::io::detail {

/// `config` is the object with the "layers", or the list of a Sequential's layers.
void parse_keras(json_value config, input_file& in, record& r);

} // namespace igh::io::detail
