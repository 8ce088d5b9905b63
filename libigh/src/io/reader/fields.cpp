#include "fields.hpp"

#include <algorithm>

namespace igh::io::detail {

bool leaves_the_graph(read_options const& options) {
    return options.ops.empty() && options.op_codes.empty() && options.color_strip.empty() &&
           !options.strip && options.color_by != "none" && options.edge_color_by != "none" &&
           options.zero.empty() && options.identity.empty() && !options.described_space &&
           !options.bounded_space && !options.same;
}

bool field_list::is_taken(std::string const& key, std::string_view json) {
    if (key == "colors" || key == "edges" || (key == "nodes" && json.starts_with('[')) ||
        (key == "name" && !record_.name.empty()) || std::ranges::count(few_keys_, key) != 0)
        return true;
    if (few_keys_.size() == 16)
        return !more_keys_.insert(key).second;
    few_keys_.push_back(key);
    return false;
}

void field_list::add(std::string_view key, std::string_view json) {
    if (key == "hash" &&
        (options_.fields != kept_fields::all || options_.prune || !leaves_the_graph(options_)))
        return;
    std::string name(key);
    // Of very many members with one name, the later ones are told apart by a number.
    for (int tries = 0; is_taken(name, json); ++tries)
        name.insert(0, tries < 3 ? "_" : '_' + std::to_string(record_.fields.size()));
    record_.fields.append(",\"").append(name).append("\":") += json;
}

} // namespace igh::io::detail
