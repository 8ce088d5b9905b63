#include "role.hpp"

#include "value.hpp"

#include <algorithm>
#include <string>

namespace igh::detail {
namespace {

/// Each list has a space before and after every word.
bool is_in(std::string_view list, std::string_view word) {
    return word.find(' ') == std::string_view::npos &&
           list.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

/// Graphviz's, and those of d3, Gephi, Cytoscape, yFiles and React Flow, as `normalized` spells
/// them.
constexpr std::string_view layout =
    " pos position positionabsolute geometry graphics labelgraphics viz font fontname fontsize "
    "fontfamily"
    " fontcolor fontweight fontstyle penwidth linewidth strokewidth borderwidth tooltip"
    " edgetooltip labeltooltip headtooltip tailtooltip fixedsize labelloc labeljust labelangle"
    " labeldistance labelfloat labelfontname labelfontsize labelfontcolor nojustify arrowsize"
    " minlen lhead ltail samehead sametail headclip tailclip lp xlp headlp taillp rects draw"
    " ldraw hdraw tdraw hldraw tldraw colorscheme gradientangle imagescale imagepos"
    " samplepoints showboxes sortv grabbable selectable dragging nodegeometry edgegeometry"
    " nodeviewstate edgeviewstate zorder suid ";

/// Words that mean something else outside DOT.
constexpr std::string_view dot_layout =
    " width height size margin group pin regular constraint decorate len url href edgeurl"
    " edgehref headurl headhref tailurl tailhref labelurl labelhref ordering rank align ranksep"
    " nodesep rankdir vertices ";

constexpr std::string_view sizes = " size width height radius thickness index selected locked ";
constexpr std::string_view coordinates = " x y z vx vy fx fy ";
constexpr std::string_view inks_and_shapes =
    " shape style color fillcolor linecolor arrowhead arrowtail peripheries NodeStyle EdgeStyle ";
constexpr std::string_view dot_styles = " sides skew distortion orientation class ";

/// Tools disagree on font_size, fontSize and font-size.
std::string normalized(std::string_view name) {
    std::string word;
    for (char const c : name)
        if (c != '_' && c != '-')
            word += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return word;
}

} // namespace

attribute_role role_of(std::string_view name, bool nested, owner of, bool in_dot) {
    using enum attribute_role;
    if (name == kind_attribute)
        return kind;
    if (name == "@id" || (name == "id" && of == owner::vertex))
        return identifier;
    std::string const path = normalized(name);
    std::string_view word = path;
    for (std::size_t dot = 0; nested && (dot = word.find('.')) != std::string_view::npos;) {
        if (is_in(layout, word.substr(0, dot)))
            return lays_out;
        word.remove_prefix(dot + 1);
    }
    if (word == "pos" || word == "position")
        return position;
    if (is_in(layout, word) || (in_dot && is_in(dot_layout, word)))
        return lays_out;
    if (is_in(coordinates, word))
        return coordinate;
    if (is_in(sizes, word))
        return size;
    if (nested)
        return describes;
    // These are told by their exact names, so that few attributes have their values stored.
    if (is_in(inks_and_shapes, name) || (in_dot && is_in(dot_styles, name)) ||
        is_in(" r g b ", name))
        return name.size() == 1 ? size : styles;
    if (of == owner::vertex)
        return describes;
    if (name == "tailport" || name == "sourceport")
        return tail_port;
    if (name == "headport" || name == "targetport")
        return head_port;
    if (name == "weight" || name == "key")
        return name == "key" ? key : weight;
    if (name == "dir" || name == "id")
        return name == "dir" ? direction : identifier;
    return describes;
}

} // namespace igh::detail
