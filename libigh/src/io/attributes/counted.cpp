#include "counted.hpp"

#include "ports.hpp"

#include <algorithm>
#include <charconv>
#include <set>

namespace igh::detail {
namespace {

using column = attribute_table::column;

std::optional<double> as_number(color const& c) {
    std::string const text = plain_text(c);
    double number = 0;
    char const* const end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? std::optional(number)
                                                                : std::nullopt;
}

class inspection {
    using enum attribute_role;

public:
    inspection(attributed_graph& g, owner of)
        : g_(g),
          owner_(of),
          table_(of == owner::vertex ? g.vertices : g.edges),
          items_(of == owner::vertex ? g.names.size() : g.ends.size()) {
        for (attribute_table* const table : {&g.vertices, &g.edges})
            table->for_each_column([&](column const& c) {
                is_picture_ |= c.is_used && (c.role == lays_out || places_items(*table, c) ||
                                             (g.in_dot && c.role == styles));
            });
    }

    counted_columns run() {
        if (owner_ == owner::edge)
            clear_defaults();
        counted_columns found;
        for (std::string_view const each :
             {g_.own_head, usual_attributes[0], usual_attributes[1], usual_attributes[2]})
            if (column* const c = table_.find(each); found.head == nullptr && may_be_the_head(c))
                found.head = c;
        table_.for_each_column([&](column& c) {
            if (!c.is_used || &c == found.head || repeats(c, found.head))
                return;
            if (c.role == styles && is_a_style(c))
                found.styles.push_back(&c);
            else if (counts(c))
                found.further.push_back(&c);
        });
        return found;
    }

private:
    template <class Test>
    static bool all_values(attribute_table const& table, column const& c, Test test) {
        for (std::size_t item = 0; item < c.values.size(); ++item)
            if (c.at(item) != attribute_table::no_value && !test(table.value(c, item).meaning))
                return false;
        return true;
    }

    /// For `data.x`, whether there is a `data.y`.
    static bool has_beside(attribute_table& table, column const& c, char const* word) {
        return table.find(c.name.substr(0, c.name.rfind('.') + 1) + word) != nullptr;
    }

    static bool places_items(attribute_table& table, column const& c) {
        if (c.role == position)
            return all_values(table, c, [](color const& value) {
                return value.is_text() &&
                       value.text().find_first_of("0123456789") != std::string::npos;
            });
        return c.role == coordinate && has_beside(table, c, "x") && has_beside(table, c, "y") &&
               all_values(table, c, as_number);
    }

    void clear_defaults() {
        edge_ports(g_).rename();
        table_.for_each_column([&](column& c) {
            for (std::size_t e = 0; (c.role == weight || c.role == arrow) && e < c.values.size();
                 ++e) {
                color const value = table_.value(c, e).meaning;
                bool const directed = g_.ends[e].directed;
                if (c.role == weight ? value == 1
                    : c.name == "dir"
                        ? value == (directed ? "forward" : "none")
                        : value == "normal" || value == "standard" ||
                              (value == "none" && (!directed || c.name == "arrowtail")))
                    c.values[e] = attribute_table::no_value;
                else if (c.role == weight && c.values[e] != attribute_table::no_value)
                    c.values[e] = table_.store({value}); // Without its spelling.
            }
            c.is_used &= !c.is_stored;
        });
        table_.settle();
    }

    bool may_be_the_head(column const* c) {
        if (c == nullptr || !c->is_stored || table_.find(kind_attribute) != nullptr)
            return c != nullptr && c->is_stored;
        if (owner_ == owner::edge)
            return c->role != styles || !is_a_style(*c);
        // Integers are the usual colors, and some graphs have 0, 1, 2, ... by chance.
        return c->name != "label" || g_.labels_are_colors ||
               all_values(table_, *c, std::mem_fn(&color::is_integer)) || !names_vertices(*c);
    }

    bool counts(column const& c) {
        switch (c.role) {
        case lays_out:
        case identifier:
        case kind:
            return false;
        case position:
        case coordinate:
            return !places_items(table_, c);
        case size:
            return !is_from_a_layout(c);
        case key:
            return !numbers_parallel_edges(c);
        default:
            return owner_ == owner::edge || !may_hold_names(c) || !names_vertices(c);
        }
    }

