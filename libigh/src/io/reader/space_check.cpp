#include "space_check.hpp"

#include "operations.hpp"
#include "space/described/cell_graph.hpp"

#include <igh/graph/prune.hpp>
#include <igh/io/write.hpp>
#include <igh/space/described/spelling.hpp>
#include <igh/space/neighbors.hpp>

namespace igh::io::detail {
namespace {

/// Leaves a graph that marks no input or no output as it is, for the space to refuse.
void prune_between(terminals const& ends, record& r) {
    auto const live = live_vertices(r.graph, ends);
    if (ends.inputs.empty() || ends.outputs.empty() || live.size() == r.graph.order())
        return;
    keep_names(r, live);
    r.graph = induced_subgraph(r.graph, live);
}

} // namespace

bool space_check::spells(architecture a, colored_graph const& g) {
    for (bool const is_second_try : {false, true}) {
        if (is_second_try) {
            vocabulary other = *a.words;
            other.same = other.same == sameness::wiring ? sameness::dataflow : sameness::wiring;
            a.words = std::make_shared<vocabulary const>(std::move(other));
        }
        make_graph(a, graph_);
        if (graph_ == g ||
            (graph_.order() == g.order() && std::string(labeler_.code(graph_)) == labeler_.code(g)))
            return true;
    }
    return false;
}

void space_check::offer_encoding(std::string_view text, read_options const& options, record& r) {
    std::optional<architecture> found;
    try {
        found = options.described_space
                    ? parse_architecture(text, *options.described_space)
                    : parse_architecture(text, evident_spelling(text).value_or(spelling::naslib201),
                                         options.same);
    } catch (input_error const&) {
        return;
    }
    if (!spells(*found, r.graph))
        return;
    r.encoding = std::move(found);
    if (options.described_space || options.same)
        make_graph(*r.encoding, r.graph);
}

void space_check::admit(read_options const& options, record& r) {
    if (options.bounded_space) {
        if (options.bounded_space->has_terminals())
            prune_between(marked_terminals(r.graph), r);
        if (as_member(*options.bounded_space, r.graph).order() != r.graph.order())
            prune_between(terminals_of(r.graph), r);
    }
    if (!options.described_space)
        return;
    if (!r.encoding) {
        for (color& c : r.graph.colors)
            if (c.is_text())
                c = igh::detail::cell_color(c.text());
        prune_between(igh::detail::terminals_in(r.graph, *options.described_space->words), r);
        if (!classes_)
            classes_.emplace(*options.described_space);
        r.encoding = classes_->find(r.graph);
    }
    if (options.fields != kept_fields::none &&
        r.fields.find(R"(,"encoding":)") == std::string::npos)
        r.fields += encoding_field(*r.encoding);
}

} // namespace igh::io::detail
