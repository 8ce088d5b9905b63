#include "left_out.hpp"

#include <algorithm>

namespace igh::detail {
namespace {

using column = attribute_table::column;

/// Whether the names are 0, 1, 2, ... or 1, 2, 3, ... in some order, perhaps each after an "n".
/// Tools make these up for vertices that have no names.
template <class Name>
bool are_only_numbers(std::size_t count, Name name_of) {
    std::vector<bool> seen(count + 1);
    bool const lettered = count > 0 && std::string(name_of(0)).starts_with('n');
    for (std::size_t v = 0; v < count; ++v) {
        auto const& name = name_of(v);
        if (name.starts_with('n') != lettered)
            return false;
        // yEd writes n2::n0 for the first vertex inside n2.
        if (lettered && name.find("::n") != std::string::npos &&
            name.find_first_not_of("n:0123456789") == std::string::npos)
            continue;
        auto const number = color_of_numeral(std::string_view(name).substr(lettered ? 1 : 0));
        if (!number || !number->is_integer() || name.find_first_of(".eE-") != std::string::npos ||
            static_cast<std::uint64_t>(number->integer()) > count)
            return false;
        seen[static_cast<std::size_t>(number->integer())] = true;
    }
    return count == 0 || !(seen.front() && seen.back());
}

/// Of an attribute to be a vertex's operation or an edge's kind. Less is likelier.
std::size_t unlikeliness(std::string const& name) {
    constexpr auto likely = std::to_array<std::string_view>(
        {"op", "op_type", "operation", "operator", "class_name", "class_type", "type",
         "resource_type", "kind", "label", "layer", "target", "module", "class", "func", "template",
         "name"});
    std::size_t const dot = name.rfind('.');
    auto const rank = std::ranges::find(likely, name.substr(dot + 1)) - likely.begin();
    return 2 * static_cast<std::size_t>(rank) + (dot != std::string::npos ? 1 : 0);
}

class inspection {
public:
    inspection(attributed_graph& g, owner of, std::vector<std::string> const& counted,
               std::span<color const> colors, std::vector<remark>& remarks)
        : g_(g),
          owner_(of),
          table_(of == owner::vertex ? g.vertices : g.edges),
          items_(of == owner::vertex ? std::min(g.names.size(), g.first_stand_in) : g.ends.size()),
          counted_(counted),
          colors_(colors),
          remarks_(remarks) {}

    void look_at_attributes() {
        for (attribute_table* const table : {&g_.vertices, &g_.edges})
            table->for_each_column([&](column const& c) {
                is_picture_ |=
                    c.is_used && !c.is_telling &&
                    (c.role == attribute_role::lays_out || c.role == attribute_role::position ||
                     c.role == attribute_role::coordinate);
            });
        std::vector<std::string> ignored;
        table_.for_each_column([&](column const& c) {
            if (!c.is_counted && (c.is_telling ? tells_apart(c) : is_a_lone_coordinate(c)))
                ignored.push_back(c.name);
        });
        std::ranges::stable_sort(ignored, {}, unlikeliness);
        if (ignored.empty())
            return;
        std::string text = owners() + listed(ignored) + (ignored.size() == 1 ? " is" : " are") +
                           " ignored; " + option_to_add(ignored[0]) +
                           (ignored.size() == 1 ? " counts it" : " counts the first");
        if (constexpr std::size_t most_in_one_option = 6; ignored.size() > most_in_one_option) {
            text += ", and more can follow after commas";
        } else if (ignored.size() > 1) {
            std::string all = ignored[0];
            for (std::string const& name : std::span(ignored).subspan(1))
                all += ',' + name;
            text += ", and " + option_to_add(all) + " all";
        }
        remarks_.push_back({owners() + "attributes", std::move(text), true, std::move(ignored)});
    }

    /// `remedy` is what to add to the list of counted attributes.
    void report(std::string const& topic, std::string const& loss, std::string const& remedy,
                char const* pronoun) {
        remarks_.push_back(
            {owners() + topic, loss + "; " + option_to_add(remedy) + " counts " + pronoun, true});
    }

private:
    std::string option_to_add(std::string const& names) const {
        std::string list;
        for (std::string const& name : counted_)
            list.append(name) += ',';
        return option(owner_ == owner::vertex ? "color_by" : "edge_color_by", list + names);
    }

