// Weisfeiler-Leman as networkx ran it on directed graphs before version 3.5: three iterations, in
// each of which a vertex's label takes in the labels of its successors. A vertex never learns of
// its predecessors. A label holds those before it, so the last labels say all.

#include <igh/digest/cryptopp.hpp>
#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>
#include <igh/invariant/registered.hpp>

#include <algorithm>

namespace igh {

struct wl_successors {
    static constexpr invariant_info info{.name = "wl-successors",
                                         .power = "three rounds over successors alone",
                                         .cost = "O(m + n log n)"};

    std::string operator()(colored_graph const& g) {
        labels.clear();
        for (color const& c : g.colors)
            labels.push_back(color_key(c));
        for (int iteration = 0; iteration < 3; ++iteration) {
            sums.assign(g.order(), 0);
            for (auto const [source, target] : g.edges)
                sums[source] += mix(labels[target], 1);
            for (vertex_id v = 0; v < g.order(); ++v)
                labels[v] = mix(mix(labels[v], 2), sums[v]);
        }
        std::sort(labels.begin(), labels.end());
        std::string bytes(info.name);
        for (std::uint64_t const label : labels)
            encode_number(bytes, label);
        return digest_128(bytes);
    }

private:
    std::vector<std::uint64_t> labels;
    std::vector<std::uint64_t> sums;
};

template any_invariant registered<wl_successors>();

} // namespace igh
