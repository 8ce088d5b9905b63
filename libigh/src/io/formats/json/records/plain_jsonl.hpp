#pragma once

#include "io/reader/input_file.hpp"

namespace igh::io::detail {

/// The tuned path for a line of jsonl as programs write it: "colors" and "edges", and beside them
/// only numbers and simple texts. It skips the survey and simdjson, and is tested equal to them.
class plain_jsonl {
public:
    explicit plain_jsonl(input_file& in);

    /// Reads and drops the line at the start of the window. Returns false, and reads nothing, if
    /// the line is of another kind.
    bool read();

private:
    input_file& in_;
    bool is_allowed_;
    colored_graph graph_;
};

} // namespace igh::io::detail
