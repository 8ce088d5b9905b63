#include "attributed_graph.hpp"

#include "counted.hpp"
#include "graph/edge_order.hpp"
#include "graph/size_limit.hpp"
#include "ports.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <span>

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

/// An undirected edge is one edge each way, and what belongs to its ends changes sides in the
/// second.
std::string mirrored(std::string const& text) {
    constexpr auto pairs =
        std::to_array<std::string_view>({"sourceport", "targetport", "arrowtail", "arrowhead",
                                         "taillabel", "headlabel", "forward", "back"});
    auto const place = static_cast<std::size_t>(std::ranges::find(pairs, text) - pairs.begin());
    return place < pairs.size() ? std::string(pairs[place ^ 1]) : text;
}

/// Makes the colors of the vertices, or the labels of the edges.
class painter {
public:
    painter(attributed_graph& g, owner of, coloring_report& report)
        : g_(g),
          owner_(of),
          table_(of == owner::vertex ? g.vertices : g.edges),
          items_(of == owner::vertex ? g.names.size() : g.ends.size()),
          choice_(of == owner::vertex ? g.rules.vertices : g.rules.edges),
          kinds_(table_.find(kind_attribute)) {
        choice_.is_made() ? take_the_chosen(report) : take_all();
        for (std::string const& name : head_names_)
            report.counted.push_back({of, false, name});
        for (column const* const c : further_)
            report.counted.push_back({of, true, c->name});
    }

    /// Nothing if no attribute gives the item a color. `backward` is for the second direction of an
    /// undirected edge.
    std::optional<color> paint(std::size_t item, bool backward = false) {
        if (heads_.empty() && further_.empty())
            return std::nullopt;
        parts_.clear();
        for (std::size_t i = 0; i < heads_.size(); ++i)
            parts_.push_back(head_part(i, item, backward));
        color head = parts_.empty()       ? ""
                     : parts_.size() == 1 ? std::move(parts_[0])
                                          : combined(parts_);
        if (std::string const more = settings(item, backward); !more.empty())
            head = spelled_head(head).append("(").append(more) + ')';
        else if (heads_.empty() || (owner_ == owner::edge && !choice_.is_made() && head == "" &&
                                    (kinds_ == nullptr || table_.value(*kinds_, item).empty())))
            return std::nullopt;
        check_color_bytes(bytes_ += head.is_text() ? head.text().size() : 0);
        return head;
    }

private:
    void take_the_chosen(coloring_report& report) {
        head_names_ =
            table_.find(choice_.whole) != nullptr ? std::vector{choice_.whole} : choice_.names;
        for (std::string const& name : head_names_) {
            column const* const c = heads_.emplace_back(usable(table_.find(name)));
            bool const is_built_in = owner_ == owner::edge ? name == "port" || name == "dir"
                                                           : name == "label" && kinds_ != nullptr;
            if (c == nullptr && owner_ == owner::edge && name == "port")
                ports_.emplace(g_);
            if (items_ > 0)
                report.choices.push_back(
                    {owner_, name, c != nullptr || is_built_in ? "" : complaint(name)});
        }
    }

    void take_all() {
        counted_columns const found = find_counted(g_, owner_);
        if (found.head != nullptr || kinds_ != nullptr) {
            heads_.push_back(usable(found.head));
            head_names_.push_back(found.head != nullptr ? found.head->name : "label");
        }
        std::ranges::transform(found.further, std::back_inserter(further_), usable);
        // For each item, the first that is alike but for its style.
        std::map<std::optional<color>, std::size_t> firsts;
        std::vector<std::size_t> first_alike;
        for (std::size_t item = 0; !found.styles.empty() && item < items_; ++item)
            first_alike.push_back(
                firsts.try_emplace(std::min(paint(item), paint(item, !is_one_way(item))), item)
                    .first->second);
        bytes_ = 0;
        for (column const* const style : found.styles)
            for (std::size_t item = 0; item < items_; ++item)
                if (table_.value(*style, item).meaning !=
                    table_.value(*style, first_alike[item]).meaning) {
                    further_.push_back(usable(style));
                    break;
                }
    }

    bool is_one_way(std::size_t item) const {
        return owner_ == owner::vertex || g_.ends[item].directed;
    }

