#pragma once

// An architecture as its designer writes it down: inputs, and then nodes. A node is
// op(join(edge_op(source), ...)), and the last node is the output. Inputs and nodes are numbered
// together from 0, inputs first. docs/spaces.md has examples.

#include <igh/graph/colored_graph.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace igh {

/// Which graph stands for an architecture. Two architectures are the same if their graphs are
/// isomorphic.
enum class sameness {
    wiring,   ///< The cell as drawn: each node and each operation on an edge is a vertex.
    dataflow, ///< Identities and sums dissolve into the edges along which tensors flow.
};

std::string_view name(sameness same);

/// Takes "wiring" or "dataflow". Throws input_error, which lists the two, for any other text.
sameness sameness_named(std::string_view text);

/// How an architecture is written as text. See spelling.hpp.
enum class spelling { json, nb201, naslib201, nni201, genotype, nb201_index };

enum class join_kind : std::uint8_t { sum, concat };

struct operation {
    enum class kind : std::uint8_t {
        plain,
        zero,     ///< It passes nothing on.
        identity, ///< It passes its input on.
    };

    std::string name;
    color vertex_color;
    kind effect = kind::plain;
};

/// A place in `vocabulary::operations`.
using operation_id = std::uint16_t;
inline constexpr operation_id no_operation = 0xffff;

/// What the architectures of one space share: the names, and the rules that make their graphs.
struct vocabulary {
    std::vector<std::string> inputs;
    std::vector<std::string> cells; ///< Empty if an architecture is one cell without a name.
    std::vector<operation> operations;
    sameness same = sameness::wiring;
    bool drops_bypass = false; ///< Edges straight from an input to the output are deleted.
    spelling written_as = spelling::json;
    /// The cells in which an identity on an edge from an input is a layer, and never dissolves.
    std::vector<std::string> strided{};
    /// Some nodes with an operation sum their edges, and others concatenate them. As wiring, a
    /// concat of several then has a vertex before the operation's.
    bool has_mixed_joins = false;

    std::size_t cell_count() const { return cells.empty() ? 1 : cells.size(); }
};

/// All the choices that make one cell: each node's operation, and the edges into the node.
struct cell_encoding {
    struct node {
        operation_id op = no_operation;
        join_kind join = join_kind::sum;

        friend bool operator==(node const&, node const&) = default;
    };

    /// An edge that a node has picked.
    struct link {
        std::uint16_t target = 0;
        std::uint16_t group = 0; ///< Which of the target's groups of edges it belongs to.
        std::uint16_t source = 0;
        operation_id op = no_operation;

        friend bool operator==(link const&, link const&) = default;
    };

    std::vector<node> nodes; ///< Without the inputs.
    std::vector<link> links; ///< By ascending target, and then group.

    friend bool operator==(cell_encoding const&, cell_encoding const&) = default;
};

struct architecture {
    std::shared_ptr<vocabulary const> words;
    std::vector<cell_encoding> cells;
};

/// Makes the graphs of architectures, with a workspace that is kept between them. It serves one
/// thread at a time.
///
/// A graph is pruned to what lies between an input and the output, and is in topological order. The
/// graph of several cells is their union.
class graph_maker {
public:
    graph_maker();
    graph_maker(graph_maker&&) noexcept;
    graph_maker& operator=(graph_maker&&) noexcept;
    ~graph_maker();

    /// Overwrites `g`. Throws input_error if the encoding names a node or an operation that is not
    /// there, or if a cell's dataflow has more than 2^22 edges.
    void operator()(architecture const& a, colored_graph& g);

private:
    struct workspace;
    std::unique_ptr<workspace> workspace_;
};

colored_graph to_graph(architecture const& a);

} // namespace igh