    std::string owners() const {
        return owner_ == owner::vertex ? "the vertices' " : "the edges' ";
    }

    bool tells_apart(column const& c) const {
        using enum attribute_role;
        switch (c.role) {
        case identifier:
        case kind:
        case tail_port:
        case head_port:
            return false;
        case size:
            return !is_picture_;
        case styles:
            return has_a_list(c) || varies_within_a_color(c);
        case direction:
            return turns_an_arrow(c);
        default:
            return !c.is_stored || !repeats_the_color(c);
        }
    }

    /// A `y` without an `x` is more likely a class, and a `z` an atomic number.
    bool is_a_lone_coordinate(column const& c) const {
        return c.is_used && (c.name == "y" || c.name == "z") && table_.find("x") == nullptr;
    }

    /// A tensor's shape, such as [1,3], is no picture's.
    bool has_a_list(column const& c) const {
        for (std::size_t item = 0; c.name == "shape" && item < items_; ++item)
            if (std::string const shape = plain_text(table_.value(c, item).meaning);
                shape.find_first_of("[(0123456789") == 0)
                return true;
        return false;
    }

    bool varies_within_a_color(column const& c) const {
        std::map<color, color const*> style_of;
        for (std::size_t item = 0; item < items_; ++item) {
            color const& style = table_.value(c, item).meaning;
            if (*style_of.try_emplace(colors_.empty() ? 0 : colors_[item], &style).first->second !=
                style)
                return true;
        }
        return false;
    }

    bool turns_an_arrow(column const& c) const {
        for (std::size_t e = 0; e < items_; ++e)
            if (auto const& dir = table_.value(c, e);
                !dir.empty() && dir.meaning != (g_.ends[e].directed ? "forward" : "none"))
                return true;
        return false;
    }

    bool repeats_the_color(column const& c) const {
        for (std::size_t item = 0; item < items_; ++item)
            if (colors_.empty() || table_.value(c, item).meaning != colors_[item])
                return false;
        return true;
    }

    attributed_graph& g_;
    owner owner_;
    attribute_table& table_;
    std::size_t items_;
    std::vector<std::string> const& counted_;
    std::span<color const> colors_;
    std::vector<remark>& remarks_;
    bool is_picture_ = false;
};

} // namespace

void remark_on_vertices(attributed_graph& g, std::vector<std::string> const& counted,
                        std::span<color const> colors, std::span<vertex_id const> uncolored,
                        std::vector<remark>& remarks) {
    inspection vertices(g, owner::vertex, counted, counted.empty() ? colors.first(0) : colors,
                        remarks);
    vertices.look_at_attributes();
    if (uncolored.empty())
        return;

    std::size_t const defined = std::min(g.names.size(), g.first_stand_in);
    std::string names;
    if (!are_only_numbers(defined, [&](std::size_t v) -> auto& { return g.names[v]; }))
        names = "id";
    else if (column const* const second = g.vertices.find("@id");
             second != nullptr && !are_only_numbers(defined, [&](std::size_t v) {
                 return plain_text(g.vertices.value(*second, v).meaning);
             }))
        names = second->name;
    if (counted.empty()) {
        if (!names.empty())
            vertices.report("names",
                            "no attribute colors the vertices, and their names are ignored", names,
                            "them");
        return;
    }
    std::string lacking = "some vertices have no ";
    for (std::string const& name : counted)
        lacking.append(&name == counted.data() ? "" : " or ") += repr(name);
    lacking += " and share one color";
    if (names.empty())
        remarks.push_back({lacking, lacking});
    else
        vertices.report(lacking, lacking + ", and their names are ignored", names, "them");
}

void remark_on_edges(attributed_graph& g, std::vector<std::string> const& counted,
                     std::span<color const> labels, edge_ports const& ports,
                     std::vector<remark>& remarks) {
    inspection edges(g, owner::edge, counted, labels, remarks);
    edges.look_at_attributes();
    std::string const holders = ports.uncounted();
    std::string const remedy = g.edges.find("port") == nullptr ? "port" : holders;
    if (!holders.empty() && g.meaning_of_ports != nullptr)
        edges.report(g.meaning_of_ports, g.meaning_of_ports + std::string(" is ignored"), remedy,
                     "it");
    else if (!holders.empty())
        edges.report("ports ", "the edges' ports are ignored", remedy, "them");
}

} // namespace igh::detail
