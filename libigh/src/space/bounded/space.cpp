#include <igh/space/space.hpp>

#include <array>

namespace igh {
namespace {

constexpr std::array<std::string_view, 3> names{"cell", "computational", "dag"};

} // namespace

std::string_view name(space_kind kind) {
    return names.at(static_cast<std::size_t>(kind));
}

space_kind space_kind_named(std::string_view text) {
    for (std::size_t i = 0; i < names.size(); ++i)
        if (names[i] == text)
            return static_cast<space_kind>(i);
    throw input_error("there is no space " + repr(text) + "; choose from cell, computational, dag");
}

std::string describe(space const& s) {
    bool const cut = s.min_vertices > space{.kind = s.kind}.least_order();
    return std::string(name(s.kind)) + ", " + (cut ? std::to_string(s.min_vertices) + " to " : "") +
           detail::with_noun(s.max_vertices, "vertex", "vertices") + ", " +
           (s.max_edges == all_edges ? "all edges"
                                     : detail::with_noun(s.max_edges, "edge", "edges")) +
           ", " + detail::with_noun(s.colors, "color", "colors");
}

} // namespace igh
