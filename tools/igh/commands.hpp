#pragma once

#include "cli/program.hpp"

namespace igh::cli {

int enumerate_command(arguments const& given);
int count_command(arguments const& given);
int sample_command(arguments const& given);
int neighbors_command(arguments const& given);
int spaces_command(arguments const& given);
int hash_command(arguments const& given);
int identify_command(arguments const& given);
int dedupe_command(arguments const& given);
int compare_command(arguments const& given);
int diff_command(arguments const& given);
int nearest_command(arguments const& given);
int find_command(arguments const& given);
int blocks_command(arguments const& given);
int convert_command(arguments const& given);
int draw_command(arguments const& given);
int invariants_command(arguments const& given);

} // namespace igh::cli
