#pragma once

// Each family of spellings has a file. A writer throws input_error with what it cannot hold.

#include "literal.hpp"

#include <igh/architecture/spelling.hpp>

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

architecture parse_nb201(std::string_view text, sameness same);
architecture parse_naslib201(std::string_view text, sameness same);
architecture parse_nni201(literal const& object, sameness same);
/// From a call, or an object with the same fields.
architecture parse_genotype(literal const& genotype, sameness same);
architecture parse_json_spelling(literal const& value, search_space const& s);

void append_nb201(std::string& out, architecture const& a);
void append_naslib201(std::string& out, architecture const& a);
void append_nni201(std::string& out, architecture const& a);
void append_genotype(std::string& out, architecture const& a);
void append_json_spelling(std::string& out, architecture const& a);

/// Whether a key of an object names an edge as NNI does, such as "0_2".
bool is_nni201_key(std::string_view key);

} // namespace igh::detail
