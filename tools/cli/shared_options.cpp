#include "shared_options.hpp"

#include <igh/invariant/registry.hpp>

#include <charconv>

namespace igh::cli {

void add_space(options& o, space& s) {
    auto const by_default = [](std::string const& value) { return " (default " + value + ')'; };
    o.section("The space");
    o.value("space", "KIND",
            "cell: from input to output, which have colors of their own; computational: the same "
            "shapes, colored throughout; dag: all DAGs" +
                by_default(std::string(name(s.kind))),
            [&s](std::string const& text) { s.kind = space_kind_named(text); });
    o.number("min-vertices", s.min_vertices, "the fewest vertices");
    o.number("max-vertices", s.max_vertices,
             "the most vertices" + by_default(std::to_string(s.max_vertices)));
    o.value("max-edges", "N|all",
            "the most edges" +
                by_default(s.max_edges == all_edges ? "all" : std::to_string(s.max_edges)),
            [&s](std::string const& text) {
                s.max_edges = text == "all"
                                  ? all_edges
                                  : static_cast<unsigned>(parse_number(text, 0, all_edges));
            });
    o.number("colors", s.colors, "the number of operations" + by_default(std::to_string(s.colors)),
             1);
    o.section("Options");
}

void add_threads(options& o, unsigned& threads) {
    o.number("threads", threads,
             "how many threads (default: one for each core); the output is the same", 1, 1024);
}

std::chrono::duration<double> parse_seconds(std::string const& text) {
    double seconds = 0;
    char const* const end = text.data() + text.size();
    if (std::from_chars(text.data(), end, seconds).ptr != end || !(seconds > 0))
        throw input_error("expected a positive number of seconds, not " + repr(text));
    return std::chrono::duration<double>(seconds);
}

void add_time_limit(options& o, search_options& search) {
    o.value("time-limit", "SECONDS",
            "end a search for a canonical form after this long, as undecided",
            [&search](std::string const& text) { search.time_limit = parse_seconds(text); });
}

invariant_choice::invariant_choice(options& o, bool may_be_none) {
    o.value("invariant", may_be_none ? "NAME|none" : "NAME",
            "which hash (default igh-md5); `igh invariants` lists them",
            [this, may_be_none](std::string const& text) {
                if (!may_be_none || text != "none")
                    make_invariant(text);
                name_ = text;
                is_given_ = true;
            });
    o.flag("no-size-limit", settings.lift_size_limit, "let a slow invariant take large graphs");
}

any_invariant invariant_choice::make() const {
    return make_invariant(name_, settings);
}

std::optional<any_invariant> invariant_choice::make_unless_none() const {
    return name_ == "none" ? std::nullopt : std::optional(make());
}

output_choice::output_choice(options& o, std::string const& same) {
    o.value("to", "FORMAT",
            io::writable_formats() + "; none writes the number alone" +
                (same.empty() ? "" : "; " + same) +
                " (default: by the file's extension, else jsonl)",
            [this, has_same = !same.empty()](std::string const& text) {
                to_same = has_same && text == "same";
                to = to_same ? std::nullopt : std::optional(io::writable_format(text));
            });
    o.text("output,o", "FILE", path, "write here; an old file is replaced only by a whole new one");
}

io::format output_choice::format(io::format for_json_files) const {
    if (io::extension_of(path) == "gz")
        throw input_error("output is not compressed; pipe it through gzip");
    if (to)
        return *to;
    return io::format_of_extension(path).value_or(
        io::extension_of(path) == "json" ? for_json_files : io::format::jsonl);
}

} // namespace igh::cli
