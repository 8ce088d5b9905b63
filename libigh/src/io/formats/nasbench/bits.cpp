// A NAS-Bench-101 cell as a search algorithm holds it: the upper triangle of a 7x7 matrix by rows,
// and the operations of the five vertices between input and output.

#include "io/attributes/value.hpp"
#include "io/formats/json/json.hpp"
#include "io/reader/input_file.hpp"
#include "nasbench.hpp"

#include <re2/re2.h>

namespace igh::io::detail {

format parse_nb101_bits(std::string_view text, input_file& /*in*/, record& r) {
    constexpr vertex_id order = 7;
    static RE2 const next_word(R"(([^\s,;]+)[\s,;]*)");
    re2::StringPiece rest(text.data(), text.size());
    std::string bits;
    if (!RE2::Consume(&rest, next_word, &bits) || bits.size() != order * (order - 1) / 2 ||
        bits.find_first_not_of("01") != std::string::npos)
        throw input_error("nb101-bits starts with 21 digits that are 0 or 1, not " +
                          repr(text.substr(0, 60)));
    colored_graph& g = r.graph;
    g.colors.assign(1, "input");
    for (std::string op; RE2::Consume(&rest, next_word, &op);)
        g.colors.push_back(color_of_numeral(op).value_or(op));
    if (g.order() != order - 1)
        throw input_error("nb101-bits has 5 operations after its bits, not " +
                          std::to_string(g.order() - 1));
    g.colors.emplace_back("output");
    auto bit = bits.begin();
    for (vertex_id u = 0; u < order; ++u)
        for (vertex_id v = u + 1; v < order; ++v)
            if (*bit++ == '1')
                g.edges.push_back({u, v});
    return format::nb101_bits;
}

/// A text with a few bits too many or too few is meant as one, and so gets the parser's message.
fit is_spelled_in_nb101_bits(std::string_view text) {
    std::size_t const bits = text.find_first_not_of("01");
    return bits >= 15 && bits < text.size() && is_blank(text[bits]) ? fit::likely : fit::possible;
}

verdict recognize_nb101_bits(opening const& start) {
    if (is_spelled_in_nb101_bits(start.line) != fit::likely)
        return {};
    return {fit::near, "bits can stand for edges in many orders"};
}

void read_nb101_bits(input_file& in) {
    starts_as_json(in) ? read_json(in) : in.add_lines("nb101-bits", parse_nb101_bits);
}

} // namespace igh::io::detail
