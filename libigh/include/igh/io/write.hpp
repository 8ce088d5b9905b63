#pragma once

// A file is `header`, then each graph as `append` writes it, then `footer`. The functions keep no
// state, so threads can format different graphs of one file.

#include <igh/graph/small_graph.hpp>
#include <igh/io/format.hpp>
#include <igh/io/record.hpp>

#include <cstdint>
#include <span>
#include <string>

namespace igh::io {

/// What the writer knows beforehand of all colors in a file. GraphML declares one type for its
/// labels, so only `integers` makes them numbers to other programs. Give one value for a whole
/// file.
enum class color_range { any, integers };

std::string_view header(format f, color_range colors = color_range::any);
std::string_view footer(format f);

/// Appends the graph that has `number` others before it in its file. Only jsonl and nasbench hold
/// the hash, and nasbench needs one. Throws input_error, and appends nothing, if the format cannot
/// hold the graph's colors or parallel edges.
void append(std::string& out, format f, record const& r, std::uint64_t number,
            std::string_view hash = {}, color_range colors = color_range::any);

/// The same text for many graphs, much faster. `hashes` is empty or as long as `graphs`.
void append(std::string& out, format f, std::span<small_graph const> graphs, std::uint64_t number,
            std::span<std::string const> hashes = {}, color_range colors = color_range::any);

/// The same for the graphs of architectures. In jsonl each has its spelling as the member
/// "encoding".
void append_architectures(std::string& out, format f, std::span<architecture const> architectures,
                          std::uint64_t number, std::span<std::string const> hashes = {},
                          color_range colors = color_range::any);

/// The JSON member "encoding" of an architecture, after a comma as in record::fields.
std::string encoding_field(architecture const& a);

} // namespace igh::io
