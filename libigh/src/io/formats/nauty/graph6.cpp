// nauty's graph6, digraph6 and sparse6: the order, then the edges, six bits to a character. graph6
// has the matrix's upper triangle column by column, and digraph6 the whole matrix row by row.

#include "graph/undirected.hpp"
#include "io/reader/input_file.hpp"
#include "io/writer/writers.hpp"
#include "nauty.hpp"

#include <algorithm>
#include <bit>
#include <utility>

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

/// Each step is a bit that says whether to go on to the next vertex, and then a vertex's number:
/// one further on is gone to, and any other is a neighbor.
void parse_sparse_edges(std::string_view line, colored_graph& g) {
    std::size_t const width = g.order() < 2 ? 0 : std::bit_width(g.order() - 1);
    std::uint64_t v = 0;
    for (std::size_t bit = 0; bit + width < 6 * line.size();) {
        auto const next_bit = [&] {
            std::size_t const at = bit++;
            return static_cast<std::uint64_t>((line[at / 6] - bias) >> (5 - at % 6) & 1);
        };
        v += next_bit();
        std::uint64_t other = 0;
        for (std::size_t i = 0; i < width; ++i)
            other = other << 1 | next_bit();
        if (std::max(v, other) >= g.order()) {
            // Only the padding may lead out of the graph, and some writers add characters of it.
            if (line.find_first_not_of('~', (bit + 5) / 6) != std::string::npos)
                throw input_error("the sparse6 line goes on past its " + std::to_string(g.order()) +
                                  " vertices");
            return;
        }
        if (other <= v)
            g.edges.push_back({static_cast<vertex_id>(other), static_cast<vertex_id>(v)});
        if (other < v)
            g.edges.push_back({static_cast<vertex_id>(v), static_cast<vertex_id>(other)});
        v = std::max(v, other);
        check_size(0, g.edges.size());
    }
}

/// Goes from one set bit to the next, since a test of each bit would be mispredicted half the time.
void parse_matrix_edges(std::string_view line, bool directed, colored_graph& g) {
    constexpr std::size_t characters_in_a_word = 10;
    std::uint64_t const bits = matrix_bits(g.order(), directed);
    vertex_id row = directed ? 0 : 1;
    std::uint64_t row_start = 0;
    for (std::size_t first = 0; first < line.size(); first += characters_in_a_word) {
        std::uint64_t word = 0;
        for (int shift = 58; char const c : line.substr(first, characters_in_a_word))
            word |= static_cast<std::uint64_t>(c - bias) << std::exchange(shift, shift - 6);
        for (; word != 0; word ^= std::bit_floor(word)) {
            std::uint64_t const bit = 6 * first + static_cast<unsigned>(std::countl_zero(word));
            if (bit >= bits)
                break;
            while (bit - row_start >= (directed ? g.order() : row))
                row_start += directed ? (++row, g.order()) : row++;
            auto const column = static_cast<vertex_id>(bit - row_start);
            g.edges.push_back({row, column});
            if (!directed)
                g.edges.push_back({column, row});
        }
        check_size(0, g.edges.size());
    }
}

/// Returns which of the three the line is in.
format parse_line(std::string_view line, colored_graph& g) {
    bool const directed = line.starts_with('&');
    bool const sparse = line.starts_with(':');
    if (line.starts_with(';'))
        throw input_error(
            "incremental sparse6 is not read; nauty's copyg -s turns it into sparse6");
    line.remove_prefix(directed || sparse ? 1 : 0);
    char const* const kind = directed ? "digraph6" : sparse ? "sparse6" : "graph6";
    if (auto const* const odd = std::find_if_not(line.begin(), line.end(), has_six_bits);
        odd != line.end())
        throw input_error(std::string(kind) + " has no character " + repr(std::string(1, *odd)));
    auto const order = take_order(line);
    if (!order)
        throw input_error(std::string("the ") + kind + " line is cut short");
    check_size(*order, 0);
    if (sparse) {
        g.colors.resize(*order);
        parse_sparse_edges(line, g);
        return format::sparse6;
    }
    std::uint64_t const bits = matrix_bits(*order, directed);
    if (line.size() != (bits + 5) / 6)
        throw input_error(std::string(kind) + " needs " + std::to_string((bits + 5) / 6) +
                          " characters for " + std::to_string(*order) +
                          " vertices, but the line has " + std::to_string(line.size()));

    g.colors.resize(*order);
    parse_matrix_edges(line, directed, g);
    return directed ? format::digraph6 : format::graph6;
}

