#include "attributed_graph.hpp"

#include "graph/edge_order.hpp"
#include "graph/size_limit.hpp"
#include "left_out.hpp"

#include <algorithm>
#include <cassert>
#include <set>

namespace igh::detail {
namespace {

using column = attribute_table::column;

/// Several values as one color, which is spelled like a Python tuple. Where only the first value
/// is there, it is the color by itself, so that an input stays an input. Different lists of one
/// length give different colors.
color combined(std::span<color const> parts) {
    bool const looks_combined = parts[0].is_text() && parts[0].text().starts_with('(');
    if (parts.size() == 1 ||
        (!looks_combined && std::ranges::all_of(parts.subspan(1), [](color const& c) {
            return c.is_text() && c.text().empty();
        })))
        return parts[0];
    std::string tuple;
    for (color const& part : parts)
        tuple.append(tuple.empty() ? "(" : ", ") += repr(part);
    return tuple += ')';
}

/// Makes the colors of the vertices, or the labels of the edges.
class painter {
public:
    painter(attributed_graph& g, owner of, coloring_report& report)
        : rules_(g.rules),
          owner_(of),
          own_default_(g.own_default),
          table_(of == owner::vertex ? g.vertices : g.edges),
          kinds_(of == owner::vertex ? table_.find(kind_attribute) : nullptr),
          report_(report) {}

    /// The attributes that count. `ports` is null for vertices.
    std::vector<std::string> const& choose(bool has_items, edge_ports* ports) {
        attribute_choice const& choice = owner_ == owner::vertex ? rules_.vertices : rules_.edges;
        if (!choice.is_made() && owner_ == owner::vertex)
            choose_usual();
        else if (choice.is_made())
            names_ =
                table_.find(choice.whole) != nullptr ? std::vector{choice.whole} : choice.names;
        for (std::string const& name : names_) {
            column* const c = columns_.emplace_back(table_.find(name));
            bool const is_built_in = ports != nullptr ? name == "port" || name == "dir"
                                                      : name == "label" && kinds_ != nullptr;
            if (c != nullptr && c->fault)
                std::rethrow_exception(c->fault);
            if (c != nullptr)
                c->is_counted = true;
            else if (ports != nullptr && name == "port")
                (ports_ = ports)->count();
            if (choice.is_made() && has_items)
                report_.choices.push_back(
                    {owner_, name, c != nullptr || is_built_in ? "" : complaint(name)});
        }
        return names_;
    }

    /// Whether the item has none of the attributes that count.
    bool lacks_all(std::size_t item) const {
        return kinds_ == nullptr && std::ranges::all_of(columns_, [&](column const* c) {
                   return c == nullptr || c->at(item) == attribute_table::no_value;
               });
    }

    /// `backward` is for the second direction of an undirected edge.
    color paint(std::size_t item, bool backward = false) {
        parts_.clear();
        for (std::size_t i = 0; i < names_.size(); ++i) {
            if (ports_ != nullptr && columns_[i] == nullptr && names_[i] == "port") {
                auto const pair = ports_->of(item);
                parts_.push_back(combined(std::array<color, 2>{pair[backward], pair[!backward]}));
            } else {
                parts_.push_back(part(i, item));
            }
            check_color_bytes(bytes_ += parts_.back().is_text() ? parts_.back().text().size() : 0);
        }
        return parts_.size() == 1 ? std::move(parts_[0]) : combined(parts_);
    }

private:
    void choose_usual() {
        if (!own_default_.empty() && table_.find(own_default_) != nullptr)
            names_.emplace_back(own_default_);
        for (std::string_view const name : usual_attributes)
            if (names_.empty() && table_.find(name) != nullptr)
                names_.emplace_back(name);
        if (names_.empty() && kinds_ != nullptr)
            names_.emplace_back("label");
    }

    std::string complaint(std::string const& wanted) {
        std::string list;
        table_.for_each_column([&](column const& c) {
            if (c.name != wanted && list.size() < 400)
                list.append(list.empty() ? "" : ", ") += repr(c.name);
        });
        return std::string("no ") + (owner_ == owner::edge ? "edge" : rules_.word_for_vertex) +
               (" has the attribute " + repr(wanted)) + "; there " +
               (list.empty() ? "are none" : "are " + list);
    }

    color part(std::size_t i, std::size_t item) {
        attribute_value value =
            columns_[i] != nullptr ? table_.value(*columns_[i], item) : attribute_value{""};
        if (kinds_ != nullptr && names_[i] == "label")
            value = with_kind(std::move(value), table_.value(*kinds_, item).meaning);
        if (!value.spelling.empty() && rules_.keep_spelling)
            value.meaning =
                value.meaning.is_edge() ? color::of_edge(value.spelling) : color(value.spelling);
        else if (!value.spelling.empty())
            remark_on_spelling(names_[i], value);
        return rules_.strip ? stripped(value.meaning, rules_) : std::move(value.meaning);
    }

