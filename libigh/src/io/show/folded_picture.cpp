// A graph of any size on one page. Each block is one box with its count, and all its copies' edges
// meet there. Where there is room, the box shows the block's first copy, which is folded in the
// same way. Where even the folded graph has too many boxes, neighbors merge into gray ones, the
// smallest first.

#include "color_parts.hpp"
#include "graphviz.hpp"
#include "io/writer/writers.hpp"
#include "outline.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <set>

namespace igh::show {
namespace {

constexpr std::size_t most_boxes_at_the_top = 45;
constexpr std::size_t boxes_after_merging = 26;
constexpr std::size_t most_boxes = 90;
/// So many blocks side by side keep their own boxes, however crowded the picture is.
constexpr std::size_t most_blocks_kept = 16;

class folding {
public:
    explicit folding(outline const& found)
        : found_(found), graph_({.graph = found.whole.graph}), box_of_(found.whole.graph.order()) {
        boxes_.emplace_back(); // The whole picture.
        add_boxes(0, graph_.vertices, std::nullopt);
        if (boxes_.size() > most_boxes_at_the_top) {
            merge_small_boxes();
            return;
        }
        std::size_t shown = boxes_.size() - 1;
        for (std::size_t i = 1; i < boxes_.size(); ++i) // Opening a box adds more.
            if (auto const b = boxes_[i].block;
                b && found.blocks[*b].size() > 1 && shown + boxes_inside(*b) <= most_boxes) {
                shown += boxes_inside(*b);
                open(i);
            }
    }

    std::string statements() const {
        std::set<std::pair<std::size_t, std::size_t>> links;
        for (auto const& [ends, middle] : graph_.edges)
            if (box_of_[ends.source] != box_of_[ends.target] || ends.source == ends.target)
                links.emplace(box_of_[ends.source], box_of_[ends.target]);
        std::string dot =
            "newrank=true; label=" + dot_label(found_.whole.label) + ";\n" + contents_of(0);
        for (auto const& [from, to] : links) {
            bool const is_both_ways = from != to && links.contains({to, from});
            if (!is_both_ways || from < to)
                dot += std::to_string(from) + " -> " + std::to_string(to) +
                       (is_both_ways ? " [dir=both];\n" : ";\n");
        }
        return dot;
    }

private:
    /// One vertex, several merged ones, or a block. Of a block's copies, `vertices` has the first.
    struct box {
        std::size_t parent = 0;
        std::vector<vertex_id> vertices{};
        std::optional<std::size_t> block{};
        bool is_open = false;
    };

    /// Gives each block directly inside `outer` a box, and then each other vertex of `vertices`.
    void add_boxes(std::size_t parent, std::vector<vertex_id> const& vertices,
                   std::optional<std::size_t> outer) {
        for (std::size_t b = outer ? *outer + 1 : 0; b < found_.blocks.size(); ++b) {
            if (found_.blocks[b].inside != outer)
                continue;
            for (auto const& copy : found_.copies_side_by_side(found_.blocks[b]))
                for (vertex_id const v : copy)
                    box_of_[v] = boxes_.size();
            boxes_.push_back({parent, found_.blocks[b].copies[0], b});
        }
        for (vertex_id const v : vertices) {
            if (box_of_[v] == parent) {
                box_of_[v] = boxes_.size();
                boxes_.push_back({parent, {v}});
            }
        }
    }

    std::size_t boxes_inside(std::size_t outer) const {
        std::size_t count = found_.blocks[outer].size();
        for (block const& b : found_.blocks)
            count -= b.inside == outer ? found_.copies_side_by_side(b).size() * b.size() - 1 : 0;
        return count;
    }

    void open(std::size_t i) {
        block const& b = found_.blocks[*boxes_[i].block];
        boxes_[i].is_open = true;
        add_boxes(i, b.copies[0], boxes_[i].block);
        for (block const* around = &b; around != nullptr;
             around = around->inside ? &found_.blocks[*around->inside] : nullptr)
            for (auto const& copy : found_.copies_side_by_side(*around))
                for (std::size_t place = 0; place < copy.size(); ++place)
                    box_of_[copy[place]] = box_of_[around->copies[0][place]];
    }