/// Whether the text has the characters and the length of an order and its matrix.
bool is_a_matrix(std::string_view text, bool directed) {
    auto const order = std::ranges::all_of(text, has_six_bits) ? take_order(text) : std::nullopt;
    return order && *order <= max_vertices &&
           text.size() == (matrix_bits(*order, directed) + 5) / 6;
}

void append_matrix(std::string& out, colored_graph const& g, bool directed) {
    std::uint64_t const n = g.order();
    std::uint64_t const bits = matrix_bits(n, directed);
    if (bits / 6 >= max_record_bytes)
        refuse(directed ? format::digraph6 : format::graph6,
               std::to_string(n) + " vertices in a line of 2 GiB");
    out.append(directed ? "&" : "") += n < 63 ? "" : "~";
    for (int shift = n < 63 ? 0 : 12; shift >= 0; shift -= 6)
        out += static_cast<char>(bias + (n >> shift & 63));
    std::size_t const start = out.size();
    out.append((bits + 5) / 6, bias);
    for (auto const [source, target] : g.edges) {
        if (!directed && source < target)
            continue;
        std::uint64_t const bit = (directed ? source * n : matrix_bits(source, false)) + target;
        out[start + bit / 6] = static_cast<char>(out[start + bit / 6] + (32 >> bit % 6));
    }
    out += '\n';
}

} // namespace

/// Many a word is a graph in graph6, so a column of them has to be named.
fit is_spelled_in_graph6(std::string_view text) {
    return is_a_matrix(text, false) ? fit::likely : fit::no;
}

fit is_spelled_in_digraph6(std::string_view text) {
    return text[0] != '&'                      ? fit::no
           : is_a_matrix(text.substr(1), true) ? fit::certain
                                               : fit::possible;
}

fit is_spelled_in_sparse6(std::string_view text) {
    if (text[0] != ':')
        return fit::no;
    try {
        colored_graph g;
        // A word after a colon may ask for a very large graph, and is not tried.
        return text.size() > 2 && !text.starts_with(":~~") && parse_line(text, g) == format::sparse6
                   ? fit::certain
                   : fit::likely;
    } catch (input_error const&) {
        return fit::possible;
    }
}

/// graph6 can start with a bracket, a bar or a letter, so only its length makes it certain.
verdict recognize_graph6(opening const& start) {
    if (start.line.starts_with(">>graph6<<"))
        return {fit::certain};
    if (!std::ranges::all_of(start.line, has_six_bits))
        return {};
    if (start.line[0] == '~' || is_a_matrix(start.line, false))
        return {fit::certain};
    if (auto const lines = start.lines(); lines.size() > 1 && is_a_matrix(lines[1], false))
        return {fit::possible};
    return {fit::near, "the line is not as long as its first character says"};
}

verdict recognize_digraph6(opening const& start) {
    return {start.line.starts_with(">>digraph6<<") || start.line[0] == '&' ? fit::likely : fit::no};
}

verdict recognize_sparse6(opening const& start) {
    return {
        start.line.starts_with(">>sparse6<<") ||
                (start.line[0] == ':' && std::ranges::all_of(start.line.substr(1), has_six_bits))
            ? fit::likely
            : fit::no};
}

format parse_graph6(std::string_view line, input_file& in, record& r) {
    for (std::string_view const heading : {">>graph6<<", ">>digraph6<<", ">>sparse6<<"})
        line.remove_prefix(line.starts_with(heading) ? heading.size() : 0);
    format const found = parse_line(line, r.graph);
    if (auto const from = in.options().from; from && *from != found && *from != format::table)
        throw input_error("the line is " + std::string(name(found)) + ", not " +
                          std::string(name(*from)));
    if (found == format::sparse6 && r.graph.order() == 1 && r.graph.edges.size() % 2 == 0 &&
        !r.graph.edges.empty())
        in.doubt("nauty and networkx write the loops of a graph of one vertex differently",
                 format::sparse6, "counts them as nauty does");
    return found;
}

void read_graph6(input_file& in) {
    in.add_lines("graph6, digraph6 or sparse6", parse_graph6);
}

void append_graph6(std::string& out, record const& r, placement const&) {
    if (std::string const obstacle = igh::detail::obstacle_to_simple_graph(r.graph);
        !obstacle.empty())
        refuse(format::graph6, obstacle);
    append_matrix(out, r.graph, false);
}

void append_digraph6(std::string& out, record const& r, placement const&) {
    append_matrix(out, r.graph, true);
}

} // namespace igh::io::detail
