#include <igh/graph/encoding.hpp>

namespace igh {

void encode_color(std::string& bytes, color const& c) {
    if (c.is_integer()) {
        bool const common = c.integer() >= -2 && c.integer() <= std::int64_t{1} << 62;
        if (!common)
            bytes += '\0';
        encode_number(bytes, static_cast<std::uint64_t>(c.integer()) + (common ? 5 : 0));
    } else if (c.is_text()) {
        bytes += '\1';
        encode_number(bytes, c.text().size());
        bytes += c.text();
    } else {
        bytes += '\2';
        encode_color(bytes, c.edge_label());
    }
}

void encode_graph(std::string& bytes, colored_graph const& g) {
    encode_number(bytes, g.order());
    for (color const& c : g.colors)
        encode_color(bytes, c);
    for (auto const [source, target] : g.edges) {
        encode_number(bytes, source);
        encode_number(bytes, target);
    }
}

} // namespace igh
