#include "subgraphs.hpp"

#include "graph/size_limit.hpp"

#include <strings.h>

#include <algorithm>

namespace igh::io::detail::dot {

subgraph_tree::id subgraph_tree::open(std::optional<std::string_view> name) {
    auto child = static_cast<id>(all_.size());
    if (name)
        child = by_name_.try_emplace({current(), *name}, child).first->second;
    if (child == all_.size())
        all_.push_back({current(), name && name->size() >= 7 &&
                                       ::strncasecmp(name->data(), "cluster", 7) == 0});
    visit entered{child, mentions_.size(), path_.back().defaults};
    for (std::size_t of = 0; of < 2; ++of)
        entered.defaults[of].add(all_[child].own_defaults[of]);
    path_.push_back(std::move(entered));
    return child;
}

void subgraph_tree::close() {
    if (path_.back().first_mention < mentions_.size())
        all_[current()].runs.emplace_back(path_.back().first_mention, mentions_.size());
    path_.pop_back();
}

bool subgraph_tree::is_empty(id subgraph) const {
    return all_[subgraph].members.empty() && all_[subgraph].runs.empty();
}

std::vector<vertex_id> const& subgraph_tree::members(id subgraph) {
    auto& members = all_[subgraph].members;
    auto& runs = all_[subgraph].runs;
    if (runs.empty())
        return members;
    auto const known = static_cast<std::ptrdiff_t>(members.size());
    for (auto const& [first, end] : runs)
        members.insert(members.end(), mentions_.data() + first, mentions_.data() + end);
    runs.clear();
    std::sort(members.begin() + known, members.end());
    std::inplace_merge(members.begin(), members.begin() + known, members.end());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return members;
}

void subgraph_tree::add_defaults(owner of, settings const& more) {
    all_[current()].own_defaults[index(of)].add(more);
    path_.back().defaults[index(of)].add(more);
}

void subgraph_tree::mark_clusters(attribute_table& vertices) {
    std::vector<std::vector<color const*>> labels;
    std::deque<color> texts;
    for (id subgraph = 1; subgraph < all_.size(); ++subgraph) {
        if (!all_[subgraph].is_cluster || all_[subgraph].label.empty() || is_empty(subgraph))
            continue;
        if (!vertices["@cluster"].is_stored)
            return;
        color const& label = texts.emplace_back(all_[subgraph].label);
        labels.resize(std::max<std::size_t>(labels.size(), members(subgraph).back() + 1));
        for (vertex_id const v : members(subgraph))
            labels[v].push_back(&label);
    }
    std::uint64_t bytes = 0;
    for (std::size_t v = 0; v < labels.size(); ++v) {
        // Sorted, since the order in which the clusters are written tells nothing.
        std::ranges::sort(labels[v], [](auto* a, auto* b) { return *a < *b; });
        std::string joined;
        for (color const* const label : labels[v]) {
            check_color_bytes(bytes += label->text().size());
            joined.append(joined.empty() ? "" : ", ") += repr(*label);
        }
        vertices.set(vertices["@cluster"], v, [&] { return attribute_value{joined}; });
    }
}

} // namespace igh::io::detail::dot
