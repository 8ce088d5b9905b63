#include "row.hpp"

#include "graph/topological.hpp"
#include "space/described/classes/shapes.hpp"

#include <igh/isomorphism/find_isomorphism.hpp>

#include <set>

namespace igh::detail {
namespace {

/// For the shapes of all segments together.
constexpr double most_row_steps = 2 * free_steps;

/// The numbers of the nodes at which segments end. An output alone is no segment.
std::vector<std::size_t> segment_ends(search_space const& s) {
    std::size_t const inputs = s.words->inputs.size();
    std::vector<std::size_t> ends{inputs + s.nodes.size() - 1};
    std::size_t lowest_source = ends[0];
    for (std::size_t v = ends[0]; v > inputs; --v) {
        for (edge_group const& group : s.nodes[v - inputs].groups)
            if (!group.sources.empty())
                lowest_source = std::min<std::size_t>(lowest_source, group.sources[0]);
        if (lowest_source >= v - 1 && v != ends[0])
            ends.push_back(v - 1);
    }
    std::ranges::reverse(ends);
    return ends;
}

/// A node that only adds up so many copies of one source.
node_rule reading(std::size_t source, unsigned times) {
    return {.groups = {{.sources = {static_cast<std::uint16_t>(source)},
                        .pick = edge_group::amount::exactly,
                        .count = times,
                        .repeat = true}}};
}

/// A segment as a space of its own, so that list_shapes can take it. Unless it is the last, it gets
/// an output after its nodes. To list its shapes for an input that is a sum, it is *doubled*: a
/// node that computes x + x comes before its nodes.
struct segment_space {
    search_space rules;
    std::size_t shift = 0;   ///< A node's number in the cell, less its number here.
    bool has_source = false; ///< Its input stands for the segment before it.
    bool is_doubled = false;
    bool has_output = false;

    /// Takes the added nodes out of a skeleton, and gives the others their numbers in the cell.
    cell_skeleton as_part(cell_skeleton s) const {
        auto& [nodes, links] = s.cell;
        if (has_output) {
            nodes.pop_back();
            links.pop_back();
        }
        if (is_doubled) {
            nodes.erase(nodes.begin());
            links.erase(links.begin(), links.begin() + 2);
            for (auto& slot : s.slots)
                slot.place -= slot.place % 2 == 0 ? 2 : 4; // One node and two links have gone.
        }
        for (auto& link : links) {
            link.source = static_cast<std::uint16_t>(link.source + shift);
            link.target = static_cast<std::uint16_t>(link.target + shift);
        }
        s.order -= s.order == 0 ? 0 : (has_source ? 1U : 0U) + (has_output ? 1U : 0U);
        return s;
    }
};

class row_maker {
public:
    explicit row_maker(cell_table& table) : table_(table), cell_(table.whole) {
        vocabulary words = *cell_.words;
        words.inputs = {"input"};
        words.cells.clear();
        words.drops_bypass = false;
        later_words_ = std::make_shared<vocabulary const>(std::move(words));
    }

    row_of_segments run(std::vector<std::size_t> const& ends) {
        table_.encodings = 1;
        for (std::size_t i = 0; i < ends.size(); ++i) {
            row_.segments.emplace_back();
            segment_space const plain = space_of(ends, i, false);
            add_shapes(plain, ends[i]);
            if (i > 0 && cell_.words->same == sameness::dataflow &&
                std::ranges::count(plain.rules.nodes, join_kind::concat, &node_rule::join) != 0)
                add_shapes(space_of(ends, i, true), ends[i]);
        }
        if (can_be_empty_ && !cell_.drops_empty && table_.encodings != 0) {
            row_.empty_part = table_.parts.size();
            table_.parts.push_back({.cell = std::move(emptiest_)});
        }
        return std::move(row_);
    }

private:
    segment_space space_of(std::vector<std::size_t> const& ends, std::size_t i,
                           bool is_doubled) const {
        std::size_t const inputs = cell_.words->inputs.size();
        segment_space made{{cell_.name, i == 0 ? cell_.words : later_words_},
                           i == 0 ? 0 : ends[i - 1] - (is_doubled ? 1 : 0),
                           i > 0,
                           is_doubled,
                           i + 1 < ends.size()};
        auto& nodes = made.rules.nodes;
        if (is_doubled)
            nodes.push_back(reading(0, 2));
        for (std::size_t v = i == 0 ? inputs : ends[i - 1] + 1; v <= ends[i]; ++v)
            for (edge_group& group : nodes.emplace_back(cell_.nodes[v - inputs]).groups)
                for (auto& source : group.sources)
                    source = static_cast<std::uint16_t>(source - made.shift);
        if (made.has_output)
            nodes.push_back(reading(ends[i] - made.shift, 1));
        return made;
    }

    shape_list shapes_of(segment_space const& segment, std::size_t end) {
        try {
            shape_list listed = list_shapes(segment.rules, table_.sets, 0);
            if (steps_ += listed.steps; steps_ <= most_row_steps)
                return listed;
        } catch (limit_error const&) { // NOLINT(bugprone-empty-catch): see the throw below.
        }
        // The message of list_shapes would number the nodes as the segment does, not as the cell.
        throw limit_error(
            "the space " + cell_.name + " has too many shapes in its blocks up to node " +
            std::to_string(end) +
            "; use fewer nodes or sources, or fewer lists with a zero or an identity");
    }

