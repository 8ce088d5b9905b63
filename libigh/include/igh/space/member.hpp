#pragma once

#include <igh/graph/small_graph.hpp>
#include <igh/space/described/architecture.hpp>

#include <optional>
#include <variant>

namespace igh {

/// A graph in the form in which its source has it: a small_graph from a space within bounds, an
/// architecture from a space file, or else a colored_graph.
struct space_member {
    std::variant<small_graph, architecture, colored_graph> form;

    /// Null if the member has another form.
    template <class Form>
    Form const* as() const {
        return std::get_if<Form>(&form);
    }

    operator colored_graph() const;
    /// Throws input_error if the graph does not fit.
    operator small_graph() const;
};

inline colored_graph to_graph(space_member const& member) {
    return member;
}

/// Nothing if the graph has more than 16 vertices, a loop, parallel edges, or a color that is no
/// 16-bit integer.
std::optional<small_graph> as_small(colored_graph const& g);

} // namespace igh
