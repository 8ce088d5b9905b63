#include "series.hpp"

#include <map>
#include <numeric>
#include <optional>

namespace igh::detail {
namespace {

using sum = std::map<vertex_id, std::uint64_t>; // How many times each vertex is a term.

struct cut {
    vertex_id place = 0; // Of the first vertex after it.
    sum tensor;
    sum readers; // How many times each later vertex reads the tensor.
};

/// Divides the multiplicities by their greatest common divisor, and returns that divisor.
std::uint64_t reduce(sum& terms) {
    std::uint64_t divisor = 0;
    for (auto const& [v, times] : terms)
        divisor = std::gcd(divisor, times);
    for (auto& [v, times] : terms)
        times /= divisor;
    return divisor;
}

/// Nothing if there is no cut at that place. `operands` has the sum that each vertex reads.
std::optional<cut> cut_before(vertex_id place, std::vector<sum> const& operands) {
    cut found{place, operands[place]};
    if (!found.tensor.contains(place - 1))
        return std::nullopt;
    reduce(found.tensor);
    for (vertex_id v = place; v < operands.size(); ++v) {
        if (operands[v].empty()) // An input.
            return std::nullopt;
        sum earlier(operands[v].begin(), operands[v].lower_bound(place));
        if (earlier.empty())
            continue;
        found.readers[v] = reduce(earlier);
        if (earlier != found.tensor)
            return std::nullopt;
    }
    return found;
}

} // namespace

series as_series(colored_graph const& g,
                 std::function<std::size_t(colored_graph const&)> const& number_of_core) {
    std::vector<sum> operands(g.order());
    for (auto const [source, target] : g.edges)
        ++operands[target][source];
    series result;
    cut before;
    for (vertex_id place = 1; place < g.order(); ++place) {
        auto after = cut_before(place, operands);
        if (!after)
            continue;
        vertex_id const first = before.place;
        sum in(before.readers.begin(), before.readers.lower_bound(place));
        sum passed(after->tensor.begin(), after->tensor.lower_bound(first));
        sum own(after->tensor.lower_bound(first), after->tensor.end());
        piece& next = result.pieces.emplace_back(piece{0, reduce(in), reduce(passed), reduce(own)});
        colored_graph core;
        for (vertex_id v = first; v < place; ++v) {
            constexpr int bits = 23; // A dataflow has at most 2^22 edges.
            auto const set = static_cast<std::uint64_t>(g.colors[v].integer());
            core.colors.emplace_back(
                static_cast<std::int64_t>((set << bits | in[v]) << bits | own[v]));
            for (auto const& [source, times] : operands[v])
                if (source >= first)
                    core.edges.insert(core.edges.end(), times, {source - first, v - first});
        }
        next.core = number_of_core(core);
        result.out = after->readers.begin()->second;
        before = std::move(*after);
    }
    return result;
}

} // namespace igh::detail
