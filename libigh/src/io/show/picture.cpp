// A difference as a picture: one hunk of each kind with its neighbors, and the rest folded.

#include "color_parts.hpp"
#include "difference.hpp"
#include "graphviz.hpp"

#include <algorithm>
#include <set>

namespace igh::show {
namespace {

using link = difference::link;

constexpr std::size_t drawn_whole = 30; // Up to so many vertices, nothing is folded.
constexpr std::size_t most_drawn = 120;
constexpr std::size_t most_edges = 200; // Between drawn vertices, and as many at folds.
constexpr std::size_t longest_line = 48;
constexpr std::chrono::seconds layout_time{20};

/// Each fate has a sign and a kind of line, beside a color from the palette of Okabe and Ito.
struct marking {
    char const* sign;
    char const* of_vertex;
    char const* of_edge;
};

marking const& marking_of(fate is) {
    static constexpr std::array<marking, 4> all{{
        {"− ", R"(style="rounded,filled,dashed", color="#D55E00", fillcolor="#FBE3D3", penwidth=2)",
         R"(style=dashed, color="#D55E00", fontcolor="#D55E00", penwidth=1.5)"},
        {"~ ", R"(style=filled, peripheries=2, color="#8A6D00", fillcolor="#FAF5B8")",
         R"(color="#8A6D00:white:#8A6D00", fontcolor="#8A6D00")"},
        {"+ ", R"(color="#0072B2", fillcolor="#D6EBF8", penwidth=3)",
         R"(color="#0072B2", fontcolor="#0072B2", penwidth=2.5)"},
        {"", "color=gray50, fillcolor=white", "color=gray50, fontcolor=gray30"},
    }};
    return all.at(static_cast<std::size_t>(is));
}

/// Keeps the end of a long name, and the start of anything else.
std::string shortened(std::string const& text, bool is_a_name = false) {
    if (text.size() <= longest_line)
        return text;
    std::size_t cut = is_a_name ? text.size() - longest_line : longest_line;
    while (cut > 0 && (text[cut] & 0xc0) == 0x80)
        --cut;
    return is_a_name ? "…" + text.substr(cut) : text.substr(0, cut) + "…";
}

/// The vertices that are drawn, each with a remark.
std::map<vertex_id, std::string> choose_vertices(difference const& d) {
    std::map<vertex_id, std::string> drawn;
    std::vector<std::vector<vertex_id>> neighbors(d.vertices.size());
    for (link const& l : d.links) {
        neighbors[l.source].push_back(l.target);
        neighbors[l.target].push_back(l.source);
    }
    std::vector<std::size_t> edges_to_drawn(d.vertices.size());
    std::size_t edges = 0;
    auto const draw = [&](vertex_id v) {
        if (drawn.size() == most_drawn || edges + edges_to_drawn[v] > most_edges ||
            !drawn.try_emplace(v).second)
            return;
        edges += edges_to_drawn[v];
        for (vertex_id const neighbor : neighbors[v])
            ++edges_to_drawn[neighbor];
    };
    for (vertex_id v = 0; d.vertices.size() <= drawn_whole && v < d.vertices.size(); ++v)
        draw(v);
    bool const is_whole = !drawn.empty();
    for (auto const& [title, all] : d.hunks()) {
        std::ranges::for_each(all[0].vertices, draw);
        for (std::size_t const e : all[0].links) {
            draw(d.links[e].source);
            draw(d.links[e].target);
        }
        auto const first = drawn.find(all[0].vertices.empty() ? d.links[all[0].links[0]].target
                                                              : all[0].vertices[0]);
        if (!is_whole && all.size() > 1 && first != drawn.end())
            first->second =
                "\n(likewise in " + counted(all.size() - 1, "more place)", "more places)");
    }
    auto const is_changed = [&](vertex_id v) {
        return d.vertices[v].is != fate::kept && drawn.contains(v);
    };
    for (link const& l : d.links) {
        if (is_changed(l.source) && d.vertices[l.target].is == fate::kept)
            draw(l.target);
        if (is_changed(l.target) && d.vertices[l.source].is == fate::kept)
            draw(l.source);
    }
    return drawn;
}

std::string label_of(vertex_id v, difference const& d) {
    fate const is = d.vertices[v].is;
    std::size_t const side = is == fate::inserted ? 1 : 0;
    std::string what = d.operator_of(v, side);
    if (is == fate::recolored)
        what += what == d.operator_of(v, 1) ? '\n' + shortened(d.change_of(v))
                                            : " -> " + shortened(d.operator_of(v, 1));
    return marking_of(is).sign + (is == fate::recolored ? what : shortened(what)) + '\n' +
           shortened(d.name_of(v, side), true);
}

std::string label_of(link const& l) {
    auto const text = [&](std::size_t side) {
        return l.labels[side] != nullptr ? shortened(text_of(*l.labels[side])) : "";
    };
    if (l.is == fate::recolored)
        return " ~ [" + text(0) + "] -> [" + text(1) + ']';
    return ' ' + (marking_of(l.is).sign + text(l.is == fate::inserted ? 1 : 0));
}

} // namespace

std::string difference::picture(std::string_view picture_format) const {
    check_picture_format(picture_format);
    auto const drawn = choose_vertices(*this);
    // A vertex that is not drawn goes into the fold of its last drawn ancestor, so folds make no
    // cycle. Fold 0 is for those without one, and fold v + 1 for vertex v.
    std::vector<link> downward = links;
    std::ranges::stable_sort(downward, {}, &link::source);
    std::vector<vertex_id> folds(vertices.size());
    for (auto const& [v, remark] : drawn)
        folds[v] = v + 1;
    for (link const& l : downward)
        if (!drawn.contains(l.target) && l.source < l.target)
            folds[l.target] = std::max(folds[l.target], folds[l.source]);
    struct fold {
        std::size_t vertices = 0;
        std::size_t edits = 0;
    };
    std::map<vertex_id, fold> sizes;
    for (vertex_id v = 0; v < vertices.size(); ++v) {
        if (!drawn.contains(v)) {
            ++sizes[folds[v]].vertices;
            sizes[folds[v]].edits += vertices[v].is != fate::kept ? 1 : 0;
        }
    }

    auto const id = [&](vertex_id v) {
        return drawn.contains(v) ? 'v' + std::to_string(v) : 'f' + std::to_string(folds[v]);
    };
    std::string edges = undirected ? "edge [dir=none];\n" : "";
    std::set<std::string> to_folds;
    for (link const& l : downward) {
        std::string const ends = id(l.source) + " -> " + id(l.target);
        if (drawn.contains(l.source) && drawn.contains(l.target)) {
            edges += ends + " [label=" + dot_label(label_of(l)) + ", " + marking_of(l.is).of_edge +
                     "];\n";
            continue;
        }
        sizes[folds[drawn.contains(l.target) ? l.source : l.target]].edits +=
            l.is != fate::kept ? 1 : 0;
        if (id(l.source) != id(l.target) && to_folds.insert(ends).second &&
            to_folds.size() <= most_edges)
            edges += ends + " [color=gray70];\n";
    }

    std::string dot =
        "labelloc=t; label=" +
        dot_label(
            "− only in " + pair_[0].label + "\n+ only in " + pair_[1].label + "\n~ changed\n" +
            verdict() +
            (to_folds.size() > most_edges ? "\nsome edges at the gray boxes are left out" : "") +
            "\n ") +
        ";\n";
    for (auto const& [v, remark] : drawn)
        dot += id(v) + " [label=" + dot_label(label_of(v, *this) + remark) + ", " +
               marking_of(vertices[v].is).of_vertex + "];\n";
    for (auto const& [number, size] : sizes)
        dot += 'f' + std::to_string(number) +
               " [shape=box3d, style=filled, color=gray60, fillcolor=gray93, label=" +
               dot_label(size.edits == 0 ? std::to_string(size.vertices) + " unchanged"
                                         : counted(size.vertices, "vertex", "vertices") + " with " +
                                               counted(size.edits, "edit", "edits")) +
               "];\n";
    return lay_out(dot + edges, picture_format, layout_time);
}

} // namespace igh::show
