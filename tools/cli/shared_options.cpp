#include "shared_options.hpp"

#include "internal.hpp"

#include <igh/invariant/registry.hpp>

#include <algorithm>
#include <charconv>

namespace igh::cli {
namespace {

constexpr char const* kinds_of_space =
    "cell: from input to output, which have colors of their own; computational: the same shapes, "
    "colored throughout; dag: all DAGs";

std::string by_default(std::string const& value) {
    return " (default " + value + ')';
}

/// `given` is called for each bound that the command line has.
void add_bounds(options& o, space& s, std::function<void(unsigned const*)> const& given) {
    auto const add = [&](std::string name, unsigned& bound, std::string help, unsigned least) {
        bool const may_be_all = &bound == &s.max_edges;
        o.value(std::move(name), may_be_all ? "N|all" : "N", std::move(help),
                [=, &bound](std::string const& text) {
                    bound = may_be_all && text == "all"
                                ? all_edges
                                : static_cast<unsigned>(parse_number(text, least, all_edges));
                    given(&bound);
                });
    };
    add("min-vertices", s.min_vertices, "the fewest vertices", 0);
    add("max-vertices", s.max_vertices,
        "the most vertices" + by_default(std::to_string(s.max_vertices)), 0);
    add("max-edges", s.max_edges,
        "the most edges" + by_default(s.max_edges == all_edges
                                          ? "all"
                                          : std::to_string(s.max_edges) + " up to 7 vertices"),
        0);
    add("colors", s.colors, "the number of operations" + by_default(std::to_string(s.colors)), 1);
    o.end_section();
}

} // namespace

void add_space(options& o, space& s) {
    o.section("The space");
    o.value("space", "KIND", kinds_of_space + by_default(std::string(name(s.kind))),
            [&s](std::string const& text) { s.kind = space_kind_named(text); });
    add_bounds(o, s, [](unsigned const*) {});
}

space_choice::space_choice(options& o, std::string const& purpose)
    : has_own_sameness_(!purpose.empty()) {
    o.section("The space", !purpose.empty());
    o.value("space", "NAME|FILE",
            purpose +
                "a preset that `igh spaces` lists, or a space file; or, within the bounds below, " +
                kinds_of_space +
                "; graph: simple undirected graphs, uncolored, by default with all edges" +
                (purpose.empty() ? by_default("cell") : ""),
            [this](std::string const& text) {
                name_ = text;
                is_described_ =
                    text != "cell" && text != "computational" && text != "dag" && text != "graph";
                if (!is_described_ && text != "graph")
                    bounds_.kind = space_kind_named(text);
            });
    if (!purpose.empty())
        o.in_brief(purpose + "a space file, or a name such as nb201, dag or graph");
    o.value("same", "wiring|dataflow",
            "when two architectures are the same: as drawn, or once identities and sums are "
            "dissolved (default: as the space or the spelling has it)",
            [this](std::string const& text) { same = sameness_named(text); });
    o.flag("connected", connected_, "only the connected graphs of the space graph");
    add_bounds(o, bounds_, [this](unsigned const* bound) { given_bounds_.insert(bound); });
}

simple_graph_bounds space_choice::graph_bounds() const {
    if (given_bounds_.contains(&bounds_.colors) && bounds_.colors != 1)
        throw input_error("the space graph is uncolored; nauty's vcolg colors its graphs");
    return {bounds_.min_vertices, bounds_.max_vertices,
            given_bounds_.contains(&bounds_.max_edges) ? bounds_.max_edges : all_edges, connected_};
}

any_space& space_choice::get(method how) const {
    if (!is_described_ && same && (is_given() || !has_own_sameness_))
        throw input_error("--same is for a preset or a space file, and the space " +
                          (name_.empty() ? "cell" : name_) + " has plain graphs");
    bool const is_graph = name_ == "graph";
    if (connected_ && !is_graph)
        throw input_error("--connected is for --space graph");
    if (!is_described_ && !is_graph && bounds_.max_vertices > space().max_vertices &&
        !given_bounds_.contains(&bounds_.max_edges))
        throw input_error("above 7 vertices, give --max-edges a number or all; its default of 9 is "
                          "NAS-Bench-101's, and would leave out most graphs");
    if (!loaded_)
        loaded_ = is_graph        ? any_space::of(graph_bounds())
                  : is_described_ ? any_space::of(load_space(name_, same))
                                  : any_space::of(bounds_);
    if (is_described_ && !given_bounds_.empty())
        throw input_error(
            "--min-vertices, --max-vertices, --max-edges and --colors bound the spaces cell, "
            "computational, dag and graph; to change " +
            name_ + ", edit its file, which `igh spaces " + name_ + "` prints");
    if ((is_described_ || is_graph) && how == method::paper)
        throw input_error("the paper's method lists only the spaces cell, computational and dag");
    return *loaded_;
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

void add_time_limit(options& o, diff_options& search) {
    o.value("time-limit", "SECONDS",
            "search this much longer on a pair whose distance is not proved",
            [&search](std::string const& text) { search.time_limit = parse_seconds(text); });
}

invariant_choice::invariant_choice(options& o, std::string usual, bool may_be_none)
    : name_(std::move(usual)) {
    o.value("invariant", may_be_none ? "NAME|none" : "NAME",
            "which hash (default " + name_ + "); `igh invariants` lists them",
            [this, may_be_none](std::string const& text) {
                if (!may_be_none || text != "none")
                    make_invariant(text);
                name_ = text;
                is_given_ = true;
            });
    o.value("rounds", "R", "stop wl1 after R rounds, to match a network of R layers",
            [this](std::string const& text) {
                rounds_ = ':' + std::to_string(parse_number(text, 0, UINT32_MAX));
                is_given_ = true;
            });
    o.flag("no-size-limit", settings.lift_size_limit, "let a slow invariant take large graphs");
}

any_invariant invariant_choice::make() const {
    if (!rounds_.empty() && name_ != "wl1")
        throw input_error("--rounds is for --invariant wl1, not for " + name_);
    return make_invariant(name(), settings);
}

std::optional<any_invariant> invariant_choice::make_unless_none() const {
    return name() == "none" ? std::nullopt : std::optional(make());
}

void refuse_edge_colors(std::string_view invariant_name, colored_graph const& g) {
    std::string_view const effect =
        invariant_name == "wl2"              ? "is stronger than 2-FWL"
        : invariant_name == "wl3"            ? "is stronger than 3-FWL"
        : invariant_name == "wl-marked"      ? "marks edges too"
        : invariant_name == "spectrum"       ? "is that of the subdivided graph, without colors"
        : invariant_name.starts_with("wl1:") ? "takes two rounds to cross an edge"
                                             : "";
    if (!effect.empty() && std::ranges::any_of(g.colors, &color::is_edge))
        throw limit_error("edges with colors become vertices, so here " +
                          std::string(invariant_name) + ' ' + std::string(effect) + "; " +
                          detail::option("edge_color_by", "none") + " leaves the colors out, and " +
                          detail::option("edge_color_by", "all") + " says that this is meant");
}

} // namespace igh::cli
