#include "role.hpp"

#include "value.hpp"

#include <algorithm>
#include <string>
#include <vector>

namespace igh::detail {
namespace {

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
    " pin regular constraint decorate url href edgeurl edgehref headurl headhref tailurl tailhref"
    " labelurl labelhref ordering align ranksep nodesep rankdir vertices ";

constexpr std::string_view sizes = " size width height radius thickness index selected locked ";
constexpr std::string_view dot_sizes = " margin group len rank ";
constexpr std::string_view coordinates = " x y z vx vy fx fy ";
constexpr std::string_view inks_and_shapes =
    " shape shape_type style color fillcolor linecolor peripheries NodeStyle EdgeStyle ";
constexpr std::string_view dot_styles = " sides skew distortion orientation class ";

/// The names of inks in CSS and X11 are made of these.
constexpr std::string_view ink_words =
    " alice almond antique aqua azure beige bisque black blanched blue blush brick brown burly"
    " cadet chartreuse chiffon chocolate coral corn cream crimson cyan dark deep dim dodger drab"
    " fire floral flower forest fuchsia gainsboro ghost gold golden gray green grey honeydew hot"
    " indian indigo invis ivory khaki lace lavender lawn lemon light lime linen magenta marine"
    " maroon medium midnight mint misty moccasin navajo navy none old olive orange orchid pale"
    " papaya peach peru pink plum powder puff purple rebecca red rod rose rosy royal saddle salmon"
    " sandy sea shell sienna silk silver sky slate smoke snow spring steel tab tan teal thistle"
    " tomato transparent turquoise violet web wheat whip white wood yellow ";

constexpr std::string_view look_words =
    " barrel bold box circle cylinder dashed diagonals diamond dot dotted double down egg ellipse"
    " filled folder hexagon house icon image inv invis m none note o octagon oval parallelogram"
    " pentagon plain point polygon record rect rectangle round rounded s solid square star tab text"
    " trapezium triangle ";

/// Whether each run of letters is some words of the list in a row, and there is such a run.
bool is_made_of(std::string_view list, std::string_view text) {
    constexpr std::size_t longest_word = 13;
    std::string lower;
    for (unsigned char const c : text.substr(0, 200))
        lower += std::isalpha(c) != 0 ? static_cast<char>(std::tolower(c)) : ' ';
    std::vector<bool> ends_a_word(lower.size() + 1);
    ends_a_word[0] = true;
    for (std::size_t end = 1; end <= lower.size(); ++end) {
        ends_a_word[end] = lower[end - 1] == ' ' && ends_a_word[end - 1];
        for (std::size_t size = 1; size <= std::min(end, longest_word) && !ends_a_word[end]; ++size)
            ends_a_word[end] =
                ends_a_word[end - size] && is_in(list, lower.substr(end - size, size));
    }
    return ends_a_word.back() && lower.find_first_not_of(' ') != std::string::npos;
}

/// Tools disagree on font_size, fontSize and font-size.
std::string normalized(std::string_view name) {
    std::string word;
    for (char const c : name)
        if (c != '_' && c != '-')
            word += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return word;
}

} // namespace

bool is_in(std::string_view list, std::string_view word) {
    for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != std::string::npos;)
        if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' '))
            return word.find(' ') == std::string::npos;
    return false;
}

attribute_role role_of(std::string_view name, bool nested, owner of, bool in_dot) {
    using enum attribute_role;
    if (name == kind_attribute)
        return kind;
    if (!nested && is_in(" id @id name @name ", name))
        return attribute_role::identifier;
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
    if (is_in(sizes, word) || (in_dot && is_in(dot_sizes, word)) || is_in(" r g b ", name))
        return size;
    if (nested)
        return describes;
    if (is_in(inks_and_shapes, name) || (in_dot && is_in(dot_styles, name)))
        return styles;
    if (of == owner::vertex)
        return describes;
    if (name == "tailport" || name == "sourceport")
        return tail_port;
    if (name == "headport" || name == "targetport")
        return head_port;
    if (name == "weight" || name == "key")
        return name == "key" ? key : weight;
    return is_in(" dir arrowhead arrowtail ", name) ? arrow : describes;
}

bool is_an_ink(std::string_view text) {
    bool const has_three_numbers = // Graphviz's "0.6 1.0 1.0", or a list of red, green and blue.
        text.find_first_not_of("0123456789., []") == std::string::npos &&
        text.find_first_of(", ") != text.find_last_of(", ") && text.size() < 80;
    return text.starts_with('#') || text.starts_with('/') || text.starts_with('{') ||
           text.starts_with("rgb") || text.starts_with("hsl") || has_three_numbers ||
           is_made_of(ink_words, text);
}

bool is_a_look(std::string_view text) {
    return text.find_first_of("{:") != std::string::npos || is_made_of(look_words, text);
}

} // namespace igh::detail
