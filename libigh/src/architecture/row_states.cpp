// Each choice of a shape for each segment spells a word, whose letters are the pieces of its graph.
// Two choices have the same classes if they spell the same word, and else share none. Of those that
// spell one word, only the first may be a path of the table: with one list of operations for three
// optional layers, "skip, layer, layer" comes before "layer, skip, layer".
//
// So a state knows its rivals: the spots that earlier choices have reached with the same letters.
// A choice that arrives at a rival's spot is dropped, since the rival can go on in the same way.

#include "row.hpp"
#include "system/interruption.hpp"

#include <deque>

namespace igh::detail {
namespace {

/// The spots that may be made or copied in all. So many take a few seconds, and under 1 GB.
constexpr std::size_t most_work = 30'000'000;
constexpr std::size_t work_of_a_new_entry = 40;

/// A dataflow with more terms in a tensor has too many edges to be made.
constexpr std::uint64_t most_terms = 1 << 22;

using spot_id = std::uint32_t;
using spots = std::vector<spot_id>;

/// A place in the row: before a segment, or before a piece of one of its shapes.
struct spot {
    std::size_t segment;
    bool is_sum;                // Whether the segment gets a sum, where that can matter.
    segment_shape const* shape; // Null before the segment.
    std::size_t piece;
    big_integer scale;

    bool operator<(spot const& other) const {
        return std::tie(segment, is_sum, shape, piece, scale) <
               std::tie(other.segment, other.is_sum, other.shape, other.piece, other.scale);
    }
};

class state_maker {
public:
    state_maker(cell_table& table, bool counts_edges)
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
    /// Its spot, the terms of its tensor if edges are counted, and its rivals.
    using state = std::tuple<spot_id, std::uint64_t, spots>;

    struct known_spot {
        spot at;
        std::size_t letter = 0;         // Of the piece that comes next.
        std::optional<spot_id> after{}; // That piece.
        spots entries{};                // Of the segment's shapes.
        std::size_t round = 0;          // The last in which add_reach has met it.
    };

    void spend(std::size_t work) {
        check_interruption();
        if (work_ += work; work_ > most_work)
            throw limit_error(
                "the space " + table_.whole.name + " is a row with too many different states" +
                (counts_edges_ ? " to count its edges" : "") +
                "; let fewer optional layers share operations, or compare it as wiring");
    }

    spot_id number_of(spot at) {
        if (at.shape != nullptr && at.piece == at.shape->graph.pieces.size())
            at = {at.segment + 1, sums_matter_ && at.shape->terms_after(at.is_sum ? 2 : 1) > 1,
                  nullptr, 0, at.scale * at.shape->graph.out};
        auto const [entry, is_new] = numbers_.try_emplace(at, static_cast<spot_id>(spots_.size()));
        if (!is_new)
            return entry->second;
        spend(2 * work_of_a_new_entry);
        known_spot& made = spots_.emplace_back(known_spot{at});
        if (at.shape != nullptr) {
            auto const letter = at.shape->graph.pieces[at.piece++].spell(at.scale);
            made.letter = letters_.try_emplace(letter, letters_.size()).first->second;
            made.after = number_of(at);
        }
        return entry->second;
    }

    std::span<segment_shape const> shapes_at(spot const& at) const {
        if (at.shape != nullptr || at.segment == row_.segments.size())
            return {};
        return row_.shapes(at.segment, at.is_sum ? 2 : 1);
    }

    spot_id entered(spot at, segment_shape const& shape) {
        at.shape = &shape;
        return number_of(std::move(at));
    }

    /// Adds to the list all that no letter parts from these spots, themselves included.
    void add_reach(spots open, spots& list) {
        ++round_;
        while (!open.empty()) {
            spot_id const id = open.back();
            open.pop_back();
            known_spot& known = spots_[id];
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

    /// Where the rivals get by one more letter.
    spots advanced(spots const& rivals, std::size_t letter) {
        spots moved;
        for (spot_id const rival : rivals)
            if (auto const after = spots_[rival].after; after && spots_[rival].letter == letter)
                moved.push_back(*after);
        spots next;
        add_reach(std::move(moved), next);
        return next;
    }

    /// Whether a rival can still meet a choice that has come to this segment.
    bool is_in_the_race(spot const& rival, std::size_t segment) const {
        return rival.shape == nullptr
                   ? rival.segment >= segment
                   : last_segments_[rival.shape->graph.pieces[rival.piece].core] >= segment;
    }

    void add_steps(state const& from, std::size_t number, std::map<state, std::size_t>& level) {
        spot const& here = spots_[std::get<0>(from)].at;
        std::uint64_t const terms = std::get<1>(from);
        bool const is_last = here.segment + 1 == row_.segments.size();
        spots rivals = std::get<2>(from); // And the shapes here that have had their turn.
        std::unordered_map<std::size_t, spots> by_letter;
        std::size_t filed = 0;
        for (segment_shape const& shape : shapes_at(here)) {
            for (; filed < rivals.size(); ++filed)
                by_letter[spots_[rivals[filed]].letter].push_back(rivals[filed]);
            spot_id const entry = entered(here, shape);
            spot_id own = entry;
            spots others = spots_[own].after ? by_letter[spots_[own].letter] : rivals;
            spend(work_of_a_new_entry / 4 + others.size());
            while (auto const after = spots_[own].after)
                others = advanced(others, spots_[std::exchange(own, *after)].letter);
            if (std::ranges::count(others, own) != 0)
                continue;
            add_reach({entry}, rivals);

            std::uint64_t const passed = counts_edges_ ? shape.terms_after(terms) : 1;
            if (passed > table_.whole.max_edges.value_or(passed))
                continue;
            if (passed > most_terms)
                spend(most_work);
            std::size_t next = 0;
            if (!is_last) {
                std::erase_if(others, [&](spot_id rival) {
                    return !is_in_the_race(spots_[rival].at, here.segment + 1);
                });
                std::ranges::sort(others);
                others.erase(std::unique(others.begin(), others.end()), others.end());
                next = level.try_emplace({own, passed, std::move(others)}, steps_.size())
                           .first->second;
                steps_.resize(std::max(steps_.size(), next + 1));
            }
            steps_[number].push_back(
                {shape.part, counts_edges_ ? shape.edges_after(terms) + (is_last ? passed : 0) : 0,
                 next});
        }
    }

    /// Leaves out the states that lead nowhere, and makes one of those with the same steps.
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
    bool sums_matter_ = false;
    std::vector<std::size_t> last_segments_; // That have each core.
    std::deque<known_spot> spots_;
    std::map<spot, spot_id> numbers_;
    std::map<piece::letter, std::size_t> letters_;
    std::vector<std::vector<step>> steps_; // From the end, the start, and then the other states.
    std::size_t round_ = 0;
    std::size_t work_ = 0;
};

} // namespace

void add_row_states(cell_table& table, bool counts_edges) {
    state_maker(table, counts_edges).run();
}

} // namespace igh::detail
