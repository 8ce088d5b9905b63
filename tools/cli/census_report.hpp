#pragma once

// What igh-verify and igh-mpi print of a census.

#include "internal.hpp"
#include "table.hpp"

namespace igh::cli {

/// Named figures and pairs of graphs, as text for people or as one JSON object.
class report {
public:
    explicit report(bool is_json) : is_json_(is_json) {}

    /// `value` is JSON.
    void figure(std::string const& name, std::string const& value);
    void figure(std::string const& name, std::uint64_t value) {
        figure(name, std::to_string(value));
    }
    void word(std::string const& name, std::string_view value);

    /// In JSON, a list of objects. All cells are numbers, unless the first column has texts.
    void rows(std::string const& name, table const& cells, bool has_a_text_column = false);

    void pair(std::string const& name, std::string const& heading,
              detail::member_pair const& graphs, std::string_view value, bool is_undirected);
    void split(split_report const& splits, std::string const& who, bool is_undirected,
               std::string const& name = "split");

    std::string text() const;

private:
    bool is_json_;
    std::string tables_;
    std::string figures_;
    std::string pairs_;
};

/// A line of jsonl, with the encoding if the member has one.
std::string as_json_line(space_member const& member, std::string_view value, bool is_undirected,
                         std::string name = {});

table census_table(verification const& result);

/// What to say of the invariant. A census proves nothing about the graphs that it has not seen.
std::string verdict_of(verification const& found);

/// All that a census has found, but the table by size.
void add_census(report& out, verification const& result, bool is_undirected,
                bool has_tolerance = false);

} // namespace igh::cli
