#pragma once

// A search space that a file describes. docs/spaces.md defines the file.

#include <igh/space/described/architecture.hpp>

#include <optional>
#include <span>

namespace igh {

/// Some incoming edges of a node, which are chosen independently of the others.
struct edge_group {
    enum class amount { all, any, exactly };

    std::vector<std::uint16_t> sources; ///< Ascending.
    bool only_unused = false;           ///< Of the sources, those that no earlier node has picked.
    amount pick = amount::all;
    unsigned count = 0; ///< How many to pick. This and `repeat` apply only to `exactly`.
    bool repeat = false;
    std::vector<operation_id> ops{no_operation};
};

struct node_rule {
    std::vector<operation_id> ops{no_operation};
    join_kind join = join_kind::sum;
    std::vector<edge_group> groups;
};

/// Bounds on the sum of the operations' costs over the vertices of an architecture's graph.
struct cost_limit {
    std::vector<std::uint64_t> costs; ///< Of each operation of the vocabulary.
    std::uint64_t min = 0;
    std::optional<std::uint64_t> max;
    std::optional<std::size_t> cell; ///< By default the sum runs over all cells.
};

/// Each cell of an architecture follows the same rules. Get one from the functions below, which
/// check that the parts fit together.
struct search_space {
    std::string name; ///< For messages.
    std::shared_ptr<vocabulary const> words;
    std::vector<node_rule> nodes;
    std::optional<std::size_t> max_edges; ///< Of a cell's graph.
    bool drops_empty = false;             ///< A cell with no path to its output is left out.
    std::vector<cost_limit> limits{};
};

/// A space file that comes with igh.
struct preset {
    std::string_view name;
    std::string_view text;
};

/// In the order of their names.
std::span<preset const> presets();

/// Reads the text of a space file. `same` overrides the file's own. Throws input_error, which
/// starts with "NAME:LINE:COLUMN: ".
search_space parse_space(std::string_view text, std::string const& name,
                         std::optional<sameness> same = {});

/// The same for a preset of this name, for a text that starts as a JSON object, or else for the
/// file at this path.
search_space load_space(std::string const& name_or_path, std::optional<sameness> same = {});

/// For messages: "darts, wiring".
std::string describe(search_space const& s);

/// A digest of the space's rules, in 32 hex digits. The name and the layout of the space's file do
/// not affect it.
std::string definition_digest(search_space const& s);

/// The architecture as one of the space, with the space's vocabulary. Operations are matched by
/// name. Throws input_error, with the rule that is broken, if it does not belong to the space.
architecture as_member(search_space const& s, architecture const& a);

} // namespace igh
