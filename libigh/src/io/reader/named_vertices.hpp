#pragma once

#include "intake.hpp"

#include <igh/system/string_table.hpp>

namespace igh::io::detail {

/// Finds vertices by their ids, for a format that declares each vertex once. An id's key is any
/// text that only equal ids share, and its name is what messages show.
class named_vertices {
public:
    /// Call it once for each vertex, in their order.
    void declare(std::string_view key, std::string_view name) {
        if (!keys_.insert(key).is_new)
            throw input_error("the vertex id " + repr(name) + " is repeated");
    }

    std::optional<vertex_id> find(std::string_view key) const { return keys_.find(key); }

    vertex_id end_of_edge(std::string_view key, std::string_view name) const {
        if (auto const v = find(key))
            return *v;
        throw input_error("an edge names the missing vertex " + repr(name));
    }

private:
    name_index keys_;
};

} // namespace igh::io::detail
