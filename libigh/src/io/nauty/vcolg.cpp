// The text of nauty's `vcolg -T`: the order, the number of edges, the colors, the ends of each
// edge.

#include "io/input_file.hpp"
#include "io/writers.hpp"
#include "nauty.hpp"

namespace igh::io::detail {
namespace {

class number_list {
public:
    explicit number_list(std::string_view line) : rest_(line) {}

    bool empty() const { return rest_.empty(); }

    template <class Integer>
    Integer take(char const* what) {
        if (rest_.empty())
            throw input_error(std::string("the vcolg line is cut short: ") + what + " is missing");
        std::size_t length = 0;
        while (length < rest_.size() && !is_blank(rest_[length]))
            ++length;
        Integer number = 0;
        if (auto const [stop, failure] =
                std::from_chars(rest_.data(), rest_.data() + length, number);
            failure != std::errc() || stop != rest_.data() + length)
            throw input_error(std::string("expected ") + what + ", not " +
                              repr(rest_.substr(0, std::min<std::size_t>(length, 40))));
        while (length < rest_.size() && is_blank(rest_[length]))
            ++length;
        rest_.remove_prefix(length);
        return number;
    }

private:
    std::string_view rest_;
};

void parse_line(std::string_view line, colored_graph& g) {
    number_list numbers(line);
    auto const order = numbers.take<std::uint64_t>("the number of vertices");
    auto const edges = numbers.take<std::uint64_t>("the number of edges");
    check_size(order, edges);
    while (g.order() < order)
        g.colors.emplace_back(numbers.take<std::int64_t>("a color"));
    while (g.edges.size() < edges)
        g.edges.push_back(
            {numbers.take<vertex_id>("a vertex"), numbers.take<vertex_id>("a vertex")});
    if (!numbers.empty())
        throw input_error("the vcolg line goes on after its " + std::to_string(edges) + " edges");
}

} // namespace

fit recognize_vcolg(opening const& start) {
    return start.line.find_first_not_of("0123456789- \t") == std::string::npos ? fit::likely
                                                                               : fit::no;
}

void read_vcolg(input_file& in) {
    in.add_lines(format::vcolg, parse_line);
}

void append_vcolg(std::string& out, record const& r, placement const&) {
    colored_graph const& g = r.graph;
    append_number(out, g.order());
    append_number(out += ' ', g.edges.size());
    for (color const& c : g.colors)
        append_number(out += ' ', c.integer());
    out += ' ';
    for (auto const [source, target] : g.edges) {
        append_number(out += ' ', source);
        append_number(out += ' ', target);
    }
    out += '\n';
}

} // namespace igh::io::detail
