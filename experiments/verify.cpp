// Does an invariant give each class of a space, or of a file, a value of its own?

#include "cli/census_report.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "support/invariant_command.hpp"
#include "support/reports.hpp"

#include <igh/invariant/registry.hpp>

namespace {

using namespace igh;
using detail::census_source;

struct request {
    detail::census_options settings;
    std::optional<method> how;
    std::string oracle_name = "vf2";
    std::string path;
    cli::arguments inputs;
    bool json = false;
};

/// Prints the report, and returns the status.
int print_and_judge(cli::report const& out, bool is_good, bool has_split,
                    detail::candidate const& c) {
    cli::print(out.text());
    if (has_split && !c.tolerance)
        cli::warn("if the values are floats, renumbering changes their last digits; compare them "
                  "with a tolerance, such as --tolerance 1e-8");
    return is_good && !has_split ? cli::yes : cli::no;
}

/// Graphs of different files are never a pair.
void add_to(verification& total, verification part) {
    for (auto const count :
         {&verification::examined, &verification::repeats, &verification::pairs,
          &verification::structural_collisions, &verification::digest_collisions})
        total.*count += part.*count;
    total.at_risk = part.at_risk;
    total.passes = std::max(total.passes, part.passes);
    for (auto const& [size, counts] : part.by_size) {
        for (tally* const each : {&total.by_size[size], &total.total}) {
            each->classes += counts.classes;
            each->values += counts.values;
        }
    }
    auto const rank = [](verification const& r) {
        return std::pair(detail::size_of(r.groups[0].graphs[1]),
                         detail::size_of(r.groups[0].graphs[0]));
    };
    if (!part.groups.empty() && (total.groups.empty() || rank(part) < rank(total)))
        total.groups = {std::move(part.groups[0])};
    total.splits += part.splits;
    total.noise = std::max(total.noise, part.noise);
    if (!total.split_example)
        total.split_example = std::move(part.split_example);
    if (part.gap)
        total.gap = std::min(*part.gap, total.gap.value_or(*part.gap));
    total.has_least_gap &= part.has_least_gap;
}

/// The census is that of `whole` by the request's method, unless that is null. `given` has the
/// graphs that each source was read from.
int take_censuses(std::span<census_source const> sources, std::span<detail::graph_list const> given,
                  cli::any_space const* whole, detail::candidate const& c, request const& r,
                  std::string& verdict) {
    std::unique_ptr<cli::output> const file(
        r.path.empty() ? nullptr : new cli::output(cli::json_lines_output(r.path, r.inputs)));
    verification total;
    cli::table files({"file", "classes", "values", "lost", "pairs", "splits"});
    auto const add_row = [&](std::string const& name, verification const& v) {
        files.add(name, v.total.classes, v.total.values, v.total.lost(), v.pairs, v.splits);
    };
    std::size_t saved = 0;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        verification found = whole != nullptr ? detail::take_census(*whole, c.f, r.settings)
                                              : detail::take_census(sources[i], c, r.settings);
        if (!given.empty()) {
            found.examined = given[i].given();
            found.repeats = given[i].given() - sources[i].size;
        }
        if (file)
            for (colliding_group const& group : found.groups)
                file->write(experiments::as_jsonl({&group, 1}, sources[i].is_undirected, saved++));
        add_row(io::on_one_line(sources[i].name), found);
        add_to(total, std::move(found));
    }
    if (file)
        file->commit();

    cli::report out(r.json);
    verification const& result = total;
    if (sources.size() > 1 && !r.json)
        add_row("total", result);
    if (sources.size() > 1)
        out.rows("files", files, true);
    if (r.json || (sources.size() == 1 && r.settings.basic.how != method::paper))
        out.rows("by_size", cli::census_table(result));
    cli::add_census(out, total, std::ranges::all_of(sources, &census_source::is_undirected),
                    c.tolerance.has_value());
    if (result.splits == 0 &&
        std::cmp_less(result.structural_collisions + result.digest_collisions, result.total.lost()))
        cli::warn("only the first million lost classes are confirmed, explained and saved");
    if (std::string const doubt = c.tolerance ? detail::tolerance_warning(total, *c.tolerance) : "";
        !doubt.empty())
        cli::warn(doubt);
    verdict = cli::verdict_of(total);
    return print_and_judge(out, total.is_exact(), result.splits != 0, c);
}