    void merge_small_boxes() {
        // The largest blocks come first. The others fall apart, so that they tie no far places
        // together.
        std::size_t kept = 1;
        for (; kept <= most_blocks_kept && boxes_[kept].block; ++kept)
            if (block const& b = found_.blocks[*boxes_[kept].block];
                100 * b.size() * b.copies.size() < graph_.vertices.size() ||
                (b.size() < 8 && kept > 1))
                break;
        boxes_.resize(kept);
        std::vector<vertex_id> loose;
        std::ranges::copy_if(graph_.vertices, std::back_inserter(loose),
                             [&](vertex_id v) { return box_of_[v] >= kept; });
        boost::disjoint_sets_with_storage<> groups(box_of_.size());
        std::vector<std::size_t> sizes(box_of_.size(), 1);
        std::size_t count = loose.size();
        auto const merge = [&](std::size_t u, std::size_t v, std::size_t most) {
            u = groups.find_set(u);
            v = groups.find_set(v);
            if (u == v || kept + count <= boxes_after_merging || sizes[u] + sizes[v] > most)
                return;
            groups.link(u, v);
            sizes[u] = sizes[v] += sizes[u];
            --count;
        };
        for (std::size_t most = 2; most < 2 * loose.size(); most += most / 2)
            for (auto const& [ends, middle] : graph_.edges)
                if (box_of_[ends.source] >= kept && box_of_[ends.target] >= kept)
                    merge(ends.source, ends.target, most);
        // Parts that touch only blocks are left. Those at one block merge, and then any.
        for (std::size_t most = 2; most < 2 * loose.size(); most *= 2) {
            std::vector<std::optional<vertex_id>> last_at(kept);
            for (auto const& [ends, middle] : graph_.edges)
                for (auto const& [at, v] :
                     {std::pair(ends.source, ends.target), std::pair(ends.target, ends.source)})
                    if (box_of_[at] < kept && box_of_[v] >= kept)
                        merge(std::exchange(last_at[box_of_[at]], v).value_or(v), v, most);
        }
        for (vertex_id const v : loose)
            merge(loose[0], v, SIZE_MAX);

        std::map<std::size_t, std::size_t> box_of_group;
        for (vertex_id const v : loose) {
            box_of_[v] = box_of_group.try_emplace(groups.find_set(std::size_t{v}), boxes_.size())
                             .first->second;
            boxes_.resize(std::max(boxes_.size(), box_of_[v] + 1));
            boxes_[box_of_[v]].vertices.push_back(v);
        }
    }

    std::string label_of(box const& b) const {
        if (!b.block && b.vertices.size() == 1) {
            std::string const name =
                parts_of(text_of(found_.whole.graph.colors[b.vertices[0]])).name;
            return name == "0" || name.empty() ? found_.name_of(b.vertices[0]) : name;
        }
        std::string label = found_.amount(b.vertices.size());
        if (b.block)
            label.insert(
                0,
                std::to_string(found_.copies_side_by_side(found_.blocks[*b.block]).size()) + " x ");
        std::string place =
            b.block ? found_.place_of(found_.blocks[*b.block]) : found_.scope_of(b.vertices);
        for (std::string const& line :
             {place.size() > 60 ? "" : place, b.is_open ? "" : found_.operators_of(b.vertices)})
            label += line.empty() ? "" : '\n' + line;
        return label;
    }

    std::string contents_of(std::size_t parent) const {
        std::string dot;
        for (std::size_t i = 1; i < boxes_.size(); ++i) {
            box const& b = boxes_[i];
            if (b.parent != parent)
                continue;
            std::string const label = "label=" + dot_label(label_of(b));
            if (b.is_open)
                dot +=
                    "subgraph cluster" + std::to_string(i) + " {\n" + label +
                    R"(; labelloc=t; labeljust=l; style="rounded,filled"; fillcolor="#56B4E930"; pencolor="#0072B2";)" +
                    '\n' + contents_of(i) + "}\n";
            else
                dot += std::to_string(i) + " [" + label +
                       (b.block                 ? R"(, fillcolor="#56B4E9", peripheries=2)"
                        : b.vertices.size() > 1 ? R"(, fillcolor="#E0E0E0")"
                                                : ", fillcolor=white") +
                       "];\n";
        }
        return dot;
    }

    outline const& found_;
    io::detail::written_graph graph_;
    std::vector<box> boxes_;
    std::vector<std::size_t> box_of_; // For each vertex.
};

} // namespace

std::string outline::picture(std::string_view picture_format,
                             std::chrono::duration<double> time_limit) const {
    check_picture_format(picture_format);
    return lay_out(folding(*this).statements(), picture_format, time_limit);
}

} // namespace igh::show
