#include "pattern.hpp"

#include "io/reader/operations.hpp"
#include "io/show/color_parts.hpp"
#include "io/writer/writers.hpp"

#include <igh/graph/prune.hpp>

#include <filesystem>

namespace igh::io::detail {
namespace {

bool starts_with(color const& c, std::string_view start) {
    return c.is_text() && c.text().starts_with(start);
}

/// An open input may stand for any output of an operator, as long as all its readers take the same
/// one. So each output but the first gets a vertex of its own too, with wires to its readers.
/// Returns the operator of each added vertex, or of its wire.
std::vector<vertex_id> add_further_outputs(colored_graph& g) {
    std::vector<vertex_id> producers;
    auto const add = [&](color c, vertex_id producer) {
        producers.push_back(producer);
        g.colors.push_back(std::move(c));
        return static_cast<vertex_id>(g.order() - 1);
    };
    std::map<std::pair<vertex_id, std::string>, vertex_id> outputs;
    for (auto const& [ends, middle] : folded_edges(g)) {
        if (!middle || !starts_with(g.colors[*middle].edge_label(), "out"))
            continue;
        std::string const label = g.colors[*middle].edge_label().text(); // Such as "out1 in2".
        std::size_t const space = label.find(' ');
        auto const [output, is_new] = outputs.try_emplace({ends.source, label.substr(0, space)});
        vertex_id source = output->second =
            is_new ? add("further output", ends.source) : output->second;
        if (space != std::string::npos) {
            vertex_id const wire = add(color::of_edge(label.substr(space + 1)), ends.source);
            g.edges.push_back({std::exchange(source, wire), wire});
        }
        g.edges.push_back({source, ends.target});
    }
    return producers;
}

} // namespace

std::optional<std::string> typed_pattern(std::string const& given) {
    if (std::error_code too_long; std::filesystem::exists(given, too_long))
        return std::nullopt;
    std::string bare; // Without what is in quotes.
    for (bool is_quoted = false; char const c : given)
        bare.append((is_quoted ^= c == '"') ? 0 : 1, c);
    auto const has = [&](char const* sign) { return bare.find(sign) != std::string::npos; };
    if (!has("{") && !has("[") && !has("->") && !has(" -- "))
        return std::nullopt;
    if (std::string const head = bare.substr(0, bare.find('{'));
        has("{") && head.find("graph") != std::string::npos)
        return given;
    return (has("--") ? "graph {" : "digraph {") + given + "\n}";
}

bool pattern_search::fits(color const& in_pattern, color const& in_graph) {
    if (is_equal_or_wildcard(in_pattern, in_graph))
        return true;
    if (in_pattern.is_edge())
        return in_graph.is_edge() && fits(in_pattern.edge_label(), in_graph.edge_label());
    for (auto const& [name, number] :
         {std::tie(in_pattern, in_graph), std::tie(in_graph, in_pattern)})
        if (auto const known = name.is_text() ? nasbench_101_color(name.text()) : std::nullopt;
            known && number == *known)
            return true;
    if (!in_graph.is_text())
        return false;
    auto const wanted = show::parts_of(igh::detail::plain_text(in_pattern));
    if (wanted.name != "*" && !in_graph.text().starts_with(wanted.name))
        return false;
    auto const found = show::parts_of(in_graph.text());
    return (wanted.name == "*" || wanted.name == found.name) &&
           (!wanted.settings.empty() || !found.settings.empty()) &&
           std::ranges::all_of(wanted.settings, [&](auto const& setting) {
               return show::has_setting(found, setting.first, setting.second);
           });
}

colored_graph pattern_search::opened(colored_graph pattern) {
    auto const wires = folded_edges(pattern);
    std::vector<std::size_t> readers(pattern.order());
    for (folded_edge const& wire : wires)
        ++readers[wire.ends.source];
    std::vector<bool> is_left_out(pattern.order());
    for (vertex_id v = 0; is_a_model_ && v < pattern.order(); ++v) {
        color& c = pattern.colors[v];
        if (c.is_text() && c.text().find("inside=") != std::string::npos) // That of a loop's body.
            continue;
        is_left_out[v] = starts_with(c, "output ") || (starts_with(c, "input ") && readers[v] < 2);
        c = starts_with(c, "input ") ? "*" : c;
    }
    for (auto const& [ends, middle] : wires)
        if (middle)
            is_left_out[*middle] = is_left_out[ends.source] || is_left_out[ends.target];
    for (vertex_id v = 0; v < pattern.order(); ++v)
        if (!is_left_out[v])
            kept_.push_back(v);
    if (kept_.empty())
        throw input_error("the pattern has no vertex to look for");
    return induced_subgraph(pattern, kept_);
}

pattern_search::pattern_search(colored_graph const& pattern, bool is_a_model, find_options options)
    : is_a_model_(is_a_model), options_(std::move(options)), finder_(opened(pattern)) {}

void pattern_search::start(colored_graph const& g, bool is_a_model) {
    options_.fits = [takes_any_wire = is_a_model && !is_a_model_](color const& wanted,
                                                                  color const& found) {
        return (takes_any_wire && wanted.is_edge() && wanted.edge_label() == "") ||
               fits(wanted, found);
    };
    order_ = g.order();
    if (!is_a_model_)
        return finder_.start(g, options_);
    colored_graph wider = g;
    producers_ = add_further_outputs(wider);
    finder_.start(wider, options_);
}

occurrence const* pattern_search::next() {
    occurrence const* const found = finder_.next();
    if (found == nullptr)
        return nullptr;
    found_.clear();
    for (auto const& [p, v] : *found)
        found_.emplace_back(kept_[p], v < order_ ? v : producers_[v - order_]);
    return &found_;
}

} // namespace igh::io::detail
