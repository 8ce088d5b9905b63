// The paper's hash wherever that is safe, and a digest of the canonical form elsewhere.

#include "amenability/ties.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/invariant/amenable.hpp>
#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {

struct graph_key {
    static constexpr invariant_info info{.name = "key",
                                         .power = "isomorphism; igh-md5 wherever that is safe",
                                         .cost = "that of igh-md5, or else of exact-fast",
                                         .complete = true};

    explicit graph_key(search_options const& options = {})
        : canonical_({options.time_limit, form_kind::fast}) {}

    std::string operator()(colored_graph const& g) { return keeps_md5(g) ? md5_(g) : exact(g); }

    void operator()(std::span<colored_graph const> graphs, std::vector<std::string>& keys) {
        others_.clear();
        for (std::size_t i = 0; i < graphs.size(); ++i)
            if (!keeps_md5(graphs[i]))
                others_.push_back(i);
        if (others_.empty())
            return md5_(graphs, keys);
        std::vector<colored_graph> rest(graphs.size()); // With an empty graph for each other one.
        for (std::size_t i = 0; i < graphs.size(); ++i)
            if (!std::ranges::binary_search(others_, i))
                rest[i] = graphs[i];
        md5_(rest, keys);
        for (std::size_t const i : others_)
            keys[i] = exact(graphs[i]);
    }

    /// A listing gives the colorings of a skeleton in a row, and most skeletons clear them all.
    void operator()(std::span<small_graph const> graphs, std::vector<std::string>& keys) {
        md5_(graphs, keys);
        bool is_clear = false;
        for (std::size_t i = 0; i < graphs.size(); ++i) {
            small_graph const& g = graphs[i];
            if (i == 0 || !same_skeleton(g, graphs[i - 1]))
                is_clear = i + 1 < graphs.size() && same_skeleton(g, graphs[i + 1]) &&
                           !detail::may_join_ties({g.predecessors, {}, g.order});
            if (is_clear || !detail::may_join_ties(g))
                continue;
            if (assign(copy_, g); !is_amenable(copy_))
                keys[i] = exact(copy_);
        }
    }

private:
    /// Part of the key's definition, so it is fixed.
    static constexpr std::size_t most_vertices_for_md5 = 4096;

    static bool keeps_md5(colored_graph const& g) {
        return g.order() <= most_vertices_for_md5 && is_amenable(g);
    }

    std::string exact(colored_graph const& g) { return digest_128(canonical_.code(g)); }

    batch_hasher md5_;
    canonizer canonical_;
    std::vector<std::size_t> others_;
    colored_graph copy_;
};

template any_invariant registered<graph_key>();

} // namespace igh
