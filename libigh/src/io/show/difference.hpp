#pragma once

// What `igh diff` and `igh.diff` show.

#include "match/edit/distance.hpp"

#include <igh/graph/parameter.hpp>

namespace igh::show {

struct named_graph {
    colored_graph graph;
    std::string label;
    std::vector<std::string> vertex_names{}; ///< Empty where vertices have numbers only.
    bool is_a_model = false;
    std::vector<parameter> parameters{};
};

/// In the order in which edits of edges are made. `kept` is no edit.
enum class fate { deleted, recolored, inserted, kept };

/// Two graphs as one, in which a vertex or an edge that they share stands once. Of two values in an
/// array, the first is about the first graph.
class difference {
public:
    /// `attributes` are those that make the vertices' colors, if the user has named them.
    difference(std::array<named_graph, 2> pair, diff_options const& options,
               std::vector<std::string> attributes = {});

    struct vertex {
        std::array<vertex_id, 2> numbers{detail::no_vertex, detail::no_vertex};
        fate is = fate::kept;
    };

    struct link {
        vertex_id source; ///< A place in `vertices`.
        vertex_id target;
        std::array<color const*, 2> labels{};
        fate is = fate::kept;
    };

    /// The edits that touch each other.
    struct hunk {
        std::vector<vertex_id> vertices;
        std::vector<std::size_t> links;

        std::size_t cost() const { return vertices.size() + links.size(); }
    };

    struct equal_hunks {
        std::string title;
        std::vector<hunk> all;
    };

    difference(difference const&) = delete;
    difference& operator=(difference const&) = delete;
    ~difference() = default;

    /// Such as "distance 3, minimal".
    std::string verdict() const;

    /// The hunks, or only a line for each kind of them. Empty if the graphs are isomorphic.
    std::string text(bool in_color, bool is_summary = false) const;

    bool is_of_models() const { return pair_[0].is_a_model || pair_[1].is_a_model; }

    /// A vertex is given by its name if that is asked for and no other has it, else by its number.
    std::string json(bool by_name) const;

    /// The bytes of an "svg", "png" or "pdf". Throws as io::draw does.
    std::string picture(std::string_view picture_format) const;

    /// In the order of their first hunks.
    std::vector<equal_hunks> hunks() const;

    color const& color_of(vertex_id v, std::size_t side) const {
        return pair_[side].graph.colors[vertices[v].numbers[side]];
    }

    /// The name on this side, or on the other if the vertex is only there.
    std::string name_of(vertex_id v, std::size_t side) const;

    /// The color without its settings.
    std::string operator_of(vertex_id v, std::size_t side) const;

    /// For a recolored vertex: "Relu -> Gelu", or "strides [1,1] -> [2,2]".
    std::string change_of(vertex_id v) const;

    std::vector<vertex> vertices; ///< Each after its predecessors, as far as cycles allow.
    std::vector<link> links;
    std::size_t cost = 0;
    std::size_t lower_bound = 0;
    bool undirected = false;

private:
    std::array<detail::model_roles, 2> roles() const;
    std::string parameters_json() const;
    void sort_by_depth();

    std::array<named_graph, 2> pair_;
    std::array<std::vector<bool>, 2> has_own_name_;
    std::vector<std::string> attributes_;
};

/// "1 edit", "2 edits".
std::string counted(std::size_t count, std::string const& one, std::string const& many);

} // namespace igh::show
