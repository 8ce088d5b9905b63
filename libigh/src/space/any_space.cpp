#include "any_space.hpp"

#include "bounded/ordered_graphs.hpp"

#include <igh/space/neighbors.hpp>
#include <igh/space/size.hpp>

#include <mutex>

namespace igh::detail {
namespace {

template <class Form>
std::vector<space_member> as_members(std::vector<Form> found) {
    std::vector<space_member> members;
    members.reserve(found.size());
    for (Form& each : found)
        members.push_back({std::move(each)});
    return members;
}

/// Keeps an engine's table from its first use on. Parsing and mutating need none.
template <class Table>
class on_demand {
public:
    Table const& of(auto const& s) const {
        std::unique_lock lock(mutex_);
        if (!table_) {
            lock.unlock(); // Making it may wait for Python's lock, whose holder may be here too.
            Table made(s);
            lock.lock();
            if (!table_)
                table_ = std::move(made);
        }
        return *table_;
    }

private:
    mutable std::mutex mutex_;
    mutable std::optional<Table> table_;
};

class bounded_space final : public any_space {
public:
    explicit bounded_space(space const& s) : s_(s) {}

    space const* bounds() const override { return &s_; }
    std::string description() const override { return describe(s_); }
    big_integer count() const override { return igh::count(s_); }
    std::vector<size_count> count_by_size() const override { return igh::count_by_size(s_); }
    std::uint64_t listed_size(unsigned, void (*)(std::string_view)) const override {
        return igh::listed_size(s_);
    }

    part_directory parts(std::string const& path, std::string const& invariant,
                         std::string const& format) const override {
        return {path, {s_, invariant, format}};
    }

    graph_source members(std::optional<shard> part) const override {
        return [this, part](graph_sink& sink) {
            for_each_coloring(
                part ? skeleton_generator(units_.of(s_), *part) : skeleton_generator(s_), sink);
        };
    }

    graph_source sample(sample_options const& how, std::function<void()> on_each) const override {
        return [this, how, on_each](graph_sink& sink) {
            igh::sample(s_, how, [&](small_graph const& g) {
                sink(g);
                on_each();
            });
        };
    }

    member_cursor cursor() const override {
        return [s = s_, skeletons = std::make_shared<skeleton_generator>(s_),
                shape = static_cast<skeleton const*>(nullptr), g = small_graph()]() mutable {
            if (shape == nullptr || !next_orbit_coloring(g, *shape, s)) {
                shape = skeletons->next();
                if (shape == nullptr)
                    return next_member();
                set_first_coloring(g = shape->graph, s);
            }
            return next_member{.small = &g};
        };
    }

    space_member admit(space_member const& given) const override {
        return {as_member(s_, to_graph(given))};
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        return as_members(igh::neighbors(s_, to_graph(given)));
    }

private:
    space s_;
    on_demand<work_units> units_;
};

class described_space final : public any_space {
public:
    explicit described_space(search_space const& s) : s_(s), around_(s) {}

    search_space const* rules() const override { return &s_; }
    space_classes const* classes() const override { return &classes_.of(s_); }
    neighborhood* changes() override { return &around_; }
    std::string description() const override { return describe(s_); }
    big_integer count() const override { return classes()->count(); }
    std::vector<size_count> count_by_size() const override { return classes()->count_by_size(); }
    std::optional<big_integer> encodings() const override { return classes()->encodings(); }

    std::uint64_t listed_size(unsigned shards, void (*warn)(std::string_view)) const override {
        if (count() / shards <= 1'000'000'000'000)
            return count().convert_to<std::uint64_t>();
        std::string const why =
            "the space " + s_.name + " has " + count().str() +
            " classes, past the limit of 10^12 for one run; igh sample draws from it";
        if (warn == nullptr)
            throw limit_error(why);
        warn("this listing will not end: " + why);
        return 0;
    }

    part_directory parts(std::string const& path, std::string const& invariant,
                         std::string const& format) const override {
        return part_directory::of_described(
            path, {definition_digest(s_), listed_size(4096, nullptr), invariant, format});
    }

