#include "outline.hpp"

#include "color_parts.hpp"
#include "io/writer/writers.hpp"

#include <boost/locale/encoding_utf.hpp>

#include <unordered_map>

namespace igh::show {

std::vector<std::string> vertices_as_json(colored_graph const& g,
                                          std::span<std::string const> names) {
    std::unordered_map<std::string_view, std::size_t> uses;
    for (std::string const& name : names)
        ++uses[name];
    std::vector<std::string> all(g.order());
    for (std::size_t v = 0; v < all.size(); ++v)
        names.empty() || names[v].empty() || uses[names[v]] > 1
            ? void(all[v] = std::to_string(v))
            : append_json_string(all[v], names[v]);
    return all;
}

std::span<std::vector<vertex_id> const> outline::copies_side_by_side(block const& b) const {
    return std::span(b.copies).first(b.copies.size() /
                                     (b.inside ? blocks[*b.inside].copies.size() : 1));
}

std::string outline::amount(std::size_t vertices) const {
    return whole.is_a_model ? counted(vertices, "operator", "operators")
                            : counted(vertices, "vertex", "vertices");
}

std::string outline::name_of(vertex_id v) const {
    return v < whole.vertex_names.size() && !whole.vertex_names[v].empty() ? whole.vertex_names[v]
                                                                           : std::to_string(v);
}

std::string outline::scope_of(std::span<vertex_id const> vertices) const {
    std::map<std::string, std::size_t> uses;
    for (vertex_id const v : vertices) {
        std::string const name = name_of(v);
        for (std::size_t end = 0; (end = name.find_first_of("/.:", end + 1)) < 400;)
            ++uses[name.substr(0, end)];
    }
    std::string longest;
    for (auto const& [scope, count] : uses)
        if (3 * count > 2 * vertices.size() && scope.size() > longest.size())
            longest = scope;
    return longest;
}

std::string outline::place_of(block const& b) const {
    auto const copies = copies_side_by_side(b);
    std::string first = scope_of(copies.front());
    std::string last = scope_of(copies.back());
    if (first.empty() || last.empty() || first == last) {
        first = name_of(copies.front().front());
        last = name_of(copies.back().front());
    }
    // Each name ends with the first of its parts that tells the two apart.
    auto const shared =
        static_cast<std::size_t>(std::ranges::mismatch(first, last).in1 - first.begin());
    std::size_t const slash = first.substr(0, shared).rfind('/');
    first = first.substr(0, first.find('/', shared + 1));
    last = last.substr(0, last.find('/', shared + 1)).substr(slash == 0 ? 0 : slash + 1);
    return on_one_line(first) + (copies.size() == 2 ? " and " : " ... ") + on_one_line(last);
}

std::string outline::operators_of(std::span<vertex_id const> vertices) const {
    constexpr std::size_t most_named = 4;
    std::map<std::string, std::pair<std::size_t, std::size_t>> uses; // How often, and how early.
    for (std::size_t left = vertices.size(); vertex_id const v : vertices)
        ++uses.try_emplace(parts_of(text_of(whole.graph.colors[v])).name, 0, left--)
              .first->second.first;
    std::vector<std::pair<std::string, std::pair<std::size_t, std::size_t>>> ranked(uses.begin(),
                                                                                    uses.end());
    std::ranges::sort(ranked, std::greater(), [](auto const& each) { return each.second; });
    std::string list; // utf_to_utf drops a character that is cut in two.
    for (std::size_t i = 0; i < std::min(ranked.size(), most_named); ++i)
        list.append(i == 0 ? "" : ", ") +=
            on_one_line(boost::locale::conv::utf_to_utf<char>(ranked[i].first.substr(0, 40)));
    return list == "0" ? "" : ranked.size() > most_named ? list + ", ..." : list;
}

std::string outline::text() const {
    if (blocks.empty())
        return "nothing is repeated\n";
    std::size_t rest = io::detail::written_graph({.graph = whole.graph}).vertices.size();
    std::vector<std::size_t> depths;
    std::string lines;
    for (block const& b : blocks) {
        depths.push_back(b.inside ? depths[*b.inside] + 1 : 0);
        rest -= b.inside ? 0 : b.size() * b.copies.size();
        std::string const operators = operators_of(b.copies[0]);
        lines += std::string(2 * depths.back(), ' ') +
                 std::to_string(copies_side_by_side(b).size()) + " x " + amount(b.size()) +
                 ", at " + place_of(b) + (operators.empty() ? "" : " (" + operators + ')') + '\n';
    }
    return rest == 0 ? lines : lines + "and a rest of " + amount(rest) + '\n';
}

std::string outline::json() const {
    auto const names = vertices_as_json(whole.graph, whole.vertex_names);
    std::string out = R"({"blocks":[)";
    auto const next_item = [&]() -> std::string& { return out += out.back() == '[' ? "" : ","; };
    for (block const& b : blocks) {
        next_item() += R"({"size":)" + std::to_string(b.size()) + R"(,"inside":)" +
                       (b.inside ? std::to_string(*b.inside) : "null") + R"(,"copies":[)";
        for (auto const& copy : b.copies) {
            next_item() += '[';
            for (vertex_id const v : copy)
                next_item() += names[v];
            out += ']';
        }
        out += "]}";
    }
    return out + "]}\n";
}

} // namespace igh::show
