#pragma once

#include <igh/io/write.hpp>

#include <array>
#include <charconv>

namespace igh::io::detail {

template <class Integer>
void append_number(std::string& out, Integer number) {
    std::array<char, 24> digits{};
    out.append(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
}

/// Throws input_error: the format cannot hold `what`.
[[noreturn]] void refuse(format f, std::string const& what);

void require_integer_colors(format f, colored_graph const& g);
void require_simple_edges(format f, colored_graph const& g);
bool has_parallel_edges(colored_graph const& g);

/// The record's vertex names if they are distinct and printable, and else numbers.
std::vector<std::string> usable_names(record const& r);

void append_jsonl(std::string& out, record const& r, std::string_view hash);
void append_nasbench(std::string& out, colored_graph const& g, std::uint64_t number,
                     std::string_view hash);
void append_node_link(std::string& out, record const& r);
void append_dot(std::string& out, record const& r);
void append_graphml(std::string& out, record const& r, std::uint64_t number);
void append_digraph6(std::string& out, colored_graph const& g);
void append_vcolg(std::string& out, colored_graph const& g);

extern std::string_view const graphml_header;

/// A DOT string with this text: as a name, or as a label that Graphviz shows as it is.
std::string dot_name(std::string_view text);
std::string dot_label(std::string_view text);

} // namespace igh::io::detail