    static column const* usable(column const* c) {
        if (c != nullptr && c->fault)
            std::rethrow_exception(c->fault);
        return c;
    }

    std::string complaint(std::string const& wanted) {
        std::string list;
        table_.for_each_column([&](column const& c) {
            if (c.name != wanted && list.size() < 400)
                list.append(list.empty() ? "" : ", ") += repr(c.name);
        });
        return std::string("no ") + (owner_ == owner::edge ? "edge" : g_.rules.word_for_vertex) +
               (" has the attribute " + repr(wanted)) + "; there " +
               (list.empty() ? "are none" : "are " + list);
    }

    /// A numeral with an unusual spelling, such as 3.10, stays that text.
    color color_of(attribute_value value) const {
        if (!value.spelling.empty())
            value.meaning =
                value.meaning.is_edge() ? color::of_edge(value.spelling) : color(value.spelling);
        return g_.rules.strip ? stripped(value.meaning, g_.rules) : std::move(value.meaning);
    }

    color head_part(std::size_t i, std::size_t item, bool backward) const {
        if (ports_ && heads_[i] == nullptr && head_names_[i] == "port")
            return combined(
                std::array<color, 2>{ports_->at(item, backward), ports_->at(item, !backward)});
        attribute_value value =
            heads_[i] != nullptr ? table_.value(*heads_[i], item) : attribute_value{""};
        if (kinds_ != nullptr && head_names_[i] == "label")
            value = with_kind(std::move(value), table_.value(*kinds_, item).meaning);
        return color_of(std::move(value));
    }

    /// "kernel=3, padding='same'".
    std::string settings(std::size_t item, bool backward) const {
        std::vector<std::string> each;
        for (column const* const c : further_) {
            if (c->at(item) == attribute_table::no_value)
                continue;
            color value = color_of(table_.value(*c, item));
            if (backward && c->name == "dir" && value.is_text())
                value = mirrored(value.text());
            each.push_back(spelled_name(backward ? mirrored(c->name) : c->name) + '=' +
                           repr(value));
        }
        std::ranges::sort(each);
        std::string text;
        for (std::string const& setting : each)
            text.append(text.empty() ? "" : ", ") += setting;
        return text;
    }

    attributed_graph& g_;
    owner owner_;
    attribute_table& table_;
    std::size_t items_;
    attribute_choice const& choice_;
    column const* kinds_;
    std::optional<edge_ports> ports_;
    std::vector<std::string> head_names_; // The chosen attributes, or else at most one.
    std::vector<column const*> heads_;    // Null where the graph has no such attribute.
    std::vector<column const*> further_;
    std::vector<color> parts_;
    std::uint64_t bytes_ = 0;
};

void color_vertices(attributed_graph& from, colored_graph& g, coloring_report& report) {
    painter vertices(from, owner::vertex, report);
    g.colors.resize(from.names.size());
    for (vertex_id v = 0; v < g.order(); ++v) {
        if (v >= from.first_stand_in && !from.rules.vertices.is_none()) {
            color const name = untyped(from.names[v]).spelling.empty()
                                   ? untyped(from.names[v]).meaning
                                   : from.names[v];
            g.colors[v] = from.rules.strip ? stripped(name, from.rules) : name;
        } else if (auto c = vertices.paint(v)) {
            g.colors[v] = std::move(*c);
        }
    }
}

void connect(attributed_graph& from, colored_graph& g, edge_order order, coloring_report& report) {
    painter edges(from, owner::edge, report);
    auto const add = [&](std::size_t e, vertex_id source, vertex_id target, bool backward) {
        auto label = edges.paint(e, backward);
        if (!label)
            return g.edges.push_back({source, target});
        check_size(g.order() + 1, 0);
        auto const middle = static_cast<vertex_id>(g.order());
        g.colors.push_back(color::of_edge(std::move(*label)));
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

std::string spelled_head(color const& head) {
    bool const is_plain = head.is_text() && !color_of_numeral(head.text()) &&
                          head.text().find_first_of("'\"()[]{}") == std::string::npos;
    return is_plain ? head.text() : repr(head);
}

std::string spelled_name(std::string const& name) {
    return name.empty() || name.find_first_of("'\"()[]{}=,") != std::string::npos ? repr(name)
                                                                                  : name;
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