    bool repeats(column const& c, column const* head) const {
        bool is_equal = head != nullptr && std::ranges::count(usual_attributes, c.name) != 0;
        for (std::size_t item = 0; is_equal && item < items_; ++item)
            is_equal = table_.value(c, item).meaning == table_.value(*head, item).meaning;
        return is_equal;
    }

    bool is_a_style(column const& c) {
        if (c.name == "color")
            return table_.find("colorscheme") != nullptr ||
                   all_values(table_, c,
                              [](color const& v) { return v.is_text() && is_an_ink(v.text()); });
        return (c.name != "shape" && c.name != "style") ||
               all_values(table_, c, [&](color const& v) {
                   std::string const text = plain_text(v);
                   bool const is_a_tensors = text.find_first_of("[(0123456789") == 0;
                   return !is_a_tensors && (is_picture_ || is_a_look(text));
               });
    }

    /// A layout writes both sides of a box, or a size with a point. In DOT, people write inches
    /// too.
    bool is_from_a_layout(column const& c) {
        bool const is_a_side = c.name.ends_with("width") || c.name.ends_with("height");
        bool const is_a_box = has_beside(table_, c, "width") && has_beside(table_, c, "height");
        if (g_.in_dot)
            return (is_a_side && is_a_box && table_.find("pos") != nullptr) ||
                   ((is_picture_ || !all_values(table_, c, std::mem_fn(&color::is_integer))) &&
                    all_values(table_, c, [](color const& v) { return as_number(v) < 10; }));
        if (owner_ == owner::edge || (!is_a_side && !c.name.ends_with("size")))
            return is_picture_;
        return is_picture_ &&
               (is_a_side ? is_a_box : has_beside(table_, c, "x") && has_beside(table_, c, "y"));
    }

    /// As networkx does: the k edges between two vertices have the keys 0 to k - 1.
    bool numbers_parallel_edges(column const& c) const {
        std::map<edge, std::set<color>> keys;
        std::map<edge, std::int64_t> copies;
        for (std::size_t e = 0; e < items_; ++e) {
            edge const ends = g_.ends[e].directed ? g_.ends[e].ends : ascending(g_.ends[e].ends);
            ++copies[ends];
            if (c.at(e) != attribute_table::no_value)
                keys[ends].insert(untyped(table_.value(c, e).written()).meaning);
        }
        return std::ranges::all_of(keys, [&](auto const& entry) {
            return *entry.second.begin() >= 0 && *entry.second.rbegin() < copies[entry.first];
        });
    }

    static bool may_hold_names(column const& c) {
        std::string const word = c.name.substr(c.name.rfind('.') + 1);
        return word == "label" || word == "name" || word == "id" || word == "value" ||
               word == "shared_name";
    }

    /// Whether each value repeats a name of its vertex, or the labels number the vertices.
    bool names_vertices(column const& c) {
        column const* const second = table_.find("name");
        bool repeats_names = true;
        std::set<color> numbers;
        for (std::size_t v = 0; v < items_ && (repeats_names || numbers.size() == v); ++v) {
            std::string const text = table_.value(c, v).written();
            repeats_names &= text.empty() || text == g_.names[v] ||
                             (second != nullptr && text == table_.value(*second, v).written());
            if (attribute_value const number = untyped(text);
                number.meaning.is_integer() && number.spelling.empty())
                numbers.insert(number.meaning);
        }
        return repeats_names || (c.name == "label" && numbers.size() == items_ && items_ > 1 &&
                                 (*numbers.begin() == 0 || *numbers.begin() == 1) &&
                                 *numbers.rbegin() == numbers.begin()->integer() + items_ - 1);
    }

    attributed_graph& g_;
    owner owner_;
    attribute_table& table_;
    std::size_t items_;
    bool is_picture_ = g_.is_a_picture;
};

} // namespace

counted_columns find_counted(attributed_graph& g, owner of) {
    return inspection(g, of).run();
}

} // namespace igh::detail
