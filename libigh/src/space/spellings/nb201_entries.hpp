#pragma once

// The syntax of a NAS-Bench-201 string: |OPERATION~SOURCE|...| for each node, with + between.

#include <igh/graph/color.hpp>

#include <charconv>
#include <optional>

namespace igh::detail {

inline std::optional<std::size_t> node_number(std::string_view digits) {
    std::size_t number = 0;
    auto const [stop, failure] =
        std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return failure == std::errc() && stop == digits.data() + digits.size() ? std::optional(number)
                                                                           : std::nullopt;
}

template <class Visit>
void for_each_part(std::string_view text, std::string_view separator, Visit visit) {
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + separator.size()) {
        end = text.find(separator, first);
        visit(text.substr(first, end - first));
    }
}

/// Calls `begin_node()` for each node from 1 on, and then `entry(operation, source)` for each of
/// its edges. Throws input_error.
template <class Begin, class Entry>
void for_each_nb201_entry(std::string_view text, Begin begin_node, Entry entry) {
    if (text.size() < 2 || text.front() != '|' || text.back() != '|')
        throw input_error("a NAS-Bench-201 string starts and ends with '|', and a comma or a tab "
                          "parts it from any other value");
    std::size_t node = 0;
    for_each_part(text.substr(1, text.size() - 2), "|+|", [&](std::string_view group) {
        if (++node == 1024)
            throw input_error("a NAS-Bench-201 string may have 1024 nodes");
        begin_node();
        for_each_part(group, "|", [&](std::string_view part) {
            auto const tilde = part.find('~');
            auto const source = node_number(part.substr(tilde + 1));
            if (tilde == std::string::npos || tilde == 0 || !source)
                throw input_error("expected OPERATION~SOURCE, not " + repr(part.substr(0, 40)));
            if (*source >= node)
                throw input_error("node " + std::to_string(node) + " reads from node " +
                                  std::to_string(*source) + ", which is not before it");
            entry(part.substr(0, tilde), *source);
        });
    });
}

} // namespace igh::detail
