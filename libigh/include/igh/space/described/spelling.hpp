#pragma once

// Architectures as one line of text.
//
//   json         [{"in":[[[0,"conv"]]]},{"op":"pool","in":[[0,1]]}]
//   nb201        |nor_conv_3x3~0|+|none~0|nor_conv_1x1~1|+|skip_connect~0|none~1|nor_conv_3x3~2|
//   nb201-index  11472
//   naslib201    (2, 1, 0, 3, 1, 2)
//   nni201       {"0_1": "conv_3x3", "0_2": "none", "0_3": "skip_connect", "1_2": ...}
//   genotype     Genotype(normal=[('sep_conv_3x3', 0), ...], normal_concat=[2, 3, 4, 5], ...)
//
// NAS-Bench-301's configs, NASLib's compact tuples and NNI's DARTS exports are read as genotypes.

#include <igh/space/described/search_space.hpp>

namespace igh {

std::string_view name(spelling how);

/// Throws input_error, with the choices, for any other text than the name of a spelling.
spelling spelling_named(std::string_view text);

/// Throws input_error, and appends nothing, if the spelling cannot hold the architecture.
void append_spelled(std::string& out, architecture const& a, spelling how);

/// In the architecture's own spelling, by default.
std::string spelled(architecture const& a, std::optional<spelling> how = {});

/// Throws input_error if the spelling cannot hold the architectures of the space.
void check_spelling(search_space const& s, spelling how);

/// The spelling that can be recognized from the start of the text, if any. It is never json,
/// naslib201 or nb201-index, which have no telltale start.
std::optional<spelling> evident_spelling(std::string_view text);

/// Reads an architecture of any size and operations, without a space. `none` is the zero, and
/// `skip_connect` the identity. By default a genotype counts as wiring, and the others as dataflow.
/// Throws input_error, also for json, which needs a space.
architecture parse_architecture(std::string_view text, spelling how,
                                std::optional<sameness> same = {});

/// Reads an architecture of a space, and throws as `as_member` does. By default the text is in its
/// evident spelling, or else in the space's own, or else in json.
architecture parse_architecture(std::string_view text, search_space const& s,
                                std::optional<spelling> how = {});

} // namespace igh
