#include "class_code.hpp"

#include <igh/digest/mix.hpp>
#include <igh/graph/encoding.hpp>

#include <boost/endian/conversion.hpp>

#include <algorithm>
#include <bit>

namespace igh::detail {
namespace {

/// The search has no automorphisms to prune with, so beyond these the canonizer is quicker.
constexpr std::size_t most_edges = 512;
constexpr unsigned most_nodes = 32;

/// The first byte of the canonizer's codes. That of the others is the order, at most 64.
constexpr char general_mark = '\xff';

/// A color's byte stands for a small integer, for a text in the dictionary, or for any other color.
constexpr int first_text = 64;
constexpr int other_color = 255;

/// Loops over the vertices run on to a multiple of this, so that they become vector code.
constexpr unsigned lanes = 4;

constexpr std::uint64_t bit(unsigned v) {
    return std::uint64_t{1} << v;
}

unsigned lowest(std::uint64_t set) {
    return static_cast<unsigned>(std::countr_zero(set));
}

std::uint32_t scrambled(std::uint32_t x) {
    x = (x ^ x >> 15) * 0x2c1b3c6d;
    return x ^ x >> 13;
}

} // namespace

std::uint8_t class_coder::byte_for(color const& c) {
    constexpr std::size_t most_texts = other_color - first_text;
    if (c.is_integer() && c.integer() >= output_color && c.integer() < first_text + output_color)
        return static_cast<std::uint8_t>(c.integer() - output_color);
    if (!c.is_text() || c.text().size() > 256)
        return other_color;
    auto number = texts_.find(c.text());
    if (!number && texts_.size() < most_texts) {
        std::scoped_lock const lock(shared_->mutex);
        if (shared_->texts.size() < most_texts)
            shared_->texts.insert(c.text());
        texts_ = shared_->texts;
        number = texts_.find(c.text());
    }
    return number ? static_cast<std::uint8_t>(first_text + *number) : other_color;
}

void class_coder::exchange(hashes& h) const {
    hashes from_sources;
    hashes from_targets;
    unsigned const end = (order_ + lanes - 1) / lanes * lanes;
    for (unsigned v = 0; v < end; ++v)
        from_sources[v] = from_targets[v] = h[v];
    for (auto const [source, target] : graph_->edges) {
        from_sources[target] += std::rotl(h[source], 7);
        from_targets[source] += std::rotl(h[target], 19);
    }
    for (unsigned v = 0; v < end; ++v)
        h[v] = scrambled(from_sources[v] + std::rotl(from_targets[v], 3) + 0x9e3779b9);
}

/// Returns the ranks that several vertices share.
class_coder::vertex_set class_coder::rank(hashes const& h) {
    unsigned const order = order_;
    for (unsigned first = 0; first < order; first += lanes) {
        std::array<std::uint32_t, lanes> below{};
        for (unsigned u = 0; u < order; ++u)
            for (unsigned i = 0; i < lanes; ++i)
                below[i] += static_cast<int>(h[u]) < static_cast<int>(h[first + i]) ? 1 : 0;
        std::ranges::copy(below, &ranks_[first]);
    }
    vertex_set taken = 0;
    vertex_set shared = 0;
    unsigned ties = 0;
    for (unsigned v = 0; v < order; ++v) {
        std::uint64_t const is_tied = taken >> ranks_[v] & 1;
        cells_[ranks_[v]] = (cells_[ranks_[v]] & -is_tied) | bit(v);
        shared |= is_tied << ranks_[v];
        taken |= bit(ranks_[v]);
        ties += static_cast<unsigned>(is_tied);
    }
    ties_ = ties;
    return shared;
}

/// Whether swapping the two leaves the graph as it is. Beside parallel edges it always says no.
bool class_coder::are_twins(unsigned u, unsigned v) {
    if (!std::exchange(has_rows_, true)) {
        std::fill_n(successors_.begin(), order_, 0);
        std::fill_n(predecessors_.begin(), order_, 0);
        vertex_set twice = 0;
        for (auto const [source, target] : graph_->edges) {
            twice |= successors_[source] & bit(target);
            successors_[source] |= bit(target);
            predecessors_[target] |= bit(source);
        }
        has_parallel_edges_ = twice != 0;
    }
    auto const swapped = [&](vertex_set set) {
        return ((set >> u ^ set >> v) & 1) != 0 ? set ^ bit(u) ^ bit(v) : set;
    };
    return swapped(successors_[u]) == successors_[v] &&
           swapped(predecessors_[u]) == predecessors_[v] && !has_parallel_edges_ &&
           color_bytes_[u] == color_bytes_[v] &&
           (color_bytes_[u] != other_color || graph_->colors[u] == graph_->colors[v]);
}

/// The empty set if only twins tie.
class_coder::vertex_set class_coder::first_cell_to_split(vertex_set shared) {
    for (; shared != 0; shared &= shared - 1) {
        vertex_set const cell = cells_[lowest(shared)];
        for (vertex_set rest = cell & (cell - 1); rest != 0; rest &= rest - 1)
            if (!are_twins(lowest(cell), lowest(rest)))
                return cell;
    }
    return 0;
}

/// The order, the colors' bytes, the rows of the adjacency matrix, the colors that have no byte of
/// their own, and each edge that repeats another.
void class_coder::write(std::string& code) {
    unsigned const order = order_;
    std::array<unsigned char, 1 + most_vertices + sizeof(rows)> bytes;
    bytes[0] = static_cast<unsigned char>(order);
    std::array<color const*, most_vertices> colors;
    rows matrix;
    vertex_set taken = 0;
    vertex_set with_other_colors = 0;
    for (unsigned v = 0; v < order; ++v) {
        unsigned const place = ranks_[v] += lowest(~taken >> ranks_[v]); // Twins, in any order.
        taken |= bit(place);
        bytes[1 + place] = color_bytes_[v];
        with_other_colors |= color_bytes_[v] == other_color ? bit(place) : 0;
        colors[place] = &graph_->colors[v];
        matrix[place] = 0;
    }
    repeated_edges_.clear();
    for (edge const& e : graph_->edges) {
        unsigned const source = ranks_[e.source];
        unsigned const target = ranks_[e.target];
        if ((matrix[source] & bit(target)) != 0) [[unlikely]]
            repeated_edges_.push_back(static_cast<std::uint16_t>(source * most_vertices + target));
        matrix[source] |= bit(target);
    }
    std::size_t size = 1 + order;
    for (unsigned v = 0; v < order; ++v, size += (order + 7) / 8)
        boost::endian::store_little_u64(&bytes[size], matrix[v]);
    code.assign(reinterpret_cast<char const*>(bytes.data()), size);
    for (; with_other_colors != 0; with_other_colors &= with_other_colors - 1)
        encode_color(code, *colors[lowest(with_other_colors)]);
    std::ranges::sort(repeated_edges_);
    for (std::uint16_t const e : repeated_edges_)
        encode_number(code, e);
}

/// Lowers `best` to the least code below this node. Returns false if the nodes have run out.
bool class_coder::search(hashes& h, std::string& best) {
    if (nodes_left_-- == 0)
        return false;
    exchange(h);
    vertex_set cell = 0;
    unsigned ties_before = 0;
    ties_ = order_;
    do {
        ties_before = ties_;
        exchange(h);
        cell = first_cell_to_split(rank(h));
    } while (cell != 0 && ties_ < ties_before);
    if (cell == 0) {
        bool const is_first = best.empty();
        write(is_first ? best : candidate_);
        if (!is_first && candidate_ < best)
            best = candidate_;
        return true;
    }
    while (cell != 0) {
        unsigned const v = lowest(cell);
        for (vertex_set rest = cell ^= bit(v); rest != 0; rest &= rest - 1)
            cell ^= are_twins(v, lowest(rest)) ? bit(lowest(rest)) : 0;
        hashes singled_out = h;
        singled_out[v] = scrambled(h[v] + 1);
        if (!search(singled_out, best))
            return false;
    }
    return true;
}

void class_coder::operator()(colored_graph const& g, std::string& code) {
    code.clear();
    if (g.order() <= most_vertices && g.edges.size() <= most_edges) {
        graph_ = &g;
        order_ = static_cast<unsigned>(g.order());
        nodes_left_ = most_nodes;
        has_rows_ = false;
        hashes h{};
        for (unsigned v = 0; v < order_; ++v) {
            color const& c = g.colors[v];
            color_bytes_[v] = byte_for(c);
            h[v] = static_cast<std::uint32_t>(mix(color_bytes_[v] != other_color ? color_bytes_[v]
                                                  : c.is_text() ? fingerprint(c.text())
                                                                : color_key(c)));
        }
        if (search(h, code))
            return;
    }
    ++declined;
    encode_graph(code.assign(1, general_mark), general_.form(g));
}

} // namespace igh::detail
