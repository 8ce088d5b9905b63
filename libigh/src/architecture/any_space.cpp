#include "any_space.hpp"

#include "space/ordered_graphs.hpp"
#include "system/option_names.hpp"

#include <igh/architecture/batches.hpp>
#include <igh/architecture/classes.hpp>
#include <igh/space/neighbors.hpp>
#include <igh/space/size.hpp>
#include <igh/system/memory.hpp>

#include <map>
#include <mutex>

namespace igh::detail {
namespace {

member_batch view(graph_batch& b) {
    return {b.graphs, {}, b.values, b.first, &b.text};
}

member_batch view(architecture_batch& b) {
    return {{}, b.architectures, b.values, b.first, &b.text};
}

/// `advances` is false where the source reports the progress itself.
template <class Stages>
Stages for_engine(member_stages const& s, bool advances) {
    return {s.invariant, s.threads,
            [&s](auto& batch, unsigned thread) {
                if (s.prepare)
                    s.prepare(view(batch), thread);
            },
            [&s, advances](auto& batch) {
                if (s.deliver)
                    s.deliver(view(batch));
                s.advance(advances ? view(batch).size() : 0);
            }};
}

/// Calls `walk` with a function that counts its calls, which is faster than making batches.
template <class Walk>
std::uint64_t only_count(member_stages const& stages, Walk const& walk) {
    std::uint64_t count = 0;
    walk([&](auto const&) {
        if (++count % 65536 == 0)
            stages.advance(65536);
    });
    return count;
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

    std::uint64_t list(member_stages const& stages, std::optional<shard> part,
                       method how) const override {
        if (stages.sorts)
            return run_sorted(s_, how, for_engine<batch_stages>(stages, false), stages.advance);
        if (how == method::paper)
            return run_paper_method(s_, for_engine<batch_stages>(stages, false), stages.advance);
        auto const walk = [&](auto&& visit) {
            for_each_coloring(
                part ? skeleton_generator(units_.of(s_), *part) : skeleton_generator(s_), visit);
        };
        if (!stages.invariant && !stages.prepare && !stages.deliver)
            return only_count(stages, walk);
        return run_batches(walk, for_engine<batch_stages>(stages, true));
    }

    std::uint64_t sample(member_stages const& stages, sample_options const& how) const override {
        graph_source const source = [&](graph_sink& sink) {
            igh::sample(s_, how, [&](small_graph const& g) {
                sink(g);
                stages.advance(1);
            });
        };
        auto const own = for_engine<batch_stages>(stages, false);
        return stages.sorts ? run_sorted(source, how.size, own) : run_batches(source, own);
    }

    std::function<member_batch()> cursor() const override {
        return [s = s_, skeletons = std::make_shared<skeleton_generator>(s_),
                shape = static_cast<skeleton const*>(nullptr), g = small_graph()]() mutable {
            if (shape == nullptr || !next_orbit_coloring(g, *shape, s)) {
                shape = skeletons->next();
                if (shape == nullptr)
                    return member_batch();
                set_first_coloring(g = shape->graph, s);
            }
            return member_batch{.small = {&g, 1}};
        };
    }

    space_member admit(space_member const& given) const override {
        return as_member(s_, std::get<colored_graph>(given));
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        auto found = igh::neighbors(s_, std::get<colored_graph>(given));
        return {std::move_iterator(found.begin()), std::move_iterator(found.end())};
    }

private:
    space s_;
    on_demand<work_units> units_;
};

class described_space final : public any_space {
public:
    explicit described_space(search_space const& s) : s_(s), around_(s) {}

    search_space const* rules() const override { return &s_; }
    neighborhood* changes() override { return &around_; }
    std::string description() const override { return describe(s_); }
    big_integer count() const override { return classes().count(); }
    std::vector<size_count> count_by_size() const override { return classes().count_by_size(); }
    std::optional<big_integer> encodings() const override { return classes().encodings(); }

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

    std::uint64_t list(member_stages const& stages, std::optional<shard> part,
                       method) const override {
        class_cursor source(classes(), part.value_or(shard()));
        if (stages.invariant || stages.prepare || stages.deliver)
            return run([&] { return source.next(); }, stages);
        return only_count(stages, [&](auto const& visit) {
            while (architecture const* const next = source.next())
                visit(*next);
        });
    }

