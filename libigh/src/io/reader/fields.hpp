#pragma once

#include <igh/io/read.hpp>

namespace igh::io::detail {

/// Whether the options leave a graph's colors and edges as they are stated, so that a hash which
/// the file gives may still be right.
bool leaves_the_graph(read_options const& options);

/// Adds members to a record's `fields`, under names that clash neither with each other nor with
/// those that the writers use. A name that would gets a _ before it.
class field_list {
public:
    field_list(record& r, read_options const& options) : record_(r), options_(options) {}

    /// Both are as JSON spells them, the key without its quotes.
    void add(std::string_view key, std::string_view json);

private:
    bool is_taken(std::string const& key, std::string_view json);

    record& record_;
    read_options const& options_;
    std::vector<std::string> few_keys_;
    std::set<std::string> more_keys_;
};

} // namespace igh::io::detail
