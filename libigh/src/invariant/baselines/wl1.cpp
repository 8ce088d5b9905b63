// Color refinement as textbooks have it, or 1-WL. It starts from the colors alone, so R rounds tell
// apart what R layers of message passing can. A vertex hears its predecessors and its successors
// separately, once for each edge.

#include "wl1.hpp"

#include "invariant/hashed_colors.hpp"

#include <igh/invariant/registered.hpp>

#include <charconv>

namespace igh {

struct wl1 {
    static constexpr invariant_info info{.name = "wl1",
                                         .power = "color refinement, from the colors alone",
                                         .cost = "O(n + m) a round",
                                         .max_vertices = 4096};

    std::string operator()(colored_graph const& g) {
        return detail::digest_of_multiset(info.name, refine(g, rounds));
    }

    std::size_t rounds = detail::vertex_refinement::all_rounds;
    detail::vertex_refinement refine;
};

template any_invariant registered<wl1>();

any_invariant detail::wl1_stopped_after(std::string_view rounds) {
    wl1 f;
    char const* const end = rounds.data() + rounds.size();
    if (auto const read = std::from_chars(rounds.data(), end, f.rounds);
        read.ec != std::errc() || read.ptr != end)
        throw input_error("expected a number of rounds after 'wl1:', not " + repr(rounds));
    std::string const name = "wl1:" + std::to_string(f.rounds);
    return any_invariant::from({.name = name, .power = wl1::info.power, .cost = wl1::info.cost},
                               std::move(f));
}

} // namespace igh
