// Does an invariant give each class of a space a value of its own?

#include "cli/listing_output.hpp"
#include "invariant_command.hpp"
#include "reports.hpp"

namespace {

using namespace igh;

std::vector<std::pair<std::string, std::string>> figures_of(verification const& result) {
    using std::to_string;
    return {{"examined", to_string(result.examined)},
            {"repeats", to_string(result.repeats)},
            {"values", to_string(result.total.values)},
            {"classes", to_string(result.total.classes)},
            {"lost", to_string(result.total.lost())},
            {"structural_collisions", to_string(result.structural_collisions)},
            {"digest_collisions", to_string(result.digest_collisions)},
            {"splits", to_string(result.splits)},
            {"passes", to_string(result.passes)}};
}

std::array<std::string, 2> as_lines(std::span<small_graph const> pair,
                                    std::string_view value = {}) {
    return {cli::as_json(to_graph(pair[0]), value), cli::as_json(to_graph(pair[1]), value)};
}

std::string as_object(verification const& result) {
    std::string text;
    for (auto const& [name, figure] : figures_of(result))
        text += (text.empty() ? "{\"" : ",\"") + name + "\":" + figure;
    auto const add_pair = [&](char const* name, std::array<std::string, 2> const& lines) {
        text += ",\"" + std::string(name) + "\":[" + lines[0] + ',' + lines[1] + ']';
    };
    if (!result.groups.empty())
        add_pair("smallest_collision", as_lines(result.groups[0].graphs, result.groups[0].value));
    if (result.split_example)
        add_pair("split", as_lines(*result.split_example));
    text += R"(,"by_size":[)";
    for (auto const& [size, counts] : result.by_size)
        text += std::string(text.back() == '[' ? "" : ",") + R"({"vertices":)" +
                std::to_string(size.first) + R"(,"edges":)" + std::to_string(size.second) +
                R"(,"classes":)" + std::to_string(counts.classes) + R"(,"values":)" +
                std::to_string(counts.values) + R"(,"lost":)" + std::to_string(counts.lost()) + '}';
    return text + "]}\n";
}

std::string as_text(verification const& result, method how) {
    std::string text =
        how == method::orderly ? experiments::census_table(result).aligned() + '\n' : "";
    for (auto const& [name, figure] : figures_of(result))
        text += name + std::string(23 - name.size(), ' ') + figure + '\n';
    auto const add_pair = [&](char const* heading, std::array<std::string, 2> const& lines) {
        text += std::string("\n") + heading + '\n' + lines[0] + '\n' + lines[1] + '\n';
    };
    if (!result.groups.empty())
        add_pair("The smallest different graphs with one value:",
                 as_lines(result.groups[0].graphs, result.groups[0].value));
    if (result.split_example)
        add_pair("It is not an invariant. These are isomorphic and have different values:",
                 as_lines(*result.split_example));
    return text;
}

int run(cli::arguments const& given) {
    space whole;
    verification_options settings;
    std::string oracle_name = "vf2";
    unsigned bits = 0;
    std::uint64_t megabytes = 0;
    std::string path;
    bool json = false;
    cli::options o("igh-verify [OPTIONS]",
                   "Checks whether an invariant tells all graphs of a space apart. With no options "
                   "this is the\n"
                   "paper's Verification section. The status is 1 if a class is lost or split.");
    add_space(o, whole);
    o.value("method", "NAME",
            "paper (default): Algorithm 2, with each repeat confirmed; orderly: a census of the "
            "classes, for larger spaces",
            [&](std::string const& text) { settings.how = method_named(text); });
    experiments::candidate const invariant(o);
    o.value("oracle", "NAME", "vf2 (default), permutations or canonical",
            [&](std::string const& text) { settings.judge = oracle_named(oracle_name = text); });
    o.number("digest-bits", bits,
             "cut each value to a digest of this many bits, to provoke collisions", 1, 64);
    o.number("memory", megabytes, "the megabytes that a census may hold; less means more passes", 1,
             1U << 30);
    o.text("output,o", "FILE", path, "save the colliding groups as jsonl");
    o.flag("json", json, "print one JSON object");
    cli::add_threads(o, settings.threads);
    o.parse(given);

    any_invariant const f = invariant.make();
    settings.memory = megabytes * 1'000'000;
    std::optional<output_file> file;
    if (!path.empty())
        file.emplace(path);
    cli::stopwatch const clock;
    verification const result =
        experiments::verify_with_progress(whole, bits == 0 ? f : f.cut_to(bits), settings);
    if (file) {
        file->write(experiments::as_jsonl(experiments::groups_of(result)));
        file->commit();
    }
    cli::print(json ? as_object(result) : as_text(result, settings.how));
    if (result.splits == 0 &&
        std::cmp_less(result.structural_collisions + result.digest_collisions, result.total.lost()))
        cli::warn("only the first million lost classes are confirmed, explained and saved");
    cli::summarize(std::string(f.info().name) +
                   (result.is_exact() ? " is exact on " : " is not exact on ") + describe(whole) +
                   " (oracle " + oracle_name + "), " + cli::rounded(clock.seconds()) + " s");
    return result.is_exact() ? cli::yes : cli::no;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-verify", argc, argv, run);
}
