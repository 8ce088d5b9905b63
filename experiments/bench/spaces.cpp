// Counting, listing and sampling the spaces that files describe.

#include "bench.hpp"

#include <igh/architecture/classes.hpp>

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

} // namespace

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
