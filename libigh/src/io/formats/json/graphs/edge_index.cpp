// PyTorch Geometric's Data: {"x": [[1], [2]], "edge_index": [[SOURCES], [TARGETS]]}.

#include "node_link.hpp"
#include "text/json_spelling.hpp"

namespace igh::io::detail {
namespace {

/// A row of a tensor, whatever its type of number: [1.0] is 1, and [1.0, 0.5] is [1,0.5].
color color_of_row(json_value row) {
    if (!row.is_array())
        return any_color(row);
    auto const items = values_of(row);
    if (items.size() == 1)
        return color_of_row(items[0]);
    std::string text = "[";
    for (json_value const item : items) {
        text += text.size() > 1 ? "," : "";
        if (color const c = color_of_row(item); item.is_double() && !c.is_integer())
            spell_json_number(text, double(item));
        else if (item.is_string())
            spell_json_string(text, c.text());
        else
            text += plain_text(c);
    }
    return text + ']';
}

std::uint64_t as_count(json_value value, char const* what) {
    auto const number = value.is_number() ? scalar_color(value) : std::nullopt;
    if (!number || !number->is_integer() || number->integer() < 0)
        throw input_error(std::string(what) + " should be a whole number from 0 on, not " +
                          shown(value));
    return static_cast<std::uint64_t>(number->integer());
}

} // namespace

std::vector<std::string_view> parse_edge_index(simdjson::dom::object graph, json_context context,
                                               input_file& in) {
    std::vector<std::vector<json_value>> rows;
    for (json_value const row : as_array(*member(graph, "edge_index"), R"("edge_index")"))
        rows.push_back(values_of(as_array(row, R"(a row of "edge_index")")));
    rows.resize(rows.empty() ? 2 : rows.size());
    if (rows.size() != 2 || rows[0].size() != rows[1].size())
        throw input_error(
            R"("edge_index" should be two lists of one length, the sources and the targets; transpose a list of pairs)");

    std::uint64_t order = 0;
    for (auto const& row : rows)
        for (json_value const end : row)
            order = std::max(order, as_count(end, "a vertex") + 1);
    auto const x = member(graph, "x");
    bool const has_x = x && !x->is_null();
    auto const stated = member(graph, "num_nodes");
    std::uint64_t const in_x = has_x ? length(as_array(*x, R"("x")")) : order;
    std::uint64_t const count =
        stated && !stated->is_null() ? as_count(*stated, R"("num_nodes")") : in_x;
    if (count < order || (has_x && count != in_x))
        throw input_error("the graph has " + std::to_string(count) + " vertices, but " +
                          (count < order ? "an edge names vertex " + std::to_string(order - 1)
                                         : R"("x" has )" + std::to_string(in_x) + " rows"));
    check_size(count, rows[0].size());

    attributed_graph g(in.rules(), false);
    g.own_head = "x";
    while (g.names.size() < count)
        g.add_vertex(std::to_string(g.names.size()));
    for (std::size_t e = 0; e < rows[0].size(); ++e)
        g.add_edge(static_cast<vertex_id>(as_count(rows[0][e], "")),
                   static_cast<vertex_id>(as_count(rows[1][e], "")), true);

    std::vector<std::string_view> read{"edge_index", "num_nodes"};
    for (auto const field : graph) {
        bool const of_edges = field.key.starts_with("edge_");
        if (!field.value.is_array() || is_among(field.key, read))
            continue;
        auto const items = values_of(field.value);
        if (items.size() != (of_edges ? g.ends.size() : count) ||
            (field.key == "y" && count == 1)) {
            if (of_edges)
                in.doubt_member(field.key,
                                "the list " + repr(field.key) + " has no item for each edge");
            continue;
        }
        read.push_back(field.key);
        attribute_table& table = of_edges ? g.edges : g.vertices;
        auto& column = of_edges ? table[field.key == "edge_weight" ? "weight" : field.key]
                                : g.vertex_data(field.key);
        if (column.role == attribute_role::coordinate)
            column.role = attribute_role::describes;
        for (std::size_t i = 0; i < items.size(); ++i)
            table.set(column, i, [&] { return attribute_value{color_of_row(items[i])}; });
    }
    context.add_beside(graph, read);
    colored_graph numbered{std::vector<color>(count), {}};
    for (marked_edge const& e : g.ends)
        numbered.edges.push_back(e.ends);
    check_unread(numbered, context.beside, in);
    for (edge const e : std::span(numbered.edges).subspan(g.ends.size()))
        g.add_edge(e.source, e.target, true);
    in.color(g);
    return read;
}

} // namespace igh::io::detail
