#pragma once

#include "io/writer/verbatim/transcript.hpp"
#include "record_parser.hpp"

namespace igh::io::detail {

/// Appends the record's text. If it has an object that can take a member "hash", that member is
/// added or emptied, and its slot in `out` is returned.
hash_slot copy_with_hash_slot(json_record const& found, json_scanner& scan, std::string& out);

} // namespace igh::io::detail