    graph_source members(std::optional<shard> part) const override {
        return [this, part](graph_sink& sink) {
            class_cursor source(*classes(), part.value_or(shard()));
            while (architecture const* const next = source.next())
                sink(*next);
        };
    }

    graph_source sample(sample_options const& how, std::function<void()> on_each) const override {
        return [this, how, on_each](graph_sink& sink) {
            class_sampler source(*classes(), how.size, how.seed, how.unique);
            for (; architecture const* const next = source.next(); on_each())
                sink(*next);
        };
    }

    member_cursor cursor() const override {
        return [source = std::make_shared<class_cursor>(*classes())] {
            return next_member{.encoding = source->next()};
        };
    }

    space_member admit(space_member const& given) const override {
        auto const* const a = given.as<architecture>();
        return {a != nullptr ? as_member(s_, *a) : classes()->find(to_graph(given))};
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        return as_members(around_(std::get<architecture>(admit(given).form)));
    }

private:
    search_space s_;
    neighborhood around_;
    on_demand<space_classes> classes_;
};

class simple_graph_space final : public any_space {
public:
    explicit simple_graph_space(simple_graph_bounds const& s) : s_(s) {}

    bool is_undirected() const override { return true; }
    std::string description() const override { return describe(s_); }
    big_integer count() const override { return table().size(); }

    std::vector<size_count> count_by_size() const override {
        std::vector<size_count> sizes;
        for (auto const next = cursor(); small_graph const* const g = next().small;) {
            unsigned const edges = edge_count(*g) / 2;
            if (sizes.empty() || sizes.back().vertices != g->order || sizes.back().edges != edges)
                sizes.push_back({g->order, edges, 0});
            ++sizes.back().classes;
        }
        return sizes;
    }

    std::uint64_t listed_size(unsigned, void (*)(std::string_view)) const override {
        return table().size();
    }

    part_directory parts(std::string const& path, std::string const& invariant,
                         std::string const& format) const override {
        std::string definition = describe(s_);
        std::erase(definition, ','); // A manifest's values have none.
        return part_directory::of_described(path, {definition, table().size(), invariant, format});
    }

    graph_source members(std::optional<shard> part) const override {
        return [&all = table(), share = part.value_or(shard())](graph_sink& sink) {
            for (std::size_t i = share.index; i < all.size(); i += share.count)
                sink(all[i]);
        };
    }

    graph_source sample(sample_options const& how, std::function<void()> on_each) const override {
        simple_graph_table const& all = table();
        if (how.size > all.size() && (how.unique || all.size() == 0))
            throw input_error("the space has only " + std::to_string(all.size()) +
                              " graphs, too few for " + std::to_string(how.size) +
                              " different ones");
        return [&all, how, on_each](graph_sink& sink) {
            random_bits random(how.seed);
            std::vector<bool> is_taken(all.size());
            for (std::uint64_t given = 0; given < how.size;) {
                std::size_t const i = uniform_below(random, all.size());
                if (is_taken[i])
                    continue;
                is_taken[i] = how.unique;
                sink(all[i]);
                on_each();
                ++given;
            }
        };
    }

    member_cursor cursor() const override {
        return [all = table(), i = std::size_t{0}, g = small_graph()]() mutable {
            return next_member{.small = i < all.size() ? &(g = all[i++]) : nullptr};
        };
    }

    space_member admit(space_member const& given) const override {
        return {as_member(s_, to_graph(given))};
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        return as_members(detail::neighbors(s_, to_graph(given)));
    }

private:
    simple_graph_table const& table() const { return table_.of(s_); }

    simple_graph_bounds s_;
    on_demand<simple_graph_table> table_;
};

} // namespace

std::unique_ptr<any_space> any_space::of(simple_graph_bounds const& bounds) {
    return std::make_unique<simple_graph_space>(bounds);
}

std::unique_ptr<any_space> any_space::of(std::variant<space, search_space> const& definition) {
    if (auto const* const bounds = std::get_if<space>(&definition))
        return std::make_unique<bounded_space>(*bounds);
    return std::make_unique<described_space>(std::get<search_space>(definition));
}

} // namespace igh::detail
