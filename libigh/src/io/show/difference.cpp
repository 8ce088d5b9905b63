#include "difference.hpp"

#include "color_parts.hpp"
#include "match/edit/large/joint_graph.hpp"

#include <numeric>
#include <unordered_map>

namespace igh::show {
namespace {

using detail::no_vertex;

template <class Edit>
fate fate_of(Edit const& e) {
    return !e.after ? fate::deleted : e.before ? fate::recolored : fate::inserted;
}

std::vector<bool> find_own_names(named_graph const& g) {
    std::unordered_map<std::string_view, std::size_t> counts;
    for (std::string const& name : g.vertex_names)
        ++counts[name];
    std::vector<bool> is_own(g.graph.order());
    for (std::size_t v = 0; v < g.vertex_names.size(); ++v)
        is_own.at(v) = !g.vertex_names[v].empty() && counts[g.vertex_names[v]] == 1;
    return is_own;
}

} // namespace

std::string counted(std::size_t count, std::string const& one, std::string const& many) {
    return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

difference::difference(std::array<named_graph, 2> pair, diff_options const& options,
                       std::vector<std::string> attributes)
    : pair_(std::move(pair)),
      has_own_name_{find_own_names(pair_[0]), find_own_names(pair_[1])},
      attributes_(std::move(attributes)) {
    auto const of_models = is_of_models() ? std::optional(roles()) : std::nullopt;
    detail::comparison const found(pair_[0].graph, pair_[1].graph, options,
                                   of_models ? &*of_models : nullptr);
    cost = found.script.cost();
    lower_bound = found.script.lower_bound;
    undirected = found.graphs[0].undirected;

    for (vertex_id const u : found.from[0].vertices)
        vertices.push_back({{u, no_vertex}});
    std::vector<vertex_id> places(found.graphs[1].order());
    for (auto const& [u, v] : found.script.mapping)
        places[v] = u;
    for (auto const& e : found.script.vertex_edits) {
        vertex_id const place = e.before.value_or(vertices.size());
        (e.before ? vertices[place] : vertices.emplace_back()).is = fate_of(e);
        if (e.after)
            places[*e.after] = place;
    }
    for (std::size_t v = 0; v < places.size(); ++v)
        vertices[places[v]].numbers[1] = found.from[1].vertices[v];

    auto const label = [&](std::size_t side, std::size_t e) -> color const* {
        colored_graph const& g = pair_[side].graph;
        bool const has_one = found.graphs[side].arcs[e].label != 0;
        return has_one ? &g.colors[g.edges[found.from[side].edges[e]].target] : nullptr;
    };
    for (detail::arc const& a : found.graphs[0].arcs)
        links.push_back({a.source, a.target, {label(0, links.size()), nullptr}});
    for (auto const& e : found.script.edge_edits) {
        link& l = e.before ? links[*e.before] : links.emplace_back();
        l.is = fate_of(e);
        if (e.after) {
            detail::arc const a = found.graphs[1].arcs[*e.after];
            l = {places[a.source], places[a.target], {l.labels[0], label(1, *e.after)}, l.is};
        }
    }
    sort_by_depth();
}

std::array<detail::model_roles, 2> difference::roles() const {
    std::array<detail::model_roles, 2> both;
    detail::color_numbers number;
    for (std::size_t side = 0; side < 2; ++side) {
        for (vertex_id v = 0; color const& c : pair_[side].graph.colors) {
            std::string const text = text_of(c);
            both[side].push_back(
                {number(text.substr(0, text.find('('))),
                 has_own_name_[side][v] ? number(pair_[side].vertex_names[v]) : 0});
            ++v;
        }
    }
    return both;
}

void difference::sort_by_depth() {
    detail::arc_graph whole{std::vector<std::uint32_t>(vertices.size()), {}};
    for (link const& l : links)
        whole.arcs.push_back({l.source, l.target, 0});
    auto const order = detail::joint_graph(whole, {}).origins;
    std::vector<vertex_id> places(order.size());
    auto const unsorted = vertices;
    for (vertex_id v = 0; v < order.size(); ++v) {
        vertices[v] = unsorted[order[v]];
        places[order[v]] = v;
    }
    for (link& l : links)
        l = {places[l.source], places[l.target], l.labels, l.is};
    std::ranges::stable_sort(links, {},
                             [](link const& l) { return std::tuple(l.is, l.source, l.target); });
}

std::string difference::verdict() const {
    if (cost == 0)
        return "isomorphic";
    if (cost == lower_bound)
        return "distance " + std::to_string(cost) + ", minimal";
    return "distance at most " + std::to_string(cost) + " and at least " +
           std::to_string(lower_bound);
}

std::string difference::name_of(vertex_id v, std::size_t side) const {
    side ^= vertices[v].numbers[side] == no_vertex ? 1 : 0;
    vertex_id const number = vertices[v].numbers[side];
    auto const& names = pair_[side].vertex_names;
    if (has_own_name_[side][number])
        return on_one_line(names[number]);
    return (number < names.size() ? on_one_line(names[number]) + '#' : "") + std::to_string(number);
}

std::string difference::operator_of(vertex_id v, std::size_t side) const {
    std::string const whole = text_of(color_of(v, side));
    auto [name, settings] = parts_of(whole, attributes_);
    if (name.empty() && !settings.empty()) // A tuple goes by its first attribute.
        name = settings[0].second.starts_with('\'')
                   ? settings[0].second.substr(1, settings[0].second.size() - 2)
                   : settings[0].second;
    return on_one_line(name.empty() ? whole.empty() ? "''" : whole : name);
}

std::string difference::change_of(vertex_id v) const {
    std::array const texts{text_of(color_of(v, 0)), text_of(color_of(v, 1))};
    std::array const parts{parts_of(texts[0], attributes_), parts_of(texts[1], attributes_)};
    if (auto const text = changed_settings(parts[0], parts[1]);
        parts[0].name == parts[1].name && !text.empty())
        return on_one_line(text);
    if (texts[0] == texts[1] || texts[0].empty() || texts[1].empty()) // Such as 1 and '1'.
        return repr(color_of(v, 0)) + " -> " + repr(color_of(v, 1));
    return on_one_line(texts[0]) + " -> " + on_one_line(texts[1]);
}

std::string difference::json(bool by_name) const {
    std::string out = R"({"distance":)" + std::to_string(cost) + R"(,"lower_bound":)" +
                      std::to_string(lower_bound) + R"(,"mapping":[)";
    auto const start = [&](char const* text) { out.append(out.back() == '[' ? "" : ",") += text; };
    auto const put_vertex = [&](char const* before, vertex_id v, std::size_t side) {
        vertex_id const number = vertices[v].numbers[side];
        if (out += before; by_name && has_own_name_[side][number])
            append_json_string(out, pair_[side].vertex_names[number]);
        else
            out += std::to_string(number);
    };
    std::vector<vertex_id> in_file_order(vertices.size());
    std::iota(in_file_order.begin(), in_file_order.end(), 0);
    std::ranges::sort(in_file_order, {}, [&](vertex_id v) { return vertices[v].numbers; });
    for (vertex_id const v : in_file_order) {
        if (vertices[v].is == fate::kept || vertices[v].is == fate::recolored) {
            start("[");
            put_vertex("", v, 0);
            put_vertex(",", v, 1);
            out += ']';
        }
    }
    out += R"(],"edits":[)";

    auto const put_edit = [&](fate is, char const* of, auto put_place, auto color_on) {
        start(R"({"edit":")");
        out.append(is == fate::deleted    ? "delete "
                   : is == fate::inserted ? "insert "
                                          : "recolor ") += of;
        put_place(is == fate::inserted ? 1 : 0);
        for (std::size_t side = 0; side < 2; ++side) {
            if (is == (side == 0 ? fate::inserted : fate::deleted))
                continue;
            out += is != fate::recolored ? R"(,"color":)" : side == 0 ? R"(,"from":)" : R"(,"to":)";
            std::optional<color> const c = color_on(side);
            c ? append_json_color(out, *c) : void(out += "null");
        }
        out += '}';
    };
    auto const put_links = [&](fate is) {
        for (link const& l : links)
            if (l.is == is)
                put_edit(
                    is, "edge\"",
                    [&](std::size_t side) {
                        put_vertex(R"(,"source":)", l.source, side);
                        put_vertex(R"(,"target":)", l.target, side);
                    },
                    [&](std::size_t side) {
                        return l.labels[side] ? std::optional(l.labels[side]->edge_label())
                                              : std::nullopt;
                    });
    };
    put_links(fate::deleted);
    put_links(fate::recolored);
    for (fate const is : {fate::deleted, fate::recolored, fate::inserted})
        for (vertex_id const v : in_file_order)
            if (vertices[v].is == is)
                put_edit(
                    is, "vertex\"", [&](std::size_t side) { put_vertex(R"(,"vertex":)", v, side); },
                    [&](std::size_t side) { return color_of(v, side); });
    put_links(fate::inserted);
    return out + (is_of_models() ? R"(],"parameters":[)" + parameters_json() : "") + "]}\n";
}

} // namespace igh::show
