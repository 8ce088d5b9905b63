#include "text/option_names.hpp"

#include <igh/digest/mix.hpp>
#include <igh/invariant/invariant.hpp>

namespace igh {

any_invariant::any_invariant(invariant_info const& info, invariant_options const& options,
                             factory make, std::size_t batch_size)
    : info_(info),
      options_(options),
      make_(std::move(make)),
      batch_size_(batch_size),
      object_(make_(options.search)) {}

/// Every copy of the invariant has a copy of the factory, which keeps the texts alive.
any_invariant any_invariant::owning(invariant_info info, std::size_t batch_size, factory make) {
    auto const texts = std::make_shared<std::array<std::string, 3>>();
    info.name = (*texts)[0] = info.name;
    info.power = (*texts)[1] = info.power;
    info.cost = (*texts)[2] = info.cost;
    return {info,
            {},
            [texts, make = std::move(make)](search_options const& search) { return make(search); },
            batch_size};
}

void any_invariant::interface::many(std::span<colored_graph const> graphs,
                                    std::vector<std::string>& values) {
    values.resize(graphs.size());
    for (std::size_t i = 0; i < graphs.size(); ++i)
        values[i] = one(graphs[i]);
}

void any_invariant::interface::many(std::span<small_graph const> graphs,
                                    std::vector<std::string>& values) {
    values.resize(graphs.size());
    colored_graph g;
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        assign(g, graphs[i]);
        values[i] = one(g);
    }
}

struct any_invariant::shortened final : interface {
    shortened(std::unique_ptr<interface> object, unsigned kept)
        : whole(std::move(object)), bits(kept) {}

    std::string one(colored_graph const& g) override { return cut(whole->one(g)); }
    void many(std::span<colored_graph const> graphs, std::vector<std::string>& values) override {
        cut_all(graphs, values);
    }
    void many(std::span<small_graph const> graphs, std::vector<std::string>& values) override {
        cut_all(graphs, values);
    }

    std::string cut(std::string const& value) const {
        return std::to_string(fingerprint(value) >> (64 - bits));
    }

    template <class Graphs>
    void cut_all(Graphs graphs, std::vector<std::string>& values) {
        whole->many(graphs, values);
        for (std::string& value : values)
            value = cut(value);
    }

    std::unique_ptr<interface> whole;
    unsigned bits;
};

any_invariant any_invariant::cut_to(unsigned bits) const {
    if (bits == 0 || bits > 64)
        throw input_error("a digest can be cut to 1 to 64 bits, not " + std::to_string(bits));
    invariant_info info = info_;
    info.complete = false;
    return {info, options_,
            [make = make_, bits](search_options const& search) {
                return std::make_unique<shortened>(make(search), bits);
            },
            batch_size_};
}

void any_invariant::check_size(std::size_t order) const {
    if (info_.max_vertices != 0 && order > info_.max_vertices && !options_.lift_size_limit)
        throw limit_error(
            std::string(info_.name) + " costs " + std::string(info_.cost) + " and is limited to " +
            std::to_string(info_.max_vertices) + " vertices, not " + std::to_string(order) +
            "; for a model or any large graph use " + detail::option("invariant", "key") +
            ", or igh-fast or exact, or lift the limit with " + detail::option("lift_size_limit"));
}

std::string any_invariant::operator()(colored_graph const& g) {
    check_size(g.order());
    check_edges(g);
    return object_->one(g);
}

void any_invariant::operator()(std::span<colored_graph const> graphs,
                               std::vector<std::string>& values) {
    for (colored_graph const& g : graphs) {
        check_size(g.order());
        check_edges(g);
    }
    object_->many(graphs, values);
}

void any_invariant::operator()(std::span<small_graph const> graphs,
                               std::vector<std::string>& values) {
    if (info_.max_vertices < small_graph::max_order)
        for (small_graph const& g : graphs)
            check_size(g.order);
    object_->many(graphs, values);
}

} // namespace igh
