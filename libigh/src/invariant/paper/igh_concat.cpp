// Algorithm 1 with concatenation in place of the digest. Written out, its terms grow exponentially.
// Here each round lists its distinct terms once, sorted, and the next round refers to them by their
// place in that list. A round that splits no class is the last, since it decides all later ones.

#include "system/interruption.hpp"

#include <igh/graph/adjacency.hpp>
#include <igh/invariant/registered.hpp>

#include <boost/algorithm/string/replace.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace igh {

struct igh_concat {
    static constexpr invariant_info info{.name = "igh-concat",
                                         .power = "color refinement; no digest, so none collides",
                                         .cost = "O(n (n + m) log n)",
                                         .max_vertices = 4096};

    std::string operator()(colored_graph const& g) const {
        adjacency const around(g);
        std::vector<std::string> terms;
        terms.reserve(g.order());
        for (color const& c : g.colors) // Without spaces, so that a value is one word on a line.
            terms.push_back(boost::replace_all_copy(repr(c), " ", "\\x20"));
        std::vector<std::size_t> places(g.order());
        std::string value;
        std::size_t classes = 0;
        while (true) {
            detail::check_interruption();
            std::size_t const finer = share(terms, places, value);
            if (finer == std::exchange(classes, finer))
                return value;
            for (vertex_id v = 0; v < g.order(); ++v)
                terms[v] = sorted(around.predecessors(v), places) + '|' +
                           sorted(around.successors(v), places) + '|' + std::to_string(places[v]);
        }
    }

private:
    static std::string sorted(std::span<vertex_id const> neighbors,
                              std::vector<std::size_t> const& places) {
        std::vector<std::size_t> numbers;
        for (vertex_id const u : neighbors)
            numbers.push_back(places[u]);
        std::sort(numbers.begin(), numbers.end());
        std::string list;
        for (std::size_t const number : numbers)
            list.append(list.empty() ? "" : ",") += std::to_string(number);
        return list;
    }

    /// Appends "(COUNT*TERM;COUNT*TERM)", sets each vertex's place there, and returns the length.
    static std::size_t share(std::vector<std::string> const& terms,
                             std::vector<std::size_t>& places, std::string& value) {
        std::map<std::string_view, std::vector<vertex_id>> holders;
        for (vertex_id v = 0; v < terms.size(); ++v)
            holders[terms[v]].push_back(v);
        value += '(';
        std::size_t place = 0;
        for (auto const& [term, vertices] : holders) {
            value.append(place == 0 ? "" : ";").append(std::to_string(vertices.size())) += '*';
            value += term;
            for (vertex_id const v : vertices)
                places[v] = place;
            ++place;
        }
        value += ')';
        return place;
    }
};

template any_invariant registered<igh_concat>();

} // namespace igh
