#include "model_ends.hpp"

#include "model_graph.hpp"

namespace igh::io::detail {

bool has_the_ends_of_a_model(colored_graph const& g) {
    return std::ranges::any_of(g.colors, [](color const& c) {
        return c.is_text() && (c.text().starts_with("input 0") || c.text().starts_with("output 0"));
    });
}

void model_ends::check(record const& r) {
    if (!r.model_level || r.vertex_names.empty())
        return;
    for (std::string const role : {"input", "output"}) {
        names in_order; // Readers add them in the order of their places.
        for (vertex_id v = 0; v < r.graph.order(); ++v)
            if (color const& c = r.graph.colors[v]; c.is_text() &&
                                                    c.text().starts_with(role + ' ') &&
                                                    c.text().find("inside=") == std::string::npos)
                in_order.push_back(r.vertex_names[v]);
        names sorted = in_order;
        std::ranges::sort(sorted);
        auto const& [first, label] =
            orders_.try_emplace({role, std::move(sorted)}, in_order, r.label).first->second;
        auto const listed = [](names const& list) { return bracketed(list, on_one_line); };
        if (first != in_order)
            throw input_error(on_one_line(label) + " has the " + role + "s " + listed(first) +
                              ", and " + on_one_line(r.label) + " has " + listed(in_order) + "; " +
                              option("detail", "architecture") +
                              " matches them by their places, and " + option("detail", "all") +
                              " counts their names too");
    }
}

} // namespace igh::io::detail
