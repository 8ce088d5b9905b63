#pragma once

// Each family of spellings has a file. A writer throws input_error with what it cannot hold.

#include "text/literal.hpp"

#include <igh/space/described/spelling.hpp>

namespace igh::detail {

/// Gathers an architecture that comes without a space, and its operations as they appear.
class architecture_builder {
public:
    architecture_builder(spelling how, sameness same, std::vector<std::string> inputs,
                         std::vector<std::string> cells = {});

    void begin_cell() { cells_.emplace_back(); }

    /// Returns the node's number.
    std::size_t begin_node(join_kind join = join_kind::sum);

    /// An empty name is no operation.
    void add_link(std::size_t source, std::string_view op);

    architecture finish();

private:
    vocabulary words_;
    std::vector<cell_encoding> cells_;
};

architecture_builder genotype_builder(sameness same);

/// What a name means in an architecture that comes without a space.
operation operation_named(std::string_view name, spelling how);

architecture parse_nb201(std::string_view text, sameness same);
architecture parse_naslib201(std::string_view text, sameness same);
architecture parse_nb201_index(std::string_view text, sameness same);
architecture parse_nni201(literal const& object, sameness same);
/// From a call, an object with the same fields, or what the next two take.
architecture parse_genotype(literal const& genotype, sameness same);
architecture parse_naslib301(literal const& cells, sameness same);
/// From a config of NAS-Bench-301 or an export of NNI. Other keys, such as "width", do not count.
architecture parse_darts_export(literal const& object, sameness same);
architecture parse_json_spelling(literal const& value, search_space const& s);

void append_nb201(std::string& out, architecture const& a);
void append_naslib201(std::string& out, architecture const& a);
void append_nb201_index(std::string& out, architecture const& a);
void append_nni201(std::string& out, architecture const& a);
void append_genotype(std::string& out, architecture const& a);
void append_json_spelling(std::string& out, architecture const& a);

/// NNI puts a module's label before its keys: "cell/0_2" and "cell__0_2" give "0_2".
std::string_view without_nni_scope(std::string_view key);

/// Whether a key of an object names an edge as NNI does, such as "0_2", without a scope.
bool is_nni201_key(std::string_view key);

/// Whether parse_darts_export reads the member with this key.
bool is_darts_export_key(std::string_view key);

inline constexpr std::size_t nb201_cells = 15625;

/// A cell's rank is its place in NAS-Bench-201's list before the shuffle, and its index after.
std::size_t nb201_rank_of(std::size_t index);
std::size_t nb201_index_of(std::size_t rank);

} // namespace igh::detail
