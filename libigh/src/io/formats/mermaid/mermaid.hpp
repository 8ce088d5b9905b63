#pragma once

// Mermaid's flowcharts, as DVC, Nextflow and Snakemake write them, bare or in Markdown's fences.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

verdict recognize_mermaid(opening const& start);
void read_mermaid(input_file& in);

} // namespace igh::io::detail
