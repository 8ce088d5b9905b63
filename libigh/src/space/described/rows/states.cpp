// Step 3 of row.hpp: an automaton that has exactly one path for each word of a row.
//
// Choosing a shape for each segment is a path through a nondeterministic automaton, and that path
// spells a word. The automaton is ambiguous: with two optional layers, "layer, skip" and "skip,
// layer" both spell "c". To count each word once, only its first path is kept, in the order in
// which the segments list their shapes.
//
// That is done by a subset construction. A *position* is a state of the ambiguous automaton. A
// state of the new one is a position, together with the positions that all *earlier* paths have
// reached by the same letters. A step onto one of those is dropped, since the earlier path can go
// on in the same way. Say that the skip is listed first. After "layer" in segment 0, the path
// "skip, layer" has spelled the same and stands at the end. So the step "skip" in segment 1, which
// leads there too, is dropped.

#include "row.hpp"
#include "system/interruption.hpp"

#include <deque>

namespace igh::detail {
namespace {

/// The positions that may be made or copied in all. So many take a few seconds, and under 1 GB.
constexpr std::size_t most_positions_handled = 30'000'000;
/// An insertion into a map counts as so many positions.
constexpr std::size_t work_of_a_new_entry = 40;

/// A dataflow with more terms in a tensor has too many edges to be made.
constexpr std::uint64_t most_terms = 1 << 22;

using position_id = std::uint32_t;
using positions = std::vector<position_id>;

/// A place in the row: before a segment, or before a piece of one of its shapes.
struct position {
    std::size_t segment;
    bool is_sum;                // The segment's input has several terms, and `sums_matter_`.
    segment_shape const* shape; // Null before the segment.
    std::size_t piece;
    big_integer scale; // As in series.hpp.

    bool operator<(position const& other) const {
        return std::tie(segment, is_sum, shape, piece, scale) <
               std::tie(other.segment, other.is_sum, other.shape, other.piece, other.scale);
    }
};

class automaton_maker {
public:
    automaton_maker(cell_table& table, bool counts_edges)
        : table_(table),
          row_(*table.row),
          counts_edges_(counts_edges),
          last_segments_(row_.cores.size()) {
        for (std::size_t i = 0; i < row_.segments.size(); ++i) {
            sums_matter_ = sums_matter_ || row_.segments[i].size() > 1;
            for (auto const& shapes : row_.segments[i])
                for (segment_shape const& shape : shapes)
                    for (piece const& p : shape.graph.pieces)
                        last_segments_[p.core] = i;
        }
    }

    void run() {
        std::map<state, std::size_t> level{{{number_of({0, false, nullptr, 0, 1}), 1, {}}, 1}};
        steps_.resize(2);
        while (!level.empty())
            for (auto const& [from, number] : std::exchange(level, {}))
                add_steps(from, number, level);
        merge_into_table();
    }

private:
    /// A position, the terms of the tensor there if edges are counted, and the positions of the
    /// earlier paths.
    using state = std::tuple<position_id, std::uint64_t, positions>;

    struct known_position {
        position at;
        std::size_t letter = 0; // The number of the next piece's letter, inside a shape.
        std::optional<position_id> after{}; // The position after that piece.
        positions entries{};                // Before a segment: the starts of its shapes.
        std::size_t round = 0;              // The last call of add_closure that has met it.
    };

    void spend(std::size_t work) {
        check_interruption();
        if (work_ += work; work_ > most_positions_handled)
            throw limit_error(
                "the space " + table_.whole.name + " is a row with too many different states" +
                (counts_edges_ ? " to count its edges" : "") +
                "; let fewer optional layers share operations, or compare it as wiring");
    }

    /// Numbers a position when it is first met. The end of a shape is the position before the next
    /// segment.
    position_id number_of(position at) {
        if (at.shape != nullptr && at.piece == at.shape->graph.pieces.size())
            at = {at.segment + 1, sums_matter_ && at.shape->terms_after(at.is_sum ? 2 : 1) > 1,
                  nullptr, 0, at.scale * at.shape->graph.out};
        auto const [entry, is_new] =
            numbers_.try_emplace(at, static_cast<position_id>(positions_.size()));
        if (!is_new)
            return entry->second;
        spend(2 * work_of_a_new_entry);
        known_position& made = positions_.emplace_back(known_position{at});
        if (at.shape != nullptr) {
            auto const letter = at.shape->graph.pieces[at.piece++].spell(at.scale);
            made.letter = letters_.try_emplace(letter, letters_.size()).first->second;
            made.after = number_of(at);
        }
        return entry->second;
    }

    std::span<segment_shape const> shapes_at(position const& at) const {
        if (at.shape != nullptr || at.segment == row_.segments.size())
            return {};
        return row_.shapes(at.segment, at.is_sum ? 2 : 1);
    }

    position_id entered(position at, segment_shape const& shape) {
        at.shape = &shape;
        return number_of(std::move(at));
    }

