#include "census_passes.hpp"
#include "methods.hpp"
#include "pair_order.hpp"

#include <igh/architecture/batches.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/study/architectures.hpp>

namespace igh {
namespace {

using detail::graph_size;

colored_graph renumbered(colored_graph const& g, std::uint64_t seed) {
    std::vector<vertex_id> image(g.order());
    for (vertex_id v = 0; v < g.order(); ++v) {
        image[v] = v;
        std::swap(image[v], image[mix(seed, v) % (v + 1)]);
    }
    return relabel(g, image);
}

std::vector<colored_graph> renumbered_batch(std::span<colored_graph const> graphs,
                                            std::uint64_t first) {
    std::vector<colored_graph> moved;
    moved.reserve(graphs.size());
    for (colored_graph const& g : graphs)
        moved.push_back(renumbered(g, first + moved.size()));
    return moved;
}

class architecture_census {
public:
    architecture_census(space_classes const& classes, any_invariant const& f,
                        verification_options const& options)
        : classes_(classes),
          f_(f),
          options_(options),
          size_(std::min<big_integer>(classes.count(), ~std::uint64_t{0})
                    .convert_to<std::uint64_t>()),
          table_(size_, options) {
        for (size_count const& row : classes.count_by_size())
            sizes_.emplace_back(row.vertices, row.edges);
        if (sizes_.size() > detail::value_table::size_count)
            throw limit_error(
                "a census takes a space whose graphs have up to 4096 different sizes");
    }

    architecture_verification run() {
        verification& figures = result_.figures;
        detail::census_passes<colored_graph> passes(size_, f_, options_);
        auto const list = [&](architecture_stages const& stages) {
            class_cursor cursor(classes_);
            return run_architectures([&] { return cursor.next(); }, stages);
        };
        passes.run<architecture_stages>(
            table_, figures, list, [&](colored_graph const& g) { return size_number(g); },
            renumbered_batch);
        result_.split_example = passes.split_example();
        fetch_groups();
        for (std::size_t i = 0; i < sizes_.size(); ++i) {
            tally const counts = table_.sizes()[i];
            figures.by_size[sizes_[i]] = counts;
            figures.total.classes += counts.classes;
            figures.total.values += counts.values;
        }
        return std::move(result_);
    }

private:
    unsigned size_number(colored_graph const& g) const {
        return static_cast<unsigned>(std::ranges::lower_bound(sizes_, detail::size_of(g)) -
                                     sizes_.begin());
    }

    /// A second listing, which hashes only the suspects.
    void fetch_groups() {
        auto const suspects = table_.suspects();
        class_cursor cursor(classes_);
        auto next = suspects.begin();
        auto const by_number = [&, number = std::uint64_t{0}]() mutable -> architecture const* {
            while (next != suspects.end())
                if (architecture const* const a = cursor.next(); *next == number++) {
                    ++next;
                    return a;
                }
            return nullptr;
        };
        std::map<std::string, std::multimap<graph_size, architecture>> by_value;
        auto const gather = [&](architecture_batch const& batch) {
            for (std::size_t i = 0; i < batch.graphs.size(); ++i) {
                auto& members = by_value[batch.values[i]];
                if (members.empty())
                    table_.confirm(batch.values[i], size_number(batch.graphs[i]));
                members.emplace(detail::size_of(batch.graphs[i]), batch.architectures[i]);
            }
        };
        run_architectures(by_number,
                          {.invariant = f_, .threads = options_.threads, .deliver = gather});

        std::multimap<std::pair<graph_size, graph_size>, architecture_verification::group> by_rank;
        any_invariant concat = make_invariant("igh-concat");
        for (auto& [value, members] : by_value) {
            if (members.size() < 2)
                continue;
            architecture_verification::group group{value, {}};
            std::vector<colored_graph> graphs;
            for (auto& [size, a] : members)
                graphs.push_back(to_graph(group.architectures.emplace_back(std::move(a))));
            detail::examine_group(value, graphs, options_.judge, concat, result_.figures);
            by_rank.emplace(detail::pair_rank(graphs), std::move(group));
        }
        for (auto& [rank, group] : by_rank)
            result_.groups.push_back(std::move(group));
    }

    space_classes const& classes_;
    any_invariant const& f_;
    verification_options const& options_;
    std::uint64_t size_;
    detail::value_table table_;
    std::vector<graph_size> sizes_;
    architecture_verification result_;
};

} // namespace

architecture_verification verify_architectures(space_classes const& classes, any_invariant const& f,
                                               verification_options const& options) {
    return architecture_census(classes, f, options).run();
}

} // namespace igh
