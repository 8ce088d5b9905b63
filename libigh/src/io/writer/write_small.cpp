// The tuned writers for listings. They are tested equal to the plain ones.

#include "system/tuned_paths.hpp"
#include "writers.hpp"

#include <boost/endian/conversion.hpp>

#include <cstring>
#include <utility>

namespace igh::io {
namespace {

/// Room for any line but its hash: 256 edges, 16 colors, and what `put` writes past its end.
constexpr std::size_t longest_line = 2560;

char* put(char* out, std::string_view text) {
    std::memcpy(out, text.data(), text.size());
    return out + text.size();
}

char* put_number(char* out, int number) {
    if (number >= 0 && number < 10) {
        *out = static_cast<char>('0' + number);
        return out + 1;
    }
    return std::to_chars(out, out + 6, number).ptr;
}

/// Each color with `separator` after it.
char* put_colors(char* out, small_graph const& g, std::string_view separator) {
    for (vertex_id v = 0; v < g.order; ++v) {
        int const c = g.colors[v];
        *out = '-';
        out = put(put_number(out + (c < 0 ? 1 : 0), std::abs(c)), separator);
    }
    return out;
}

/// The same with one character between. As a rule the colors are single digits, but for the two
/// ends of a cell, and then a color with its separator is one 16-bit sum.
char* put_colors(char* out, small_graph const& g, char separator) {
    bool const has_ends =
        g.order > 1 && g.colors[0] == input_color && g.colors[g.order - 1] == output_color;
    std::array<std::uint16_t, small_graph::max_order> pairs;
    std::uint16_t others = 0;
    for (std::size_t v = 0; v < pairs.size(); ++v) {
        auto const c = static_cast<std::uint16_t>(g.colors[v]);
        pairs[v] =
            boost::endian::native_to_little(static_cast<std::uint16_t>(c + '0' + (separator << 8)));
        others = static_cast<std::uint16_t>(others + (c > 9 ? 1 : 0));
    }
    if (others != (has_ends ? 2 : 0))
        return put_colors(out, g, {&separator, 1});
    *out = '-';
    out += has_ends ? 1 : 0;
    std::memcpy(out, pairs.data(), sizeof pairs);
    if (!has_ends)
        return out + std::size_t{2} * g.order;
    put(out, {std::array{'1', separator}.data(), 2});
    return put(out + std::size_t{2} * (g.order - 1), {std::array{'-', '2', separator}.data(), 3});
}

template <class Visit>
void for_each_edge(small_graph const& g, Visit visit) {
    auto const successors = successor_rows(g);
    for (vertex_id u = 0; u < g.order; ++u)
        for_each_member(successors[u],
                        [&](vertex_id v) { visit(static_cast<int>(u), static_cast<int>(v)); });
}

/// The part of a line that the colorings of one skeleton share.
class skeleton_text {
public:
    /// Puts the text, which `write` makes for a new skeleton, and may write a little past its end.
    template <class Write>
    char* put(char* out, small_graph const& g, Write write) {
        if (size_ == 0 || g.order != skeleton_.order ||
            std::memcmp(&g.predecessors, &skeleton_.predecessors, sizeof g.predecessors) != 0)
            [[unlikely]] {
            skeleton_ = g;
            size_ = static_cast<std::size_t>(write(text_.data()) - text_.data());
        }
        for (std::size_t done = 0; done < size_; done += 64) // A fixed length needs no call.
            std::memcpy(out + done, text_.data() + done, 64);
        return out + size_;
    }

private:
    small_graph skeleton_;
    std::array<char, longest_line> text_{};
    std::size_t size_ = 0;
};

char* put_jsonl(char* out, small_graph const& g, std::string_view hash, skeleton_text& shared) {
    out = hash.empty() ? put(out, "{") : put(put(put(out, R"({"hash":")"), hash), "\",");
    out = put_colors(put(out, R"("colors":[)"), g, ',') - 1;
    return shared.put(out, g, [&](char* text) {
        text = put(text, R"(],"edges":[)");
        for_each_edge(g, [&](int u, int v) {
            text = put(put_number(put(put_number(put(text, "["), u), ","), v), "],");
        });
        return put(text - (text[-1] == ',' ? 1 : 0), "]}\n");
    });
}

char* put_nasbench(char* out, small_graph const& g, std::string_view hash) {
    out = put(put(put(out, "\""), hash), "\": [[");
    for (vertex_id u = 0; u < g.order; ++u) {
        out = put(out, "[");
        for (vertex_id v = 0; v < g.order; ++v)
            out = put(put_number(out, g.predecessors[v] >> u & 1), ", ");
        out = put(out - 2, "], ");
    }
    return put(put_colors(put(out - 2, "], ["), g, ", ") - 2, "]]");
}

char* put_vcolg(char* out, small_graph const& g, skeleton_text& shared_start,
                skeleton_text& shared_end) {
    out = shared_start.put(out, g, [&](char* text) {
        text = put(put_number(text, static_cast<int>(g.order)), " ");
        return put(put_number(text, static_cast<int>(edge_count(g))), " ");
    });
    return shared_end.put(put_colors(out, g, ' '), g, [&](char* text) {
        for_each_edge(g, [&](int u, int v) {
            text = put_number(put(put_number(put(text, " "), u), " "), v);
        });
        return put(text, "\n");
    });
}

char* put_digraph6(char* out, small_graph const& g) {
    *out++ = '&';
    *out++ = static_cast<char>(63 + g.order);
    std::memset(out, 63, 48);
    for (vertex_id v = 0; v < g.order; ++v) {
        for_each_member(g.predecessors[v], [&](vertex_id u) {
            unsigned const bit = u * g.order + v;
            out[bit / 6] = static_cast<char>(out[bit / 6] + (32 >> bit % 6));
        });
    }
    return put(out + (g.order * g.order + 5) / 6, "\n");
}

bool needs_no_escape(std::string_view hash) {
    unsigned char odd = 0; // Without an early exit, the loop becomes vector code.
    for (char const c : hash)
        odd |= static_cast<unsigned char>(static_cast<signed char>(c) < ' ') |
               static_cast<unsigned char>(c == '"') | static_cast<unsigned char>(c == '\\');
    return odd == 0;
}

bool has_tuned_path(format f, small_graph const& g, std::string_view hash) {
    switch (f) {
    case format::jsonl:
        return g.order > 0 && needs_no_escape(hash);
    case format::nasbench: // A last color of 0 after an output may be taken for padding.
        return g.order > 0 && !hash.empty() && needs_no_escape(hash) && g.colors[g.order - 1] != 0;
    case format::digraph6:
        return g.colors == small_graph::coloring{};
    default:
        return f == format::vcolg;
    }
}

} // namespace

void append(std::string& out, format f, std::span<small_graph const> graphs, std::uint64_t number,
            std::span<std::string const> hashes, color_range colors) {
    if (f == format::none)
        return;
    std::array<char, 8 * longest_line> lines; // Written before it is read.
    char* end = lines.data();
    auto const flush = [&] { out.append(lines.data(), std::exchange(end, lines.data())); };
    skeleton_text start_text;
    skeleton_text end_text;
    record plain;
    std::size_t tuned = graphs.size();
    for (std::size_t i = 0; i < graphs.size(); ++i) {
        small_graph const& g = graphs[i];
        std::string_view const hash = hashes.empty() ? std::string_view() : hashes[i];
        if (end > lines.data() + 6 * longest_line)
            flush();
        if (hash.size() > longest_line || !has_tuned_path(f, g, hash)) {
            flush();
            --tuned;
            assign(plain.graph, g);
            append(out, f, plain, number + i, hash, colors);
        } else if (f == format::jsonl) {
            end = put_jsonl(end, g, hash, end_text);
        } else if (f == format::nasbench) {
            end = put_nasbench(put(end, number + i == 0 ? "" : ", "), g, hash);
        } else if (f == format::vcolg) {
            end = put_vcolg(end, g, start_text, end_text);
        } else {
            end = put_digraph6(end, g);
        }
    }
    flush();
    igh::detail::note_run(igh::detail::tuned_path::small_writer, tuned);
}

} // namespace igh::io