    /// Adds the epsilon-closure of these positions to the list: all that they reach without
    /// spelling a letter, by entering a shape or by passing one whose word is empty.
    void add_closure(positions open, positions& list) {
        ++round_;
        while (!open.empty()) {
            position_id const id = open.back();
            open.pop_back();
            known_position& known = positions_[id];
            if (std::exchange(known.round, round_) == round_)
                continue;
            list.push_back(id);
            if (known.entries.empty())
                for (segment_shape const& shape : shapes_at(known.at))
                    known.entries.push_back(entered(known.at, shape));
            spend(1 + known.entries.size());
            open.insert(open.end(), known.entries.begin(), known.entries.end());
        }
    }

    /// Where the earlier paths get by one more letter.
    positions advanced(positions const& earlier, std::size_t letter) {
        positions moved;
        for (position_id const other : earlier)
            if (auto const after = positions_[other].after;
                after && positions_[other].letter == letter)
                moved.push_back(*after);
        positions next;
        add_closure(std::move(moved), next);
        return next;
    }

    /// Whether an earlier path at `other` can still meet a path that has come to this segment. If
    /// not, it is forgotten, so that fewer states differ.
    bool may_still_meet(position const& other, std::size_t segment) const {
        return other.shape == nullptr
                   ? other.segment >= segment
                   : last_segments_[other.shape->graph.pieces[other.piece].core] >= segment;
    }

    /// Gives the state with this number a step for each shape of its segment that is not dropped.
    /// The states that those lead to go into `level`.
    void add_steps(state const& from, std::size_t number, std::map<state, std::size_t>& level) {
        position const& here = positions_[std::get<0>(from)].at;
        std::uint64_t const terms = std::get<1>(from);
        bool const is_last = here.segment + 1 == row_.segments.size();
        positions earlier = std::get<2>(from); // Each shape that gets a step joins them.
        std::unordered_map<std::size_t, positions> by_letter; // The first `filed` of `earlier`.
        std::size_t filed = 0;
        for (segment_shape const& shape : shapes_at(here)) {
            for (; filed < earlier.size(); ++filed)
                by_letter[positions_[earlier[filed]].letter].push_back(earlier[filed]);
            // This path spells the shape's word, and the earlier paths follow it if they can.
            position_id const entry = entered(here, shape);
            position_id own = entry;
            positions earlier_here =
                positions_[own].after ? by_letter[positions_[own].letter] : earlier;
            spend(work_of_a_new_entry / 4 + earlier_here.size());
            while (auto const after = positions_[own].after)
                earlier_here =
                    advanced(earlier_here, positions_[std::exchange(own, *after)].letter);
            if (std::ranges::count(earlier_here, own) != 0)
                continue;
            add_closure({entry}, earlier);

            std::uint64_t const passed = counts_edges_ ? shape.terms_after(terms) : 1;
            if (passed > table_.whole.max_edges.value_or(passed))
                continue;
            if (passed > most_terms)
                spend(most_positions_handled); // That throws.
            std::size_t next = 0;
            if (!is_last) {
                std::erase_if(earlier_here, [&](position_id other) {
                    return !may_still_meet(positions_[other].at, here.segment + 1);
                });
                std::ranges::sort(earlier_here);
                earlier_here.erase(std::unique(earlier_here.begin(), earlier_here.end()),
                                   earlier_here.end());
                next = level.try_emplace({own, passed, std::move(earlier_here)}, steps_.size())
                           .first->second;
                steps_.resize(std::max(steps_.size(), next + 1));
            }
            steps_[number].push_back(
                {shape.part, counts_edges_ ? shape.edges_after(terms) + (is_last ? passed : 0) : 0,
                 next});
        }
    }

    /// Leaves out the states that lead nowhere, and merges states that have the same steps.
    void merge_into_table() {
        std::vector<std::optional<std::size_t>> merged(steps_.size());
        merged[0] = 0;
        std::map<std::vector<step>, std::size_t> known;
        if (row_.empty_part)
            steps_[1].push_back({*row_.empty_part, 0, 0});
        for (std::size_t i = steps_.size() - 1; i > 0; --i) {
            std::vector<step> kept;
            std::vector<cell_table::step> steps;
            for (auto const [part, edges, next] : std::exchange(steps_[i], {})) {
                if (auto const lower = merged[next]) {
                    kept.push_back({part, edges, *lower});
                    steps.push_back({part, edges, *lower});
                }
            }
            if (kept.empty() && i > 1)
                continue;
            auto const [entry, is_new] = known.try_emplace(std::move(kept));
            if (is_new)
                entry->second = table_.add_state(std::move(steps));
            merged[i] = entry->second;
        }
    }

    using step = std::array<std::size_t, 3>; // The part, its edges and the next state.

    cell_table& table_;
    row_of_segments const& row_;
    bool counts_edges_;
    bool sums_matter_ = false;               // Some segment has other shapes if its input is a sum.
    std::vector<std::size_t> last_segments_; // For each core, the last segment that has it.
    std::deque<known_position> positions_;
    std::map<position, position_id> numbers_;
    std::map<piece::letter, std::size_t> letters_;
    std::vector<std::vector<step>> steps_; // Of each state. State 0 is the end, and 1 the start.
    std::size_t round_ = 0;
    std::size_t work_ = 0;
};

} // namespace

void add_row_states(cell_table& table, bool counts_edges) {
    automaton_maker(table, counts_edges).run();
}

} // namespace igh::detail
