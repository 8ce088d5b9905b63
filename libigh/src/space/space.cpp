#include <igh/space/space.hpp>

#include <array>

namespace igh {
namespace {

constexpr std::array<std::string_view, 3> names{"cell", "computational", "dag"};

std::string counted(unsigned count, char const* one, char const* many) {
    return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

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
           counted(s.max_vertices, "vertex", "vertices") + ", " +
           (s.max_edges == all_edges ? "all edges" : counted(s.max_edges, "edge", "edges")) + ", " +
           counted(s.colors, "color", "colors");
}

void check(space const& s) {
    if (s.colors == 0)
        throw input_error("a space needs at least 1 color");
    if (s.max_vertices < s.least_order())
        throw input_error("a graph of this space has at least " +
                          counted(s.least_order(), "vertex", "vertices") +
                          ", but the maximum is set to " + std::to_string(s.max_vertices));
}

void check_listable(space const& s) {
    check(s);
    if (s.greatest_order() < s.least_order())
        throw input_error("the space is empty: " + std::to_string(s.least_order()) +
                          " vertices need " + counted(s.least_order() - 1, "edge", "edges") +
                          ", but the maximum is set to " + std::to_string(s.max_edges));
    if (s.greatest_order() > small_graph::max_order)
        throw limit_error("listing and sampling are limited to 16 vertices, not " +
                          std::to_string(s.max_vertices) + "; counting goes further");
    if (s.colors > 32767)
        throw limit_error("listing and sampling are limited to 32767 colors, not " +
                          std::to_string(s.colors) + "; counting goes further");
}

} // namespace igh
