#include <igh/space/batches.hpp>
#include <igh/study/adversary.hpp>
#include <igh/study/conformance.hpp>
#include <igh/text/utf8.hpp>

#include <numeric>
#include <random>

namespace igh {
namespace {

using random_engine = std::mt19937_64;

colored_graph random_graph(unsigned order, unsigned edges, bool acyclic, random_engine& random) {
    std::array<color, 5> const colors{0, 1, -7, "conv", color::of_edge("x")};
    colored_graph g;
    for (std::size_t const kinds = 1 + random() % colors.size(); g.order() < order;)
        g.colors.push_back(colors.at(random() % kinds));
    for (unsigned i = 0; order > 0 && i < edges; ++i) {
        edge e;
        e.source = static_cast<vertex_id>(random() % order);
        e.target = static_cast<vertex_id>(random() % order);
        if (!acyclic || e.source < e.target)
            g.edges.push_back(e);
    }
    return g;
}

std::vector<colored_graph> specimens(random_engine& random) {
    std::vector<colored_graph> graphs(240);
    for (unsigned i = 0; i < graphs.size(); ++i)
        graphs[i] = random_graph(i / 20, i % 19, i % 2 == 0, random);
    for (auto const& kind :
         {cover_families(10), biregular_families(12), cfi_families(30), multipede_families(62, 0)})
        for (family const& each : kind)
            graphs.insert(graphs.end(), each.graphs.begin(), each.graphs.end());
    return graphs;
}

/// std::shuffle differs between standard libraries.
template <class Item>
void shuffle_items(std::vector<Item>& items, random_engine& random) {
    for (std::size_t i = 1; i < items.size(); ++i)
        std::swap(items[i], items[random() % (i + 1)]);
}

colored_graph shuffled(colored_graph const& g, random_engine& random) {
    std::vector<vertex_id> position(g.order());
    std::iota(position.begin(), position.end(), 0);
    shuffle_items(position, random);
    colored_graph h = relabel(g, position);
    shuffle_items(h.edges, random);
    return h;
}

std::optional<std::string> value_unless_refused(any_invariant& f, colored_graph const& g) {
    try {
        return f(g);
    } catch (limit_error const&) {
        return std::nullopt;
    }
}

bool is_one_line(std::string_view value) {
    for (std::string_view rest = value; !rest.empty();) {
        detail::code_point const c = detail::first_code_point(rest);
        if (!c.is_valid() || c.value < ' ' || c.value == 0x7f)
            return false;
        rest.remove_prefix(c.length);
    }
    return !value.empty();
}

std::optional<nonconformity> check_listings(any_invariant& f) {
    std::size_t const limit = f.info().max_vertices;
    space const cells{.max_vertices =
                          limit == 0 ? 5
                                     : static_cast<unsigned>(std::clamp<std::size_t>(limit, 2, 5))};
    std::optional<nonconformity> found;
    for (unsigned const threads : {1U, 3U})
        run_batches(orderly_source(cells),
                    {.invariant = f, .threads = threads, .deliver = [&](graph_batch const& batch) {
                         for (std::size_t i = 0; !found && i < batch.graphs.size(); i += 7)
                             if (colored_graph const g = to_graph(batch.graphs[i]);
                                 batch.values.size() != batch.graphs.size() ||
                                 batch.values[i] != f(g))
                                 found = {"a listing gives another value", {g}};
                     }});
    return found;
}

} // namespace

std::optional<nonconformity> find_nonconformity(any_invariant f,
                                                std::span<colored_graph const> more) {
    random_engine random(1);
    std::vector<colored_graph> all = specimens(random);
    all.insert(all.end(), more.begin(), more.end());

    std::vector<colored_graph> graphs; // Those that are not refused.
    std::vector<std::string> values;
    for (colored_graph const& g : all) {
        auto const value = value_unless_refused(f, g);
        if (value && !is_one_line(*value))
            return nonconformity{"a value is empty or not one line of text", {g}};
        if (value_unless_refused(f, g) != value)
            return nonconformity{"a second call gives another value", {g}};
        if (colored_graph const h = shuffled(g, random); value_unless_refused(f, h) != value)
            return nonconformity{"a relabeling gives another value", {g, h}};
        if (value) {
            graphs.push_back(g);
            values.push_back(*value);
        }
    }

    std::vector<std::string> in_a_batch;
    f(graphs, in_a_batch);
    for (std::size_t i = 0; i < graphs.size(); ++i)
        if (in_a_batch.size() != graphs.size() || in_a_batch[i] != values[i])
            return nonconformity{"a batch gives another value", {graphs[i]}};
    if (f.info().complete)
        if (auto const groups = find_confusion(graphs, values).groups; !groups.empty())
            return nonconformity{"it claims to be complete and is not",
                                 {groups[0].graphs[0], groups[0].graphs[1]}};
    return check_listings(f);
}

} // namespace igh