    void add_shapes(segment_space const& segment, std::size_t end) {
        shape_list const listed = shapes_of(segment, end);
        auto& shapes = row_.segments.back().emplace_back();
        std::optional<std::size_t> emptiest;
        for (cell_encoding const& shape : listed.shapes) {
            graph_.assign(shape, *segment.rules.words);
            table_.sets.color(graph_, shape, colored_);
            if (!emptiest || colored_.order() == 0)
                emptiest = table_.parts.size();
            if (colored_.order() == 0)
                can_be_empty_ = true;
            else
                shapes.push_back(described(segment, colored_));
            table_.parts.push_back(
                segment.as_part(make_skeleton(shape, graph_, colored_, table_.sets, labeler_)));
        }
        if (segment.is_doubled)
            return;
        table_.encodings *= listed.encodings;
        if (emptiest)
            append_part(emptiest_, table_.parts[*emptiest].cell);
    }

    /// The word and the counts of a shape whose graph is `g`.
    segment_shape described(segment_space const& segment, colored_graph g) {
        // The doubling has made two edges of each one from the input, and one of the two goes.
        if (bool is_second = true; segment.is_doubled)
            std::erase_if(g.edges,
                          [&](edge e) { return e.source == 0 && (is_second = !is_second); });
        segment_shape shape{
            table_.parts.size(), as_series(g, [&](colored_graph const& core) {
                return row_.cores.try_emplace(labeler_.code(core), row_.cores.size()).first->second;
            })};
        if (segment.has_source)
            shape.graph.pieces.erase(shape.graph.pieces.begin());
        for (auto const [source, target] : g.edges)
            ++(target + 1 == g.order() ? shape.terms : shape.edges)
                  .at(segment.has_source && source == 0 ? 1 : 0);
        return shape;
    }

    cell_table& table_;
    search_space const& cell_;
    std::shared_ptr<vocabulary const> later_words_; // Of all segments but the first.
    row_of_segments row_;
    cell_encoding emptiest_; // For each segment so far, a shape without a path if it has one.
    bool can_be_empty_ = false;
    double steps_ = 0;
    cell_graph graph_;
    colored_graph colored_;
    canonizer labeler_;
};

/// Parses a graph's word: a depth-first search for one shape of each segment, such that their words
/// make up `letters`.
struct speller {
    row_of_segments const& row;
    std::vector<piece::letter> letters{};
    big_integer last_scale = 1;
    std::vector<std::size_t> parts{}; // The answer, from the last segment to the first.
    std::set<std::tuple<std::size_t, bool, big_integer, std::size_t>> tried{};

    /// Whether the segments from this one on can spell all but the first `done` letters. `is_sum`
    /// says whether the segment's input has several terms.
    bool spell(std::size_t segment, bool is_sum, big_integer const& scale, std::size_t done) {
        if (segment == row.segments.size())
            return done == letters.size() && scale == last_scale;
        if (!tried.emplace(segment, is_sum, scale, done).second)
            return false;
        std::uint64_t const terms = is_sum ? 2 : 1;
        for (segment_shape const& shape : row.shapes(segment, terms)) {
            big_integer next = scale;
            std::size_t end = done;
            auto const fits = [&](piece const& p) {
                std::size_t const place = end++;
                return place < letters.size() && p.spell(next) == letters[place];
            };
            if (std::ranges::all_of(shape.graph.pieces, fits) &&
                spell(segment + 1, shape.terms_after(terms) > 1, next * shape.graph.out, end)) {
                parts.push_back(shape.part);
                return true;
            }
        }
        return false;
    }
};

} // namespace

std::shared_ptr<cell_table const> row_table(search_space const& cell, bool counts_edges) {
    auto const ends = segment_ends(cell);
    // Where identities dissolve, the output may lose a term that came through every segment.
    if (ends.size() == 1 || (cell.words->drops_bypass && cell.words->same == sameness::dataflow))
        return nullptr;
    auto table = std::make_shared<cell_table>(cell, true);
    table->row = std::make_shared<row_of_segments>(row_maker(*table).run(ends));
    add_row_states(*table, counts_edges);
    table->is_in_plain_order =
        !table->sets.has_overlaps() && !table->row->empty_part && !cell.max_edges &&
        std::ranges::all_of(table->parts, [](auto const& part) { return part.symmetries.empty(); });
    return table;
}

cell_encoding find_in_row(cell_table const& table, colored_graph painted) {
    row_of_segments const& row = *table.row;
    if (painted.order() == 0 && row.empty_part)
        return table.parts[*row.empty_part].cell;
    painted = in_topological_order(std::move(painted)).value_or(colored_graph());
    colored_graph g = painted; // With sets for paints. A paint in no set gets an unused number.
    for (color& c : g.colors)
        c = std::min<std::size_t>(table.sets.part_of(static_cast<palette::paint>(c.integer())),
                                  table.sets.size());
    canonizer labeler;
    series const whole = as_series(g, [&](colored_graph const& core) {
        auto const found = row.cores.find(labeler.code(core));
        return found == row.cores.end() ? row.cores.size() : found->second;
    });
    speller search{row};
    for (piece const& p : whole.pieces)
        search.letters.push_back(p.spell(search.last_scale));
    search.last_scale *= whole.out;
    if (search.spell(0, false, 1, 0)) {
        cell_encoding cell;
        for (auto part = search.parts.rbegin(); part != search.parts.rend(); ++part)
            append_part(cell, table.parts[*part].cell);
        cell_graph graph;
        graph.assign(cell, *table.whole.words);
        colored_graph colored;
        table.sets.color(graph, cell, colored);
        if (auto const image = find_isomorphism(colored, g)) {
            for (vertex_id v = 0; auto const [role, place] : graph.vertices)
                if (color const& paint = painted.colors[(*image)[v++]];
                    role == cell_graph::vertex::kind::operation)
                    operation_at(cell, place) = static_cast<operation_id>(paint.integer());
            return cell;
        }
    }
    throw input_error("no choice of edges and operations gives its graph, as " +
                      std::string(name(table.whole.words->same)));
}

} // namespace igh::detail
