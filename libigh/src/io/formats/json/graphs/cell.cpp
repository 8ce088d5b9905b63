// A matrix with a list of operations: the cells of architecture-search tools, and the entries of
// NAS-Bench-101's generated_graphs.json.

#include "io/formats/json/json.hpp"
#include "io/formats/json/syntax/value.hpp"
#include "io/writer/writers.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

std::string called(cell_part const& part) {
    return part.name.starts_with("the ") ? std::string(part.name)
                                         : '"' + std::string(part.name) + '"';
}

std::optional<bool> as_bit(json_value value) {
    if (std::int64_t number = 0; value.get(number) == simdjson::SUCCESS)
        return number == 0 || number == 1 ? std::optional(number == 1) : std::nullopt;
    auto const c = scalar_color(value);
    return c == color(0) || c == color(1) ? std::optional(c == color(1)) : std::nullopt;
}

/// The name of the column with the 1, or "" for a row of zeros.
color parse_one_hot(json_value row, read_options const& options) {
    auto const entries = as_array(row, {});
    if (options.op_codes.empty())
        throw input_error("the operations are one-hot rows; name their columns with " +
                          option("op_codes"));
    if (length(entries) != options.op_codes.size())
        throw input_error("the one-hot row " + shown(row) + " has " +
                          std::to_string(length(entries)) + " columns, but " + option("op_codes") +
                          " names " + std::to_string(options.op_codes.size()));
    std::optional<color> hot;
    std::size_t column = 0;
    for (json_value const entry : entries) {
        auto const bit = as_bit(entry);
        if (!bit || (*bit && hot))
            throw input_error("the row " + shown(row) + " is not one-hot");
        if (*bit)
            hot = options.op_codes[column];
        ++column;
    }
    return hot.value_or("");
}

/// Nothing for an integer that --op-codes does not name.
std::optional<std::string_view> name_of(color const& c, read_options const& options) {
    if (c.is_integer() && static_cast<std::uint64_t>(c.integer()) < options.op_codes.size())
        return options.op_codes[static_cast<std::size_t>(c.integer())];
    return c.is_text() ? std::optional<std::string_view>(c.text()) : std::nullopt;
}

bool is_output(color const& c, read_options const& options) {
    return c == output_color || name_of(c, options) == "output";
}

/// The vertices to keep. Padding comes after the output, has no edge, and has no operation, 0, a
/// name that says so, or an integer that --op-codes leaves out.
std::size_t order_without_padding(colored_graph const& g, read_options const& options) {
    auto const is_filler = [&](color const& c) {
        auto const name = name_of(c, options);
        return (c == 0 && name != "output") || name == "" || name == "none" || name == "pad" ||
               name == "padding" || (!name && !options.op_codes.empty());
    };
    std::size_t order = g.order();
    while (order > 0 && is_filler(g.colors[order - 1]))
        --order;
    if (order == g.order())
        return order;
    auto const output = std::find_if(g.colors.begin(), g.colors.end(),
                                     [&](color const& c) { return is_output(c, options); });
    for (auto const [source, target] : g.edges)
        order = std::max<std::size_t>(order, std::max(source, target) + 1);
    return output == g.colors.end() ? g.order() : order;
}

} // namespace

std::size_t parse_matrix(cell_part const& matrix, std::vector<edge>& edges) {
    auto const rows = matrix.value.is_array() ? as_array(matrix.value, {})
                                              : as_array(matrix.value, called(matrix));
    std::size_t const order = length(rows);
    vertex_id u = 0;
    for (json_value const row : rows) {
        auto const where = [&] { return "row " + std::to_string(u) + " of " + called(matrix); };
        auto const entries = row.is_array() ? as_array(row, {}) : as_array(row, where());
        if (length(entries) != order)
            throw input_error(where() + " has " + std::to_string(length(entries)) +
                              " entries, but there are " + std::to_string(order) + " rows");
        vertex_id v = 0;
        for (json_value const entry : entries) {
            auto const bit = as_bit(entry);
            if (!bit)
                throw input_error(where() + " has the entry " + shown(entry) +
                                  "; only 0 and 1 are allowed");
            if (*bit)
                edges.push_back({u, v});
            ++v;
        }
        check_size(order, edges.size());
        ++u;
    }
    return order;
}

void parse_cell(cell_part matrix, cell_part ops, read_options const& options, colored_graph& g) {
    std::size_t const order = parse_matrix(matrix, g.edges);
    for (json_value const op :
         ops.value.is_array() ? as_array(ops.value, {}) : as_array(ops.value, called(ops))) {
        auto c = op.is_array() ? parse_one_hot(op, options) : scalar_color(op);
        if (!c && !op.is_null())
            throw input_error("an operation should be a name, a number or a one-hot row, not " +
                              shown(op));
        g.colors.push_back(c ? std::move(*c) : "");
    }
    std::size_t const given = g.order();
    if (given < order)
        g.colors.resize(order, "");
    std::size_t const kept = order_without_padding(g, options);
    if (kept > std::min(given, order))
        throw input_error(called(matrix) + " is " + std::to_string(order) + 'x' +
                          std::to_string(order) + " but " + called(ops) + " has " +
                          std::to_string(given) + " entries");
    g.colors.resize(kept);
    for (std::size_t v = 0; v < kept; ++v)
        if (g.colors[v].is_text() && g.colors[v].text().empty())
            throw input_error("vertex " + std::to_string(v) + " has no operation");
}

std::string_view nasbench_header(color_range) {
    return "{";
}

void append_nasbench(std::string& out, record const& r, placement const& at) {
    colored_graph const& g = r.graph;
    if (at.hash.empty())
        refuse(format::nasbench, "a graph without a hash");
    if (order_without_padding(g, {}) != g.order())
        refuse(format::nasbench,
               "an isolated vertex of color 0 after the output, which reads as padding");
    std::size_t const n = g.order();
    std::vector<bool> matrix(n * n);
    for (auto const [source, target] : g.edges)
        matrix[source * n + target] = true;

    append_json_string(out += at.number == 0 ? "" : ", ", at.hash);
    out += ": [[";
    for (std::size_t u = 0; u < n; ++u) {
        out += u == 0 ? "[" : ", [";
        for (std::size_t v = 0; v < n; ++v)
            out.append(v == 0 ? "" : ", ") += matrix[u * n + v] ? '1' : '0';
        out += ']';
    }
    out += "], [";
    for (std::size_t v = 0; v < n; ++v)
        append_number(out += v == 0 ? "" : ", ", g.colors[v].integer());
    out += "]]";
}

} // namespace igh::io::detail
