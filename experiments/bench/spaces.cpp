// Sampling within a budget.

#include "bench.hpp"

#include <igh/space/described/classes.hpp>

#include <fstream>
#include <random>

namespace igh::bench {
namespace {

/// A file with a chain of 22 layers, each a skip or one of 8 operations with a latency of its own.
std::string chain_within(unsigned budget) {
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): each run has the same chain.
    std::string lists;
    std::string nodes;
    std::string costs;
    for (int layer = 0; layer < 22; ++layer) {
        std::string const list = '"' + std::to_string(layer);
        lists += list + R"(": ["skip")";
        for (char op = 'a'; op < 'a' + 8; ++op) {
            lists += ", " + list + op + '"';
            costs += list + op + "\": " + std::to_string(1 + random() % 10'000) + ',';
        }
        lists += "],";
        nodes += R"({"in": [{"from": "previous"}], "op": )" + list + "\"},";
    }
    std::string const path = scratch_file("chain.json");
    std::ofstream(path) << R"({"inputs": ["input"], "identity": ["skip"], "same": "dataflow", )"
                        << R"("ops": {)" << lists << R"(}, "nodes": [)" << nodes << "],"
                        << R"("limits": [{"cost": {)" << costs << R"(}, "max": )" << budget
                        << "}]}";
    return path;
}

/// The peer draws from the whole space, and adds up the costs of the operations that it got.
void sample_within(search_space const& s, std::string const& name, report& out) {
    constexpr unsigned draws = 100'000;
    search_space whole = s;
    whole.limits.clear();
    cost_limit const& limit = s.limits[0];
    auto const sample = [&](search_space const& from) {
        class_sampler sampler(space_classes(from), draws, 1);
        while (architecture const* const a = sampler.next()) {
            std::uint64_t spent = 0;
            for (auto const& node : a->cells[0].nodes)
                spent += node.op == no_operation ? 0 : limit.costs[node.op];
            for (auto const& link : a->cells[0].links)
                spent += link.op == no_operation ? 0 : limit.costs[link.op];
            if (spent > limit.max && &from == &s)
                throw error("a sample is over its budget");
        }
    };
    auto const times = race(3, {[&] { sample(s); }, [&] { sample(whole); }});
    double const draws_for_one = space_classes(whole).count().convert_to<double>() /
                                 space_classes(s).count().convert_to<double>();
    out.at_least(
        "sample " + name + ": speed beside drawing " + cli::rounded(draws_for_one) + " for one",
        shown(times[0]), shown(times[1] * draws_for_one), times[1] * draws_for_one / times[0], 1);
}

} // namespace

void budgets(report& out) {
    for (unsigned const budget : {30'000U, 100'000U})
        sample_within(load_space(chain_within(budget)),
                      "22 layers within " + std::to_string(budget), out);
}

} // namespace igh::bench
