#pragma once

#include "data_content.hpp"
#include "io/reader/input_file.hpp"
#include "keys.hpp"

#include <deque>

namespace igh::io::detail::graphml {

struct datum {
    std::string key;
    std::string text; ///< Or the markup, if the <data> has elements in it.
    std::unique_ptr<xml::yed_graphics> graphics{}; ///< Null unless it is markup.
};

/// A <node> or an <edge>.
struct item {
    std::size_t line = 0;
    std::string id{}; ///< Of an edge, its source.
    std::string target{};
    bool directed = true;
    item const* group = nullptr; ///< The node whose nested graph this one is in.
    std::vector<datum> data{};
    std::vector<std::pair<std::string, std::string>>
        own_attributes{}; ///< Those unknown to GraphML.
};

/// A <graph> as the file has it, with the vertices and edges of the graphs nested in it.
struct graph_element {
    std::size_t line = 0;
    std::string name{};
    std::deque<item> nodes{};
    std::deque<item> edges{};
    std::optional<xml::line_error> fault{};
    bool lacks_a_direction = false; ///< Neither an edge nor its graph says whether it is directed.
    format written_in = format::graphml;

    bool uses_only(key_table const& keys) const;

    /// Makes the file's next record.
    void add_to(input_file& in, key_table const& keys) const;
};

} // namespace igh::io::detail::graphml
