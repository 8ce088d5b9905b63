#pragma once

#include <igh/io/read.hpp>

#include <functional>
#include <string>
#include <vector>

namespace igh::io::detail {

/// Whether a file of this name is one model or one document, and so cannot be empty.
bool names_a_document(std::string_view path);

/// The models and graph files in a folder and below it, sorted. Hidden ones are left out, and
/// `warn` hears how many others were. Throws input_error if there is none.
std::vector<std::string> graph_files_in(std::string const& folder, read_options const& options,
                                        std::function<void(std::string const&)> const& warn);

} // namespace igh::io::detail
