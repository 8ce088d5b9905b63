// nauty's graph6 and digraph6: the order, then the matrix, six bits to a character. graph6 has the
// upper triangle column by column, and digraph6 the whole matrix row by row.

#include "io/input_file.hpp"
#include "io/writers.hpp"
#include "nauty.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

constexpr char bias = 63;

bool has_six_bits(char c) {
    return c >= bias && c < 127;
}

/// Takes the order off the front of a line.
std::optional<std::uint64_t> take_order(std::string_view& line) {
    std::size_t const tildes = line.starts_with("~~") ? 2 : line.starts_with('~') ? 1 : 0;
    std::size_t const digits = std::max<std::size_t>(1, 3 * tildes);
    if (line.size() < tildes + digits)
        return std::nullopt;
    std::uint64_t order = 0;
    for (char const c : line.substr(tildes, digits))
        order = order << 6 | static_cast<std::uint64_t>(c - bias);
    line.remove_prefix(tildes + digits);
    return order;
}

std::uint64_t matrix_bits(std::uint64_t order, bool directed) {
    return directed ? order * order : order * (order - 1) / 2;
}

/// Returns which of the two the line is in.
format parse_line(std::string_view line, colored_graph& g) {
    bool const directed = line.starts_with('&');
    line.remove_prefix(directed ? 1 : 0);
    if (line.starts_with(':') || line.starts_with(';'))
        throw input_error("sparse6 is not read; nauty's copyg -g turns it into graph6");
    std::string const kind = directed ? "digraph6" : "graph6";
    if (auto const* const odd = std::find_if_not(line.begin(), line.end(), has_six_bits);
        odd != line.end())
        throw input_error(kind + " has no character " + repr(std::string(1, *odd)));
    auto const order = take_order(line);
    if (!order)
        throw input_error("the " + kind + " line is cut short");
    check_size(*order, 0);
    std::uint64_t const bits = matrix_bits(*order, directed);
    if (line.size() != (bits + 5) / 6)
        throw input_error(kind + " needs " + std::to_string((bits + 5) / 6) + " characters for " +
                          std::to_string(*order) + " vertices, but the line has " +
                          std::to_string(line.size()));

    g.colors.resize(*order);
    std::uint64_t bit = 0;
    for (vertex_id u = 0; u < *order; ++u) {
        for (vertex_id v = 0; v < (directed ? *order : u); ++v, ++bit) {
            if (((line[bit / 6] - bias) & 32 >> bit % 6) == 0)
                continue;
            g.edges.push_back({u, v});
            if (!directed)
                g.edges.push_back({v, u});
        }
        check_size(0, g.edges.size());
    }
    return directed ? format::digraph6 : format::graph6;
}

bool has_the_length_of_graph6(std::string_view line) {
    auto const order = take_order(line);
    return order && *order <= max_vertices && line.size() == (matrix_bits(*order, false) + 5) / 6;
}

} // namespace

/// graph6 can start with a bracket, a bar or a letter, so only its length makes it certain.
fit recognize_graph6(opening const& start) {
    if (start.line.starts_with(">>graph6<<"))
        return fit::certain;
    if (!std::ranges::all_of(start.line, has_six_bits))
        return fit::no;
    return start.line[0] == '~' || has_the_length_of_graph6(start.line) ? fit::certain
                                                                        : fit::possible;
}

fit recognize_digraph6(opening const& start) {
    return start.line.starts_with(">>digraph6<<") || start.line[0] == '&' ? fit::likely : fit::no;
}

void read_graph6(input_file& in) {
    while (auto line = in.next_line()) {
        for (std::string_view const heading : {">>graph6<<", ">>digraph6<<"})
            line->remove_prefix(line->starts_with(heading) ? heading.size() : 0);
        if (line->empty())
            continue;
        in.add(in.text.line_at(), [&](record& r) {
            format const found = parse_line(*line, r.graph);
            if (auto const from = in.options().from; from && *from != found)
                throw input_error("the line is " + std::string(name(found)) + ", not " +
                                  std::string(name(*from)));
            return found;
        });
    }
}

void append_digraph6(std::string& out, record const& r, placement const&) {
    colored_graph const& g = r.graph;
    std::uint64_t const n = g.order();
    if (n * n / 6 >= max_record_bytes)
        refuse(format::digraph6, std::to_string(n) + " vertices in a line of 2 GiB");
    out += n < 63 ? "&" : "&~";
    for (int shift = n < 63 ? 0 : 12; shift >= 0; shift -= 6)
        out += static_cast<char>(bias + (n >> shift & 63));
    std::size_t const start = out.size();
    out.append((n * n + 5) / 6, bias);
    for (auto const [source, target] : g.edges) {
        std::uint64_t const bit = source * n + target;
        out[start + bit / 6] = static_cast<char>(out[start + bit / 6] + (32 >> bit % 6));
    }
    out += '\n';
}

} // namespace igh::io::detail