    std::uint64_t sample(member_stages const& stages, sample_options const& how) const override {
        class_sampler source(classes(), how.size, how.seed, how.unique);
        return run([&] { return source.next(); }, stages);
    }

    std::function<member_batch()> cursor() const override {
        return [source = std::make_shared<class_cursor>(classes())] {
            architecture const* const next = source->next();
            return member_batch{.architectures = {next, next != nullptr ? 1U : 0U}};
        };
    }

    space_member admit(space_member const& given) const override {
        auto const* const g = std::get_if<colored_graph>(&given);
        return g != nullptr ? classes().find(*g) : as_member(s_, std::get<architecture>(given));
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        auto found = around_(std::get<architecture>(admit(given)));
        return {std::move_iterator(found.begin()), std::move_iterator(found.end())};
    }

private:
    space_classes const& classes() const { return classes_.of(s_); }

    static std::uint64_t run(architecture_source const& source, member_stages const& stages) {
        auto const own = for_engine<architecture_stages>(stages, true);
        if (!stages.sorts)
            return run_architectures(source, own);
        std::map<std::string, architecture> held;
        auto const hold = [&](architecture_batch const& batch) {
            require_memory(1e8 + 1e3 * static_cast<double>(held.size()), "sorting these graphs",
                           "jsonl is written as it comes, in constant memory");
            for (std::size_t i = 0; i < batch.values.size(); ++i)
                if (!held.try_emplace(batch.values[i], batch.architectures[i]).second)
                    throw error("different graphs share the hash " + batch.values[i] +
                                ", and nasbench holds one for each; use " + option("to", "jsonl") +
                                " or " + option("invariant", "key"));
        };
        run_architectures(source, {own.invariant, own.threads, {}, hold});
        architecture_batch all; // One batch, so that nothing is delivered if any member is refused.
        for (auto& [value, a] : held) {
            all.values.push_back(value);
            all.architectures.push_back(std::move(a));
        }
        own.prepare(all, 0);
        own.deliver(all);
        return held.size();
    }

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
        for (auto const next = cursor(); small_graph const* const g = next().small.data();) {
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

    std::uint64_t list(member_stages const& stages, std::optional<shard> part,
                       method) const override {
        return run(stages, [&all = table(), share = part.value_or(shard())](graph_sink& sink) {
            for (std::size_t i = share.index; i < all.size(); i += share.count)
                sink(all[i]);
        });
    }

    std::uint64_t sample(member_stages const& stages, sample_options const& how) const override {
        simple_graph_table const& all = table();
        if (how.size > all.size() && (how.unique || all.size() == 0))
            throw input_error("the space has only " + std::to_string(all.size()) +
                              " graphs, too few for " + std::to_string(how.size) +
                              " different ones");
        return run(stages, [&](graph_sink& sink) {
            random_bits random(how.seed);
            std::vector<bool> is_taken(all.size());
            for (std::uint64_t given = 0; given < how.size;) {
                std::size_t const i = uniform_below(random, all.size());
                if (is_taken[i])
                    continue;
                is_taken[i] = how.unique;
                sink(all[i]);
                ++given;
            }
        });
    }

    std::function<member_batch()> cursor() const override {
        return [all = table(), i = std::size_t{0}, g = small_graph()]() mutable {
            if (i == all.size())
                return member_batch();
            g = all[i++];
            return member_batch{.small = {&g, 1}};
        };
    }

    space_member admit(space_member const& given) const override {
        return as_member(s_, std::get<colored_graph>(given));
    }

    std::vector<space_member> neighbors(space_member const& given) override {
        auto found = detail::neighbors(s_, std::get<colored_graph>(given));
        return {std::move_iterator(found.begin()), std::move_iterator(found.end())};
    }

private:
    simple_graph_table const& table() const { return table_.of(s_); }

    static std::uint64_t run(member_stages const& stages, graph_source const& source) {
        if (stages.sorts)
            throw input_error("nasbench holds DAGs, and this space has undirected graphs; use "
                              "graph6 or jsonl");
        return run_batches(source, for_engine<batch_stages>(stages, true));
    }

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
