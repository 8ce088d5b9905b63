#pragma once

#include "cli/program.hpp"

namespace igh::cli {

int enumerate_command(arguments given);
int count_command(arguments given);
int sample_command(arguments given);
int hash_command(arguments given);
int dedupe_command(arguments given);
int compare_command(arguments given);
int convert_command(arguments given);
int draw_command(arguments given);
int invariants_command(arguments given);

} // namespace igh::cli
