#pragma once

// What the readers of neural networks share: how an operation becomes a color, and a wire an edge.
// Both are part of the hashes of models, and may not change.

#include "io/reader/input_file.hpp"
#include "io/show/color_parts.hpp"

namespace igh::io::detail {

using show::operation_color;

/// A name as it is, or in quotes if it has more than letters, digits and `_.:/>`.
std::string as_name(std::string_view text);

/// Sorts the settings. Names must come from `as_name`, and texts in values from `repr`. A long
/// value is replaced by its digest.
color spelled(operation_color parts);

/// The shortest numeral that reads back as this float, or with a `d` as this double.
std::string exact_numeral(double number);

/// "[1,2]", of items that `spell` gives.
template <class Items, class Spell>
std::string bracketed(Items const& items, Spell spell) {
    std::string text = "[";
    for (auto const& item : items)
        text.append(text.size() > 1 ? "," : "") += spell(item);
    return text + ']';
}

/// An edge from one of the source's outputs to an operand of the target. `operand` is empty for the
/// first, and where their order does not count. Any edge but that from a first output to such an
/// operand runs through a vertex with an edge's color, such as `out1 in2`.
void add_wire(record& r, vertex_id source, std::size_t output, vertex_id target,
              std::string const& operand);

/// Adds a vertex with a wire to each operand that has one and the same weight.
void add_shared_weight(record& r, std::string name, std::span<parameter const> uses);

} // namespace igh::io::detail
