#include "study/census/pair_order.hpp"

#include <igh/isomorphism/graph_set.hpp>
#include <igh/study/confusion.hpp>

#include <map>

namespace igh {

verification find_confusion(std::span<colored_graph const> graphs, any_invariant& f) {
    std::vector<std::string> values;
    f(graphs, values);
    return find_confusion(graphs, values);
}

verification find_confusion(std::span<colored_graph const> graphs,
                            std::span<std::string const> values) {
    if (graphs.size() != values.size())
        throw input_error("there are " + std::to_string(graphs.size()) + " graphs but " +
                          std::to_string(values.size()) + " values");
    graph_set classes;
    std::map<std::string_view, std::vector<std::size_t>> holders;
    for (std::size_t i = 0; i < graphs.size(); ++i)
        if (classes.insert(graphs[i]).is_new)
            holders[values[i]].push_back(i);

    verification found;
    found.total = {classes.size(), holders.size()};
    for (auto const& [value, numbers] : holders) {
        if (numbers.size() == 1)
            continue;
        found.groups.push_back({std::string(value), {}});
        found.pairs += numbers.size() * (numbers.size() - 1) / 2;
        for (std::size_t const i : numbers)
            found.groups.back().graphs.push_back({graphs[i]});
    }
    detail::put_smallest_first(found.groups);
    return found;
}

} // namespace igh
