#include "cli/listing_output.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

#include <igh/space/size.hpp>

#include <algorithm>

namespace igh::cli {
namespace {

struct request {
    method how = method::orderly;
    listing_output output;
    std::optional<shard> part;
    bool refuse_loss = false;
};

/// Rewrites the flags of nasbench's generate_graphs.py, in the spellings that Abseil allows.
arguments with_reference_flags(arguments const& given, request& r, bool& names_output_file) {
    arguments ours;
    for (std::string const& argument : given) {
        std::string const flag = argument.substr(0, argument.find('='));
        std::string const value = argument.substr(flag.size());
        auto const is = [&](std::string const& name) {
            return flag == "--" + name || flag == '-' + name;
        };
        if (is("noverify_isomorphism") || is("verify_isomorphism")) {
            auto const among = [&](std::initializer_list<std::string_view> list) {
                return std::find(list.begin(), list.end(), value) != list.end();
            };
            bool const on = among({"", "=true", "=True", "=t", "=1"});
            if (!on && !among({"=false", "=False", "=f", "=0"}))
                throw input_error(flag + ": expected true or false");
            r.refuse_loss = on && is("verify_isomorphism");
            continue;
        }
        names_output_file = names_output_file || is("output_file");
        ours.push_back(argument);
        for (auto const& [theirs, own] : {std::pair{"max_vertices", "--max-vertices"},
                                          {"max_edges", "--max-edges"},
                                          {"num_ops", "--colors"},
                                          {"output_file", "--output"}})
            if (is(theirs))
                ours.back() = own + value;
    }
    // With the script's own flag for the vertices comes its default for the edges.
    auto const has = [](arguments const& list, std::string_view flag) {
        return std::ranges::any_of(list,
                                   [&](std::string const& word) { return word.starts_with(flag); });
    };
    if ((has(given, "--max_vertices") || has(given, "-max_vertices")) && !has(ours, "--max-edges"))
        ours.emplace_back("--max-edges=9");
    return ours;
}

shard parse_shard(std::string const& text) {
    auto const slash = text.find('/');
    if (slash == std::string::npos)
        throw input_error("expected I/N, such as 0/8, not " + repr(text));
    auto const count = static_cast<unsigned>(parse_number(text.substr(slash + 1), 1, 1'000'000));
    return {static_cast<unsigned>(parse_number(text.substr(0, slash), 0, count - 1)), count};
}

/// Burnside's lemma knows nothing of the listing, so their agreement checks both.
void check_total(request const& r, std::uint64_t listed, std::uint64_t classes) {
    if (r.part || listed == classes)
        return;
    std::string const facts =
        "listed " + counted(listed, "graph") + ", but the space has " + counted(classes, "class");
    if (r.how == method::orderly)
        throw error(facts + "; this is a fault in igh");
    if (r.refuse_loss)
        throw error("--verify_isomorphism: " + facts +
                    "; igh-verify shows the graphs that collide");
    warn(facts + ": the paper's method keeps one graph for each hash");
}

std::uint64_t write_file(request const& r, any_space const& s, output_choice const& to,
                         arguments const& inputs) {
    r.output.check(s);
    unsigned const shards = r.part.value_or(shard()).count;
    // A reader of standard output can stop when it has enough.
    bool const is_a_stream = to.path == "-" && r.output.format != io::format::none &&
                             r.output.format != io::format::nasbench;
    std::uint64_t const classes = s.listed_size(shards, is_a_stream ? warn : nullptr);
    output file = to.open(r.output.format, inputs);
    progress bar(r.how == method::paper ? ordered_size(*s.bounds()) : classes / shards);
    std::uint64_t const listed = r.output.write_listing(s, r.part, r.how, file, &bar);
    check_total(r, listed, classes);
    file.commit();
    return listed;
}

std::uint64_t write_directory(request const& r, any_space const& s, std::string const& path,
                              std::string& remark) {
    part_directory const directory = r.output.open_parts(s, path);
    auto const [index, stride] = r.part.value_or(shard());
    std::vector<unsigned> missing;
    unsigned mine = 0;
    for (unsigned part = index; part < directory.part_count(); part += stride, ++mine)
        if (!directory.has(part))
            missing.push_back(part);

    std::uint64_t const classes = s.listed_size(directory.part_count(), nullptr);
    progress bar(classes / directory.part_count() * missing.size());
    std::uint64_t listed = 0;
    unsigned made = 0;
    // Parts that another run is at work on are left at first, and waited for at the end.
    for (bool const wait : {false, true}) {
        for (unsigned const part : missing) {
            if (auto const count = r.output.write_part(s, directory, part, wait, &bar)) {
                listed += *count;
                ++made;
            }
        }
    }
    if (made == directory.part_count())
        check_total(r, listed, classes);
    remark = " in " + counted(made, "part") + " of " + std::to_string(directory.part_count()) +
             ", " + std::to_string(mine - made) + " already there";
    return listed;
}

} // namespace

int enumerate_command(arguments const& given) {
    request r;
    options o("igh enumerate [OPTIONS]",
              "Lists one graph of each isomorphism class in a space. With no options that is\n"
              "NAS-Bench-101, and `-o FILE.json` writes its generated_graphs.json byte for byte.\n"
              "That format and --method paper have the hash igh-md5 by default.\n"
              "The reference script's --max_vertices, --max_edges, --num_ops, --output_file and\n"
              "--[no]verify_isomorphism work too.",
              "igh enumerate --max-vertices 5 -o cells.jsonl");
    space_choice const chosen(o);
    o.value("method", "NAME",
            "orderly (default): one graph for each class; paper: Algorithm 2, one for each hash",
            [&](std::string const& text) { r.how = method_named(text); });
    invariant_choice const invariant(o, "key", true);
    output_choice const output(o);
    add_threads(o, r.output.threads);
    o.value("shard", "I/N", "list only share I of N, with I from 0",
            [&](std::string const& text) { r.part = parse_shard(text); });
    std::string directory;
    o.text("output-dir", "DIR", directory,
           "write parts and a manifest here; the same command resumes");
    bool names_output_file = false;
    o.parse(with_reference_flags(given, r, names_output_file));

    any_space const& s = chosen.get(r.how);
    io::format const format = s.bounds() == nullptr ? output.format()
                              : names_output_file && !output.to
                                  ? io::format::nasbench
                                  : output.format(io::format::nasbench);
    r.output.format = format;
    r.output.use(invariant, r.how, directory);
    if (r.how == method::structure)
        throw input_error("structure is a method of igh-verify; choose orderly or paper");
    if (r.how == method::paper && (r.part || !directory.empty()))
        throw input_error(
            "the paper's method has one table of hashes and cannot be split; use --method orderly");
    if (r.part && format == io::format::nasbench)
        throw input_error("nasbench is one sorted file and has no shards; use jsonl");
    if (!directory.empty() && output.path != "-")
        throw input_error("choose --output or --output-dir, not both");

    stopwatch const clock;
    std::string remark;
    std::uint64_t const listed = directory.empty() ? write_file(r, s, output, chosen.files())
                                                   : write_directory(r, s, directory, remark);
    summarize(counted(listed, "graph") + remark + " (" + s.description() + "), " +
              rounded(clock.seconds()) + " s");
    return yes;
}

} // namespace igh::cli
