// Counting, listing and sampling the spaces that files describe.

#include "bench.hpp"

#include <igh/architecture/classes.hpp>

#include <fstream>
#include <random>

namespace igh::bench {
namespace {

double best_time(cli::arguments const& line) {
    return race(3, {[&] { run(line); }})[0];
}

/// The preset with four more operations in its list.
search_space with_more_operations(preset const& p) {
    std::string text(p.text);
    text.insert(text.find(R"("all": [)") + 8, R"("w", "x", "y", "z", )");
    return parse_space(text, std::string(p.name));
}

/// A file with a chain of 22 layers, each a skip or one of 8 operations with a latency of its own.
std::string chain_within(std::optional<unsigned> budget) {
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
                        << (budget ? R"("limits": [{"cost": {)" + costs + R"(}, "max": )" +
                                         std::to_string(*budget) + "}]}"
                                   : "}");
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
    out.at_least("sample " + name + ", thousand a second; rejection draws " +
                     cli::rounded(draws_for_one) + " for one",
                 shown(times[0]), shown(times[1] * draws_for_one), draws / times[0] / 1000, 20);
}

} // namespace

void budgets(report& out) {
    std::string text(std::ranges::find(presets(), "darts-cell", &preset::name)->text);
    text.replace(text.find("1,"), 2, R"(2, "limits": [{"cost": {"skip_connect": 1}, "max": 2}],)");
    search_space const skips = parse_space(text, "skips");
    double const counting = race(5, {[&] { space_classes(skips).count(); }})[0];
    out.at_most("count darts-cell with at most two skips, s", shown(counting), "", counting, 0.1);
    sample_within(skips, "those", out);

    for (auto const budget : {std::optional<unsigned>(), {10'000}, {30'000}, {100'000}}) {
        std::string const path = chain_within(budget);
        std::string const name =
            "22 layers" + (budget ? " within " + std::to_string(*budget) : std::string());
        cli::arguments const line{"igh", "count", "-q", "--space", path};
        double const seconds = best_time(line);
        out.at_most("count " + name + ", s", shown(seconds), "", seconds, 1);
        out.at_most("count " + name + ", MB", "", "", run(line).megabytes, 100);
        if (budget)
            sample_within(load_space(path), name, out);
    }
}

void spaces(report& out) {
    std::pair<double, std::string> slowest;
    for (preset const& p : presets()) {
        std::string const name(p.name);
        slowest = std::max(slowest, {best_time({"igh", "count", "-q", "--space", name}), name});
    }
    out.at_most("count the slowest preset, " + slowest.second + ", s", shown(slowest.first), "",
                slowest.first, 1);
    for (std::string const name : {"darts-cell", "enas-cell"}) {
        search_space const few = load_space(name);
        search_space const many =
            with_more_operations(*std::ranges::find(presets(), name, &preset::name));
        auto const times =
            race(5, {[&] { space_classes(many).count(); }, [&] { space_classes(few).count(); }});
        out.at_most("count " + name + " with 4 more operations, over its own", shown(times[0]),
                    shown(times[1]), times[0] / times[1], 1.2);
    }

    space_classes const cell(load_space("darts-cell"));
    double classes = 0;
    for (class_cursor cursor(cell, {0, 32}); cursor.next() != nullptr;)
        ++classes;
    for (std::string const format : {"none", "jsonl"}) {
        cli::arguments const line{"igh",     "enumerate", "-q",          "--space", "darts-cell",
                                  "--shard", "0/32",      "--invariant", "none",    "--threads",
                                  "1",       "--to",      format};
        double const seconds = best_time(line);
        out.at_least("list darts-cell to " + format + ", million classes a second", shown(seconds),
                     "", classes / seconds / 1e6, 5);
        out.at_most("list darts-cell to " + format + ", MB", "", "", run(line).megabytes, 64);
    }

    double const seconds = best_time({"igh", "sample", "-q", "--space", "darts", "-n", "500000",
                                      "--threads", "1", "--to", "genotype"});
    out.at_least("sample darts as genotypes, thousand a second", shown(seconds), "", 500 / seconds,
                 100);
}

} // namespace igh::bench
