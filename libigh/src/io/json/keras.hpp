#pragma once

#include "value.hpp"

namespace igh::io::detail {

/// Whether a config with "inbound_nodes" is read as `keras`. By default it is `adjacency`, as it
/// was before that format came.
inline bool prefers_keras(read_options const& options) {
    return options.from ? options.from == format::keras : options.detail.has_value();
}

/// `config` is the object with the "layers", or the list of a Sequential's layers.
void parse_keras(json_value config, input_file& in, record& r);

} // namespace igh::io::detail
