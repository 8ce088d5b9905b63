#include "digest/interruptible.hpp"
#include "lanes/plan.hpp"
#include "lanes/single_graph.hpp"
#include "system/tuned_paths.hpp"

#include <igh/digest/hex.hpp>
#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/iterative_hash.hpp>

#include <algorithm>

namespace igh {
namespace {

/// Vertices and edges in one plan: few enough for the second-level cache.
constexpr std::size_t plan_size = 16384;

/// Past this, the messages of all lanes would take too much memory.
constexpr std::size_t most_values_in_a_message = 16384;

lanes::value digest_initial(lanes::plan::shape_vertex const& v, color const& c) {
    auto const bytes = md5::bytes(detail::initial_message(v.out_degree, v.in_degree, c));
    lanes::value result{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
        result.words[i / 4] = result.words[i / 4] << 8 | bytes[i];
    return result;
}

void spell(lanes::value const& value, std::string& text) {
    std::array<std::uint8_t, 16> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i)
        bytes[i] = static_cast<std::uint8_t>(value.words[i / 4] >> (24 - 8 * (i % 4)));
    auto const digits = to_hex(bytes);
    text.resize(digits.size());
    std::copy(digits.begin(), digits.end(), text.data());
}

std::size_t order_of(colored_graph const& g) {
    return g.order();
}

std::size_t order_of(small_graph const& g) {
    return g.order;
}

std::size_t size_of(colored_graph const& g) {
    return g.order() + g.edges.size();
}

std::size_t size_of(small_graph const& g) {
    return g.order;
}

bool fits_lanes(colored_graph const& g) {
    if (g.order() == 0 || g.order() > most_values_in_a_message)
        return false;
    check_edges(g);
    if (2 * g.edges.size() < most_values_in_a_message)
        return true;
    std::vector<std::size_t> degrees(g.order());
    for (auto const [source, target] : g.edges) {
        ++degrees[source];
        ++degrees[target];
    }
    return *std::max_element(degrees.begin(), degrees.end()) < most_values_in_a_message;
}

} // namespace

class batch_hasher::workspace {
public:
    explicit workspace(simd_path path)
        : plan_(lanes::kernel_for(path)), single_(lanes::kernel_for(path)) {}

    std::string hash_alone(colored_graph const& g) {
        auto const digits =
            single_.hash(g, [&](vertex_id v, std::uint32_t in_degree, std::uint32_t out_degree) {
                return initial({in_degree, out_degree}, g.colors[v]);
            });
        return {digits.data(), digits.size()};
    }

    template <class Graph>
    void hash(std::span<Graph const> graphs, std::vector<std::string>& hashes) {
        hashes.resize(graphs.size());
        queue_.clear();
        for (std::size_t i = 0; i < graphs.size(); ++i)
            if (!hashed_plainly(graphs[i], hashes[i]))
                queue_.push_back(i);
        auto const by_order = [&](std::size_t i, std::size_t j) {
            return order_of(graphs[i]) < order_of(graphs[j]);
        };
        if (!std::is_sorted(queue_.begin(), queue_.end(), by_order))
            std::stable_sort(queue_.begin(), queue_.end(), by_order);

        for (std::span<std::size_t const> rest = queue_; !rest.empty();) {
            detail::check_interruption();
            std::size_t const order = order_of(graphs[rest[0]]);
            plan_.reset(order);
            while (plan_.graphs() < rest.size() && plan_.size() < plan_size &&
                   order_of(graphs[rest[plan_.graphs()]]) == order)
                add(graphs, rest.subspan(plan_.graphs()));
            auto const values = plan_.run([&](std::size_t i, vertex_id id, auto const& v) {
                return initial(v, graphs[rest[i]].colors[id]);
            });
            for (std::size_t i = 0; i < values.size(); ++i)
                spell(values[i], hashes[rest[i]]);
            detail::note_run(detail::tuned_path::lanes, values.size());
            rest = rest.subspan(values.size());
        }
    }

private:
    static bool hashed_plainly(colored_graph const& g, std::string& hash) {
        if (fits_lanes(g))
            return false;
        hash = iterative_hash<detail::interruptible<md5>>(g);
        return true;
    }

    static bool hashed_plainly(small_graph const& g, std::string& hash) {
        return g.order == 0 && hashed_plainly(colored_graph(), hash);
    }

    /// How many of the next graphs have the first one's shape.
    template <class Graph, class SameShape>
    static std::uint32_t copies_of(std::span<Graph const> graphs, std::span<std::size_t const> next,
                                   SameShape same) {
        std::size_t const most = std::min(next.size(), plan_size / size_of(graphs[next[0]]));
        std::uint32_t copies = 1;
        while (copies < most && same(graphs[next[copies]]))
            ++copies;
        return copies;
    }

    void add(std::span<colored_graph const> graphs, std::span<std::size_t const> next) {
        colored_graph const& g = graphs[next[0]];
        plan_.add_shape(g.edges, copies_of(graphs, next, [&](colored_graph const& h) {
                            return h.order() == g.order() && h.edges == g.edges;
                        }));
    }

    void add(std::span<small_graph const> graphs, std::span<std::size_t const> next) {
        small_graph const& g = graphs[next[0]];

        edges_.clear();
        for (vertex_id v = 0; v < g.order; ++v)
            for_each_member(g.predecessors[v], [&](vertex_id u) { edges_.push_back({u, v}); });
        plan_.add_shape(edges_, copies_of(graphs, next, [&](small_graph const& h) {
                            return same_skeleton(g, h);
                        }));
    }

    lanes::value initial(lanes::plan::shape_vertex const& v, color const& c) {
        return c.is_integer() ? initial(v, c.integer()) : digest_initial(v, c);
    }

    /// Few combinations of degrees and color occur, so their digests are remembered.
    lanes::value initial(lanes::plan::shape_vertex const& v, std::int64_t c) {
        auto const slot =
            static_cast<std::uint64_t>(c) * 131 + std::uint64_t{v.in_degree} * 16 + v.out_degree;
        remembered& r = initials_[slot % initials_.size()];
        if (r.c != c || r.in_degree != v.in_degree || r.out_degree != v.out_degree) [[unlikely]]
            r = {digest_initial(v, c), c, v.in_degree, v.out_degree};
        return r.value;
    }

    struct remembered {
        lanes::value value{};
        std::int64_t c = 0;
        std::uint32_t in_degree = ~0U;
        std::uint32_t out_degree = ~0U;
    };

    lanes::plan plan_;
    lanes::single_graph single_;
    std::vector<std::size_t> queue_;
    std::vector<edge> edges_;
    std::array<remembered, 2048> initials_;
};

batch_hasher::batch_hasher(simd_path path) : workspace_(std::make_unique<workspace>(path)) {}
batch_hasher::batch_hasher(batch_hasher&&) noexcept = default;
batch_hasher& batch_hasher::operator=(batch_hasher&&) noexcept = default;
batch_hasher::~batch_hasher() = default;

void batch_hasher::operator()(std::span<colored_graph const> graphs,
                              std::vector<std::string>& hashes) {
    workspace_->hash(graphs, hashes);
}

void batch_hasher::operator()(std::span<small_graph const> graphs,
                              std::vector<std::string>& hashes) {
    workspace_->hash(graphs, hashes);
}

std::string batch_hasher::operator()(colored_graph const& g) {
    if (g.order() > 1 && g.order() <= 64 && g.edges.size() <= 8 * g.order())
        return workspace_->hash_alone(g);
    std::vector<std::string> hashes;
    workspace_->hash(std::span(&g, 1), hashes);
    return hashes.front();
}

} // namespace igh
