// The numbers by which NAS-Bench-201, NATS-Bench and HW-NAS-Bench look a cell up. The benchmark
// lists all cells in order, and shuffles that list in Python after `random.seed(88)`.

#include "spellings.hpp"

#include <array>
#include <bit>
#include <numeric>
#include <random>

namespace igh::detail {
namespace {

/// Seeds std::mt19937 as Python seeds its own from a small number: by `init_by_array` of Matsumoto
/// and Nishimura, with a key of one word.
struct python_seed {
    using result_type = std::uint32_t;
    result_type key;

    template <class Iterator>
    void generate(Iterator out, Iterator /*end*/) const {
        std::array<result_type, std::mt19937::state_size> state{19650218};
        auto const folded = [&](result_type i) { return state.at(i) ^ (state.at(i) >> 30); };
        for (result_type i = 1; i < state.size(); ++i)
            state.at(i) = 1812433253 * folded(i - 1) + i;
        for (result_type step = 0; step < 2 * state.size() - 1; ++step) {
            result_type const i = 1 + step % (state.size() - 1);
            state.at(i) = step < state.size() ? (state.at(i) ^ (1664525 * folded(i - 1))) + key
                                              : (state.at(i) ^ (1566083941 * folded(i - 1))) - i;
            if (i + 1 == state.size())
                state[0] = state.back();
        }
        state[0] = 0x80000000;
        std::ranges::copy(state, out);
    }
};

struct permutation {
    std::vector<std::uint16_t> rank_of = std::vector<std::uint16_t>(nb201_cells);
    std::vector<std::uint16_t> index_of = rank_of;

    /// Python's `shuffle`, which draws as many bits as the bound has until they are below it.
    permutation() {
        python_seed seed{88};
        std::mt19937 random(seed);
        std::iota(rank_of.begin(), rank_of.end(), 0);
        for (std::size_t bound = nb201_cells; bound > 1; --bound) {
            std::size_t drawn = bound;
            while (drawn >= bound)
                drawn = random() >> (32 - std::bit_width(bound));
            std::swap(rank_of[bound - 1], rank_of[drawn]);
        }
        for (std::size_t index = 0; index < nb201_cells; ++index)
            index_of[rank_of[index]] = static_cast<std::uint16_t>(index);
    }
};

permutation const& shuffled() {
    static permutation const once;
    return once;
}

} // namespace

std::size_t nb201_rank_of(std::size_t index) {
    return shuffled().rank_of.at(index);
}

std::size_t nb201_index_of(std::size_t rank) {
    return shuffled().index_of.at(rank);
}

} // namespace igh::detail
