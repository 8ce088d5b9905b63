#include "single_graph.hpp"

#include "system/interruption.hpp"

#include <igh/digest/cryptopp.hpp>

#include <algorithm>
#include <cstring>
#include <numeric>

namespace igh::lanes {

void single_graph::prepare(colored_graph const& g) {
    around_.assign(g);
    std::size_t const lanes = (g.order() + kernel_->width - 1) / kernel_->width * kernel_->width;
    values_.resize(lanes);
    digits_.resize(2 * lanes);
    starts_.assign(lanes, 0);
    blocks_.assign(lanes, 0);
    everyone_.resize(g.order());
    std::iota(everyone_.begin(), everyone_.end(), 0);

    // The lengths never change, so the padding is written once.
    auto const length_of = [&](vertex_id v) {
        return 32 * (around_.predecessors(v).size() + around_.successors(v).size() + 1) + 2;
    };
    std::uint32_t total = 0;
    for (vertex_id const v : everyone_) {
        starts_[v] = 4 * total;
        blocks_[v] = static_cast<std::uint32_t>((length_of(v) + 9 + 63) / 64);
        total += blocks_[v];
    }
    // Short messages are read on past their end, and the final list has 36 bytes for each vertex.
    text_.assign(8 * std::size_t{total}, {});
    for (vertex_id const v : everyone_) {
        auto* const words = reinterpret_cast<std::uint32_t*>(text_.data() + starts_[v]);
        reinterpret_cast<unsigned char*>(words)[length_of(v)] = 0x80;
        words[16 * blocks_[v] - 2] = static_cast<std::uint32_t>(8 * length_of(v));
    }
}

inline char* single_graph::put_sorted(char* text, std::span<vertex_id const> vertices,
                                      std::string_view separator) {
    if (vertices.size() > 1) {
        sorted_.assign(vertices.begin(), vertices.end());
        std::sort(sorted_.begin(), sorted_.end(),
                  [&](vertex_id u, vertex_id v) { return values_[u].words < values_[v].words; });
        vertices = sorted_;
    }
    for (vertex_id const v : vertices) {
        std::memcpy(text, &digits_[v], 16);
        std::memcpy(text + 16, &digits_[values_.size() + v], 16);
        text = std::copy(separator.begin(), separator.end(), text + 32);
    }
    return text;
}

std::array<char, 32> single_graph::iterate() {
    std::size_t const lanes = values_.size();
    auto const spell = [&] {
        for (std::size_t first = 0; first < lanes; first += kernel_->width)
            kernel_->spell(&values_[first], &digits_[first], &digits_[lanes + first]);
    };
    for (std::size_t round = 0; round < everyone_.size(); ++round) {
        detail::check_interruption();
        spell();
        for (vertex_id const& v : everyone_) {
            char* text = reinterpret_cast<char*>(text_.data() + starts_[v]);
            *(text = put_sorted(text, around_.predecessors(v), "")) = '|';
            *(text = put_sorted(text + 1, around_.successors(v), "")) = '|';
            put_sorted(text + 1, {&v, 1}, "");
        }
        for (std::size_t first = 0; first < lanes; first += kernel_->width)
            kernel_->digest_uneven(text_.data(), &starts_[first], &blocks_[first], &values_[first]);
    }
    spell();
    char* const list = reinterpret_cast<char*>(text_.data());
    list[0] = '[';
    list[1] = '\'';
    put_sorted(list + 2, everyone_, "', '")[-3] = ']';
    return md5()({list, 36 * everyone_.size()});
}

} // namespace igh::lanes
