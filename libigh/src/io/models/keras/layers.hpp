#pragma once

// What igh knows of Keras's layers and their settings. All of it is part of the hashes of models.

#include "io/formats/json/syntax/value.hpp"

namespace igh::io::detail::keras {

/// A setting that counts from the level `shapes` on.
bool is_for_shapes(std::string_view key);

/// Names, and what only matters to training or to loading.
bool never_counts(std::string_view key);

/// Where a wrapper such as Bidirectional keeps the layers that it applies.
bool leads_to_operators(std::string_view key);

/// Keras's own layers that have neither weights nor a state. To share one changes nothing.
bool is_weightless(std::string_view kind);

/// Most layers take their weights' shapes from the last axis alone. This one may take them from
/// others, or move another axis there.
bool reads_other_axes(json_value layer, json_value config);

} // namespace igh::io::detail::keras
