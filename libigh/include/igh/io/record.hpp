#pragma once

#include <igh/graph/parameter.hpp>
#include <igh/io/format.hpp>
#include <igh/space/described/architecture.hpp>
#include <igh/text/safe_text.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace igh::io {

/// A graph with what its file said about it.
struct record {
    colored_graph graph;
    std::string name;                      ///< Empty if the file gives none.
    std::vector<std::string> vertex_names; ///< Empty where vertices have numbers only.
    std::string fields;                    ///< Further JSON members, each after a comma.
    /// What to call it in a report: a JSON record's name, or else "FILE:NAME" or "FILE:NUMBER".
    std::string label;
    std::size_t file = 0;     ///< How many files its reader had opened before this record's.
    std::uint64_t number = 0; ///< In its file, from 1. In a table it is the row's line.
    std::uint64_t serial = 0; ///< Identifies the record to a verbatim_writer.
    /// The NAS-Bench-101 key that the file stores, if the options have left the graph as it was.
    std::string stored_key;
    /// With read_options::marks_repeats, records whose graphs have the same text get the same
    /// number here, from 1. It is 0 if the text got no number.
    std::uint32_t spelling = 0;
    /// An earlier record had the same `spelling`, and this one's graph and fields are left empty.
    bool is_repeat = false;
    /// The choices behind the graph, if it came in a spelling or belongs to a described space.
    std::optional<architecture> encoding;
    /// The file has no directed edge; `graph` has each edge both ways.
    bool undirected = false;
    /// For a neural network, as docs/models.md describes it: how much of it the colors hold.
    std::optional<model_detail> model_level;
    std::vector<parameter> parameters;

    std::string vertex_name(vertex_id v) const {
        return vertex_names.empty() ? std::to_string(v) : vertex_names[v];
    }
};

} // namespace igh::io