int set_side_by_side(census_source const& source, std::array<detail::candidate, 2> const& both,
                     request const& r, std::string& verdict) {
    auto const found = detail::compare_candidates(source, both, r.settings);
    auto const& [first, second] = found.sides;
    std::array const names{std::string(both[0].f.info().name), std::string(both[1].f.info().name)};
    bool const has_split = first.splits + second.splits != 0;
    cli::report out(r.json);
    out.word("verdict", has_split ? "no invariant" : found.verdict());
    out.figure("classes", found.classes);
    out.figure("pairs", first.pairs);
    out.figure("versus_pairs", second.pairs);
    out.figure("pairs_alone", first.pairs_alone);
    out.figure("versus_pairs_alone", second.pairs_alone);
    out.figure("splits", first.splits + second.splits);
    for (std::size_t i = 0; i < 2; ++i) {
        std::string const prefix = i == 0 ? "" : "versus_";
        if (auto const& pair = found.sides.at(i).witness)
            out.pair(prefix + "witness",
                     "The smallest pair that " + names.at(i) + " confuses and " + names.at(1 - i) +
                         " tells apart:",
                     *pair, {}, source.is_undirected);
        out.split(found.sides.at(i), names.at(i), source.is_undirected, prefix + "split");
    }
    verdict =
        "against " + names[1] + " is " + std::string(has_split ? "no invariant" : found.verdict());
    return print_and_judge(out, true, has_split, both[0]);
}

int count_pairs(std::span<census_source const> sources, detail::candidate const& c,
                request const& r, std::string& verdict) {
    detail::pairs_result total;
    cli::table files({"file", "pairs", "told_apart", "confused", "isomorphic"});
    for (census_source const& source : sources) {
        auto const found = detail::judge_pairs(source, c, r.settings);
        files.add(io::on_one_line(source.name), found.pairs, found.told_apart,
                  found.confused.size(), found.isomorphic);
        for (std::uint64_t const number : found.confused)
            total.confused.push_back(total.pairs + number);
        total.pairs += found.pairs;
        total.told_apart += found.told_apart;
        total.isomorphic += found.isomorphic;
        total.splits += found.splits;
        if (!total.split_example)
            total.split_example = found.split_example;
    }
    cli::report out(r.json);
    if (sources.size() > 1)
        out.rows("files", files, true);
    out.figure("pairs", total.pairs);
    out.figure("told_apart", total.told_apart);
    out.figure("confused", total.confused.size());
    out.figure("isomorphic", total.isomorphic);
    out.figure("splits", total.splits);
    std::string numbers;
    for (std::uint64_t const number : total.confused)
        numbers += (numbers.empty() ? "" : ",") + std::to_string(number);
    out.figure("confused_pairs", '[' + numbers + ']');
    out.split(total, "It", std::ranges::all_of(sources, &census_source::is_undirected));
    verdict = "tells " + std::to_string(total.told_apart) + " of " +
              cli::counted(total.pairs - total.isomorphic, "different pair") + " apart";
    return print_and_judge(out, total.confused.empty(), total.splits != 0, c);
}

