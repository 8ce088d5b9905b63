#pragma once

// What a <data> element holds, which may be markup.

#include <string>
#include <string_view>
#include <vector>

namespace igh::io::detail::xml {

/// An element with its children, or a text.
struct node {
    enum { element, text, cdata } kind = element;
    std::string value{}; ///< The element's name, or the text.
    std::vector<std::pair<std::string, std::string>> attributes{};
    std::vector<node> children{};

    bool has_elements() const;

    /// The texts among the children, joined.
    std::string own_text() const;

    /// The children as XML. This can be a color, so its spelling is fixed.
    std::string inner_markup() const;
};

/// What yEd's graphics say of a vertex or an edge, apart from geometry.
struct yed_graphics {
    std::vector<std::string> labels;
    std::vector<std::pair<std::string_view, std::string>> styles; ///< Under DOT's names.
};

yed_graphics read_yed_graphics(node const& data);

} // namespace igh::io::detail::xml
