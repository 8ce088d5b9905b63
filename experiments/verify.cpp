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

using line_pair = std::array<std::string, 2>;

/// The result for either kind of space, with its graphs as jsonl.
struct outcome {
    verification figures;
    bool is_exact = false;
    std::optional<line_pair> collision{};
    std::optional<line_pair> split{};
};

outcome verify_bounded(space const& s, any_invariant const& f, verification_options const& settings,
                       output_file* file) {
    outcome found{experiments::verify_with_progress(s, f, settings)};
    verification const& result = found.figures;
    auto const lines = [](std::span<small_graph const> pair, std::string_view value) {
        return line_pair{cli::as_json(to_graph(pair[0]), value),
                         cli::as_json(to_graph(pair[1]), value)};
    };
    found.is_exact = result.is_exact();
    if (!result.groups.empty())
        found.collision = lines(result.groups[0].graphs, result.groups[0].value);
    if (result.split_example)
        found.split = lines(*result.split_example, {});
    if (file != nullptr)
        file->write(experiments::as_jsonl(experiments::groups_of(result)));
    return found;
}

outcome verify_described(search_space const& s, any_invariant const& f,
                         verification_options const& settings, output_file* file) {
    auto const result = experiments::verify_with_progress(space_classes(s), f, settings);
    outcome found{result.figures, result.is_exact()};
    if (!result.groups.empty()) {
        auto const& [value, architectures] = result.groups[0];
        for (std::size_t i = 0; std::string & line : found.collision.emplace()) {
            io::append_architectures(line, io::format::jsonl, {&architectures[i++], 1}, 0,
                                     {&value, 1});
            line.pop_back();
        }
    }
    if (auto const& pair = result.split_example)
        found.split = {cli::as_json((*pair)[0]), cli::as_json((*pair)[1])};
    if (file != nullptr)
        file->write(experiments::as_jsonl(result.groups));
    return found;
}

std::string as_object(outcome const& found) {
    verification const& result = found.figures;
    std::string text;
    for (auto const& [name, figure] : figures_of(result))
        text += (text.empty() ? "{\"" : ",\"") + name + "\":" + figure;
    auto const add_pair = [&](char const* name, line_pair const& lines) {
        text += ",\"" + std::string(name) + "\":[" + lines[0] + ',' + lines[1] + ']';
    };
    if (found.collision)
        add_pair("smallest_collision", *found.collision);
    if (found.split)
        add_pair("split", *found.split);
    text += R"(,"by_size":[)";
    for (auto const& [size, counts] : result.by_size)
        text += std::string(text.back() == '[' ? "" : ",") + R"({"vertices":)" +
                std::to_string(size.first) + R"(,"edges":)" + std::to_string(size.second) +
                R"(,"classes":)" + std::to_string(counts.classes) + R"(,"values":)" +
                std::to_string(counts.values) + R"(,"lost":)" + std::to_string(counts.lost()) + '}';
    return text + "]}\n";
}

std::string as_text(outcome const& found, method how) {
    verification const& result = found.figures;
    std::string text =
        how == method::orderly ? experiments::census_table(result).aligned() + '\n' : "";
    for (auto const& [name, figure] : figures_of(result))
        text += name + std::string(23 - name.size(), ' ') + figure + '\n';
    auto const add_pair = [&](char const* heading, line_pair const& lines) {
        text += std::string("\n") + heading + '\n' + lines[0] + '\n' + lines[1] + '\n';
    };
    if (found.collision)
        add_pair("The smallest different graphs with one value:", *found.collision);
    if (found.split)
        add_pair("It is not an invariant. These are isomorphic and have different values:",
                 *found.split);
    return text;
}

int run(cli::arguments const& given) {
    std::optional<method> how;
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
    cli::space_choice const chosen(o);
    o.value("method", "NAME",
            "paper (default): Algorithm 2, with each repeat confirmed; orderly: a census of the "
            "classes, for larger spaces, presets and space files",
            [&](std::string const& text) { how = method_named(text); });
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

    any_invariant const f = bits == 0 ? invariant.make() : invariant.make().cut_to(bits);
    cli::any_space const& s = chosen.get(how.value_or(method::orderly));
    settings.how = how.value_or(s.rules() != nullptr ? method::orderly : method::paper);
    settings.memory = megabytes * 1'000'000;
    std::optional<output_file> file;
    if (!path.empty())
        file.emplace(path);
    cli::stopwatch const clock;
    output_file* const saved = file ? &*file : nullptr;
    outcome const found = s.rules() != nullptr ? verify_described(*s.rules(), f, settings, saved)
                                               : verify_bounded(*s.bounds(), f, settings, saved);
    if (file)
        file->commit();
    cli::print(json ? as_object(found) : as_text(found, settings.how));
    verification const& result = found.figures;
    if (result.splits == 0 &&
        std::cmp_less(result.structural_collisions + result.digest_collisions, result.total.lost()))
        cli::warn("only the first million lost classes are confirmed, explained and saved");
    cli::summarize(std::string(f.info().name) +
                   (found.is_exact ? " is exact on " : " is not exact on ") + s.description() +
                   " (oracle " + oracle_name + "), " + cli::rounded(clock.seconds()) + " s");
    return found.is_exact ? cli::yes : cli::no;
}

} // namespace

int main(int argc, char** argv) {
    return igh::cli::run_program("igh-verify", argc, argv, run);
}