    void remark_on_spelling(std::string const& name, attribute_value const& value) {
        if (numerals_in_.insert(name).second)
            report_.remarks.push_back({"numerals",
                                       "the text " + repr(value.spelling) + " in " + repr(name) +
                                           " is read as the number " + plain_text(value.meaning) +
                                           "; " + option("keep_spelling") +
                                           " counts it as it is written",
                                       true,
                                       {name}});
    }

    coloring_rules const& rules_;
    owner owner_;
    std::string_view own_default_;
    attribute_table& table_;
    column const* kinds_;
    coloring_report& report_;
    edge_ports* ports_ = nullptr;
    std::vector<std::string> names_;
    std::vector<column*> columns_; // Null where the graph has no such attribute.
    std::vector<color> parts_;
    std::set<std::string> numerals_in_; // The attributes whose spelling has had its remark.
    std::uint64_t bytes_ = 0;
};

void color_vertices(attributed_graph& from, colored_graph& g, coloring_report& report) {
    painter vertices(from, owner::vertex, report);
    auto const& counted = vertices.choose(!from.names.empty(), nullptr);
    report.source = counted.empty() ? "no colors" : "colored by ";
    for (std::string const& name : counted)
        report.source.append(&name == counted.data() ? "" : ",") += name;
    g.colors.resize(from.names.size());
    bool const wants_colors = !counted.empty() || !from.rules.vertices.is_made();
    std::vector<vertex_id> uncolored;
    for (vertex_id v = 0; v < g.order(); ++v) {
        if (v >= from.first_stand_in && wants_colors) {
            color const name = untyped(from.names[v]).spelling.empty()
                                   ? untyped(from.names[v]).meaning
                                   : from.names[v];
            g.colors[v] = from.rules.strip ? stripped(name, from.rules) : name;
            continue;
        }
        if (!counted.empty())
            g.colors[v] = vertices.paint(v);
        if (vertices.lacks_all(v))
            uncolored.push_back(v);
    }
    if (wants_colors)
        remark_on_vertices(from, counted, g.colors, uncolored, report.remarks);
}

void connect(attributed_graph& from, colored_graph& g, edge_order order, coloring_report& report) {
    edge_ports ports(from);
    painter edges(from, owner::edge, report);
    auto const& counted = edges.choose(!from.ends.empty(), &ports);
    check_size(g.order() + (counted.empty() ? 0 : from.ends.size()), 0);
    std::vector<color> labels;
    for (std::size_t e = 0; !counted.empty() && e < from.ends.size(); ++e)
        labels.push_back(edges.paint(e));
    if (!counted.empty() || !from.rules.edges.is_made())
        remark_on_edges(from, counted, labels, ports, report.remarks);

    auto const add = [&](std::size_t e, vertex_id source, vertex_id target, bool backward) {
        if (counted.empty())
            return g.edges.push_back({source, target});
        auto const middle = static_cast<vertex_id>(g.order());
        g.colors.push_back(color::of_edge(backward ? edges.paint(e, true) : std::move(labels[e])));
        from.names.push_back(from.names[source] + "->" + from.names[target]);
        g.edges.push_back({source, middle});
        g.edges.push_back({middle, target});
    };
    auto const sorted = order == edge_order::as_added
                            ? std::vector<std::uint32_t>()
                            : sorted_by_ends(from.ends.size(), g.order(),
                                             [&](std::size_t e) { return from.ends[e].ends; });
    g.edges.reserve(from.ends.size());
    for (std::size_t i = 0; i < from.ends.size(); ++i) {
        std::size_t const e = sorted.empty() ? i : sorted[i];
        auto const [source, target] = from.ends[e].ends;
        add(e, source, target, false);
        if (!from.ends[e].directed && source != target)
            add(e, target, source, true);
    }
}

} // namespace

std::string listed(std::span<std::string const> names) {
    constexpr std::size_t most_named = 20;
    std::string list;
    for (std::size_t i = 0; i < std::min(names.size(), most_named); ++i)
        list.append(i == 0 ? "" : i + 1 == names.size() ? " and " : ", ") += repr(names[i]);
    return names.size() > most_named
               ? list + " and " + std::to_string(names.size() - most_named) + " more"
               : list;
}

color stripped(color const& c, coloring_rules const& rules) {
    if (c.is_edge())
        return color::of_edge(stripped(c.edge_label(), rules));
    return c.is_text() ? color(rules.strip(c.text())) : c;
}

vertex_id attributed_graph::add_name(std::string name) {
    check_size(names.size() + 1, 0);
    names.push_back(std::move(name));
    return static_cast<vertex_id>(names.size() - 1);
}

std::size_t attributed_graph::add_edge(vertex_id source, vertex_id target, bool directed) {
    assert(source < names.size() && target < names.size());
    check_size(0, ends.size() + 1);
    ends.push_back({{source, target}, directed});
    return ends.size() - 1;
}

coloring_report color_graph(attributed_graph& from, colored_graph& g, edge_order order) {
    assert(g.order() == 0 && g.edges.empty());
    from.vertices.settle();
    from.edges.settle();
    coloring_report report;
    color_vertices(from, g, report);
    connect(from, g, order, report);
    return report;
}

} // namespace igh::detail
