#pragma once

#include <string>
#include <string_view>

namespace igh::io::detail {

/// Appends what NAS-Bench-101 measured of one training run as JSON members, each after a comma,
/// under nasbench's names. `base64` is its protobuf message.
void append_metrics(std::string& fields, std::string_view base64);

} // namespace igh::io::detail