int run(cli::arguments const& given) {
    request r;
    verification_options& basic = r.settings.basic;
    unsigned bits = 0;
    std::uint64_t megabytes = 0;
    std::string rival;
    bool in_pairs = false;
    std::optional<double> tolerance;
    cli::options o(
        "igh-verify [OPTIONS] [FILE...]",
        "Checks whether an invariant tells all graphs of a space apart, or those of each "
        "file; - is\nstandard input. With no options this is the paper's Verification "
        "section. The status is 1\nif a class is lost or split.",
        "igh-verify --space graph --max-vertices 6 --invariant wl2 --versus wl1");
    cli::input files(o, "with no file, the graphs to try (default cell): ");
    o.value("method", "NAME",
            "paper (the default for cell, computational and dag): Algorithm 2, with each repeat "
            "confirmed; orderly: a census of the classes; structure: the same for igh-md5 and its "
            "equals, "
            "by hashing only the graphs at risk",
            [&](std::string const& text) { r.how = method_named(text); });
    o.in_brief("paper (Algorithm 2), orderly (a census) or structure");
    experiments::candidate const invariant(o);
    experiments::add_tolerance(o, tolerance);
    o.text("versus", "NAME", rival,
           "say whether the invariant is equal to this one, stronger, weaker or incomparable");
    o.flag("pairs", in_pairs, "each two graphs in a row are a pair; count those told apart");
    o.value("oracle", "NAME", "vf2 (default), permutations or canonical",
            [&](std::string const& text) { basic.judge = oracle_named(r.oracle_name = text); });
    o.number("digest-bits", bits,
             "cut each value to a digest of this many bits, to provoke collisions", 1, 64);
    o.number("memory", megabytes, "the megabytes that a census may hold; less means more passes", 1,
             1U << 30);
    o.text("output,o", "FILE", r.path, "save the colliding groups as jsonl");
    o.flag("json", r.json, "print one JSON object");
    cli::add_threads(o, basic.threads);
    o.warn_of_repeats();
    o.parse(given);
    r.inputs = files.all_files();

    if (in_pairs && (files.operands() == 0 || !rival.empty()))
        throw input_error("--pairs needs a file, and goes without --versus");
    if ((in_pairs || !rival.empty()) && !r.path.empty())
        throw input_error("--output saves the groups of a census, without --pairs and --versus");
    if (tolerance && (bits != 0 || !invariant.is_a_command()))
        throw input_error("--tolerance is for the numbers that an --invariant-command prints");
    detail::candidate const c = experiments::within(
        tolerance, bits == 0 ? invariant.make() : invariant.make().cut_to(bits));
    bool const needs_a_census = files.operands() != 0 || tolerance || !rival.empty();
    if (needs_a_census && r.how.value_or(method::orderly) != method::orderly)
        throw input_error("only the method orderly takes a file, --tolerance or --versus");
    if (r.how == method::structure && bits != 0)
        throw input_error("the method structure finds no collision of digests; use orderly");
    basic.how = method::orderly;
    basic.memory = megabytes * 1'000'000;
    experiments::show_progress(basic);

    cli::stopwatch const clock;
    std::vector<detail::graph_list> lists;
    std::vector<census_source> sources;
    cli::any_space const* whole = nullptr;
    std::string place;
    if (files.operands() != 0) {
        cli::arguments const names = files.files();
        if (!rival.empty() && names.size() > 1)
            throw input_error("--versus takes one file");
        while (lists.size() < names.size())
            lists.emplace_back(!in_pairs);
        files.settings.fields = io::kept_fields::none;
        files.read(names, [&](io::record const& record) {
            for (std::string_view const name : {c.f.info().name, std::string_view(rival)})
                if (files.settings.edge_color_by.empty())
                    cli::refuse_edge_colors(name, record.graph);
            lists[record.file].add(record.graph, record.undirected);
        });
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (lists[i].given() == 0)
                throw input_error(io::on_one_line(names[i]) + " has no graph");
            sources.push_back(lists[i].source(names[i]));
        }
        place = names.size() == 1 ? io::on_one_line(names[0]) : cli::counted(names.size(), "file");
    } else {
        cli::any_space const& s = files.space().get(r.how.value_or(method::orderly));
        if (!needs_a_census) {
            whole = &s;
            basic.how = r.how.value_or(s.bounds() != nullptr ? method::paper : method::orderly);
        }
        sources.push_back(needs_a_census ? detail::source_of(s)
                                         : census_source{.is_undirected = s.is_undirected()});
        place = s.description() + " (oracle " + r.oracle_name + ')';
    }

    std::string verdict;
    int const status = in_pairs ? count_pairs(sources, c, r, verdict)
                       : rival.empty()
                           ? take_censuses(sources, lists, whole, c, r, verdict)
                           : set_side_by_side(sources[0], {c, {make_invariant(rival)}}, r, verdict);
    if (files.operands() == 0 || std::ranges::count(files.files(), "-") == 0)
        experiments::warn_of_unread_input();
    return std::max(status, files.finish(std::string(c.f.info().name) + ' ' + verdict + " on " +
                                         place + ", " + cli::rounded(clock.seconds()) + " s"));
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-verify", argc, argv, run);
}
