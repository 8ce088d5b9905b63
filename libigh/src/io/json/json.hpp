#pragma once

// The formats in JSON. They share one reader, since each record shows its own format.

#include "io/formats.hpp"

namespace igh::io::detail {

fit recognize_json(opening const& start);
void read_json(input_file& in);

void append_jsonl(std::string& out, record const& r, placement const& at);
void append_node_link(std::string& out, record const& r, placement const& at);
void append_nasbench(std::string& out, record const& r, placement const& at);
std::string_view nasbench_header(color_range colors);

} // namespace igh::io::detail
