#include "unread.hpp"

#include "attributes.hpp"
#include "references.hpp"

#include <re2/re2.h>

#include <map>

namespace igh::io::detail {
namespace {

/// A member that names no vertex in so many entries is searched no further.
constexpr std::size_t entries_searched = 64;

constexpr std::array keys_of_ends{names("source", "target"), names("from", "to"),
                                  names("src", "dst"), names("u", "v")};

using group = std::vector<vertex_id>; // A vertex, and then those that are listed with it.

/// What a member names. For a member of the vertices, this is summed over them.
struct mentions {
    std::vector<group> groups;
    std::optional<json_value> list{}; // Of a member beside the graph, if it can be an attribute.
    std::size_t entries = 0;
    std::size_t naming = 0; // The entries that name a vertex.
    bool is_a_kind =
        false; // It is one name, and some vertex has its own: "conv" of conv and conv_1.
    bool may_be_sizes = false;     // It has numbers that would make an unlikely list of neighbors.
    bool has_a_new_vertex = false; // Such as {"id": "c", "after": ["b"]}, where c is none yet.
};

struct found_edge {
    edge ends;
    std::optional<std::size_t> place; // Among several inputs.
};

class unread_members {
public:
    unread_members(vertex_lookup const& vertex_named, std::size_t order, input_file& in)
        : vertex_named_(vertex_named), order_(order), in_(in) {}

    void look_at_attribute(vertex_id v, std::string const& path, json_value value,
                           name_list taken) {
        bool const is_asked = is_asked_for(path);
        if (value.is_null() || is_among(path, taken) || is_ignored(path) ||
            (!is_asked && !value.is_string() && !value.is_array() && !value.is_object()))
            return;
        if (value.is_object() && !is_asked && !has_a_vertex_as_a_key(value)) {
            for (auto const field : simdjson::dom::object(value))
                look_at_attribute(v, path + '.' + std::string(field.key), field.value, taken);
            return;
        }
        mentions& found = members_[path];
        if (found.naming == 0 && found.entries > entries_searched && !is_asked)
            return;
        group listed{v};
        for_each_entry(value, [&](std::optional<std::string_view> key, json_value entry) {
            std::size_t const before = listed.size();
            if (!key || !add(std::string(*key), listed))
                collect(entry, entry.is_int64(), listed);
            if (!is_asked && listed.size() > before && listed.back() == v) {
                listed.pop_back(); // Its own name.
                found.is_a_kind |= value.is_string();
            }
            // Neighbors come before a vertex in most files, where a kernel's size [3, 3] need not.
            found.may_be_sizes |=
                entry.is_number() && (listed.size() == before || listed.back() > v ||
                                      listed.back() == listed[before - 1]);
            ++found.entries;
            found.naming += listed.size() > before ? 1 : 0;
        });
        if (listed.size() > 1)
            found.groups.push_back(std::move(listed));
    }

    /// Without `has_names`, only pairs of numbers count.
    void look_beside(std::string const& path, side_member const& m, bool has_names,
                     std::size_t depth = 1) {
        bool const is_asked = is_asked_for(path);
        if (is_ignored(path))
            return;
        if (!is_asked &&
            (m.key == "encoding" || m.key == "layout" || m.key == "positions" || m.key == "pos"))
            return;
        if (mentions whole = as_edges(m, has_names);
            whole.naming > 0 && whole.naming == whole.entries && (is_asked || !m.is_passed_over)) {
            members_[path] = std::move(whole);
            return;
        }
        mentions found;
        bool is_an_attribute = has_names && !path.starts_with("graph."); // Not to networkx either.
        for_each_entry(m.value, [&](std::optional<std::string_view> key, json_value entry) {
            if (found.naming == 0 && found.entries > entries_searched && !is_asked)
                return;
            group listed;
            bool const is_keyed = key && (has_names || is_asked) && add(std::string(*key), listed);
            if (is_keyed || (!key && ((has_names && !m.value.is_string()) || is_asked)))
                collect(entry, is_asked || (is_keyed && entry.is_array() && entry.at(0).is_int64()),
                        listed);
            is_an_attribute &= listed.size() == 1 && (is_keyed || entry.is_string());
            if (is_keyed && !is_asked && listed.size() == 2 && listed[0] == listed[1])
                listed.pop_back(); // Its own name.
            if (!key && listed.empty() && (depth == 1 || has_names))
                listed = as_pair_of_numbers(entry);
            std::size_t const before = found.groups.size();
            found.has_a_new_vertex |= !listed.empty() && is_a_new_vertex(entry);
            if (!listed.empty())
                found.groups.push_back(std::move(listed));
            if (!key || entry.is_string())
                add_edges_in_texts(entry, has_names && !key, found.groups);
            ++found.entries;
            found.naming += found.groups.size() > before ? 1 : 0;
        });
        if (is_an_attribute && found.groups.size() == found.entries)
            found.list = m.value;
        if (is_asked ||
            (!m.is_passed_over && found.naming > 0 &&
             (has_names ? 2 * found.naming >= found.entries : found.naming == found.entries)))
            members_[path] = std::move(found);
        else if (m.value.is_object())
            for (auto const field : simdjson::dom::object(m.value))
                if (may_hold_edges(field.value))
                    look_beside(path + '.' + std::string(field.key),
                                {field.key, field.value, m.is_passed_over}, has_names, depth + 1);
    }

    /// Returns the edges of the members that are asked for, and throws if another may have edges.
    /// `edges()` gives the graph's.
    template <class Edges>
    std::vector<found_edge> settle(Edges edges) {
        std::vector<found_edge> more;
        std::optional<std::vector<edge>> sorted;
        for (auto const& [path, found] : members_) {
            if (is_asked_for(path)) {
                read(path, found, more);
            } else if (found.naming > 0 && 2 * found.naming >= found.entries &&
                       !found.may_be_sizes && !found.is_a_kind) {
                if (!sorted)
                    std::ranges::sort(sorted.emplace(edges()));
                bool const is_new = found.has_a_new_vertex || !says_nothing_new(found, *sorted);
                if (found.list && (is_new || found.list->is_object()))
                    attributes.emplace_back(path, &found);
                else if (is_new)
                    refuse(path, found);
                else if (found.naming == found.entries)
                    repeats.emplace_back(path, &found);
            }
        }
        return more;
    }

    /// By their paths: the members that only repeat edges, and those beside the graph that say
    /// something of single vertices.
    std::vector<std::pair<std::string, mentions const*>> repeats;
    std::vector<std::pair<std::string, mentions const*>> attributes;

private:
    template <class Visit>
    static void for_each_entry(json_value value, Visit visit) {
        if (value.is_object())
            for (auto const field : simdjson::dom::object(value))
                visit(field.key, field.value);
        else if (value.is_array())
            for (json_value const item : as_array(value, {}))
                visit(std::nullopt, item);
        else
            visit(std::nullopt, value);
    }

    [[noreturn]] void refuse(std::string const& path, mentions const& found) const {
        read_options const& options = in_.options();
        std::string const leave = option_with("ignore", options.ignore, path) + " leaves it out";
        if (std::ranges::none_of(found.groups, [](group const& g) { return g.size() > 1; }))
            throw input_error(repr(path) +
                              " names vertices, but is no attribute of theirs; make it one, or " +
                              leave);
        throw input_error(repr(path) + " names vertices, and may hold edges; " +
                          option_with("inputs_by", options.inputs_by, path) +
                          " reads edges to the vertex that comes first in each entry, " +
                          option_with("successors_by", options.successors_by, path) +
                          " edges from it, and " + leave);
    }

    bool is_ignored(std::string const& path) const {
        return std::ranges::count(in_.options().ignore, path) != 0;
    }

    bool is_asked_for(std::string const& path) const {
        return std::ranges::count(in_.options().inputs_by, path) +
                   std::ranges::count(in_.options().successors_by, path) !=
               0;
    }

    /// A name may have a port, as in conv:1.
    bool add(std::string const& name, group& named) const {
        auto v = vertex_named_(name);
        if (std::size_t const end = name.find_last_not_of("0123456789");
            !v && end != std::string::npos && end + 1 < name.size() && name[end] == ':')
            v = vertex_named_(name.substr(0, end));
        if (v)
            named.push_back(*v);
        return v.has_value();
    }

    bool has_a_vertex_as_a_key(json_value value) const {
        simdjson::dom::object const fields(value);
        return fields.size() != 0 && vertex_named_(std::string((*fields.begin()).key));
    }

    /// A number beside a name, as in ["conv", 0], is no name, and neither is an edge's weight.
    void collect(json_value value, bool takes_numbers, group& named) const {
        if (value.is_string() || (takes_numbers && value.is_int64())) {
            add(plain_text(any_color(value)), named);
        } else if (auto const pair =
                       takes_numbers && value.is_object() ? as_pair_of_numbers(value) : group();
                   !pair.empty()) {
            named.insert(named.end(), pair.begin(), pair.end());
        } else if (value.is_array() || value.is_object()) {
            bool const are_numbers = takes_numbers && value.is_array() && !value.at(0).is_string();
            for_each_entry(value,
                           [&](auto, json_value entry) { collect(entry, are_numbers, named); });
        }
    }

    /// Whether an object has an id that is no vertex, and a list that names one.
    bool is_a_new_vertex(json_value entry) const {
        auto const* const key =
            std::ranges::find_if(id_keys, [&](auto each) { return entry[each].is_string(); });
        group named;
        if (key == id_keys.end() || add(std::string(std::string_view(entry[*key])), named))
            return false;
        for (auto const field : simdjson::dom::object(entry))
            if (field.value.is_array())
                collect(field.value, false, named);
        return !named.empty();
    }

    /// Of "a -> b -> c; a >> d" at any depth, and with `takes_pairs` also of "a b" and "a,b". An
    /// arrow's direction is left to the option that reads the member.
    void add_edges_in_texts(json_value value, bool takes_pairs, std::vector<group>& edges) const {
        static RE2 const next_name(R"(\s*(.*?)\s*([-=.]*>+|<+[-=]*>?|--+|→|←|[;\n]|$))");
        static RE2 const two_names(R"(\s*([^\s,\d][^\s,]*)[\s,]+([^\s,]+)\s*)");
        if (value.is_array() || value.is_object())
            return for_each_entry(
                value, [&](auto, json_value entry) { add_edges_in_texts(entry, false, edges); });
        if (!value.is_string())
            return;
        std::string const text{std::string_view(value)};
        std::string name;
        std::string next;
        group pair;
        if (!may_hold_edges(value)) {
            if (takes_pairs && RE2::FullMatch(text, two_names, &name, &next) && add(name, pair) &&
                add(next, pair))
                edges.push_back(std::move(pair));
            return;
        }
        for (re2::StringPiece rest(text);
             !rest.empty() && RE2::Consume(&rest, next_name, &name, &next);) {
            bool const is_a_vertex = add(name, pair);
            if (is_a_vertex && pair.size() > 1)
                edges.emplace_back(pair.end() - 2, pair.end());
            if (!is_a_vertex || next == ";" || next == "\n")
                pair.clear();
        }
    }

    /// Of [0, 2], [0, 2, 0.5], [0, 2, {}] or {"source": 0, "target": 2}. Empty for anything else.
    group as_pair_of_numbers(json_value entry) const {
        group pair;
        auto const take = [&](simdjson::simdjson_result<json_value> first,
                              simdjson::simdjson_result<json_value> second) {
            if (pair.empty() && first.is_int64() && second.is_int64() &&
                !(add(std::to_string(std::int64_t(first)), pair) &&
                  add(std::to_string(std::int64_t(second)), pair) && pair[0] != pair[1]))
                pair.clear();
        };
        if (entry.is_array() && (as_array(entry, {}).size() == 2 ||
                                 (as_array(entry, {}).size() == 3 &&
                                  (entry.at(2).is_object() ||
                                   entry.at(2).type() == simdjson::dom::element_type::DOUBLE))))
            take(entry.at(0), entry.at(1));
        else if (entry.is_object())
            for (auto const& ends : keys_of_ends)
                take(entry[ends[0]], entry[ends[1]]);
        return pair;
    }

    /// Of {"src": [0, 1], "dst": [2, 2]}, of one such edge without the lists, and of the two rows
    /// in which PyTorch Geometric keeps each further kind of edge.
    mentions as_edges(side_member const& m, bool has_names) const {
        std::vector<json_value> sources;
        std::vector<json_value> targets;
        auto const take = [&](simdjson::simdjson_result<json_value> from,
                              std::vector<json_value>& ends) {
            if (from.is_array())
                ends = values_of(from.value());
            else if (has_names && from.is_string())
                ends = {from.value()};
        };
        if (m.key.ends_with("_index") && m.value.at(1).is_array() &&
            length(as_array(m.value, {})) == 2) {
            take(m.value.at(0), sources);
            take(m.value.at(1), targets);
        }
        for (auto const& ends : keys_of_ends) {
            if (m.value.is_object() && sources.empty()) {
                take(m.value[ends[0]], sources);
                take(m.value[ends[1]], targets);
            }
        }
        mentions found{.groups = {}, .entries = std::max(sources.size(), targets.size())};
        for (std::size_t i = 0; i < std::min(sources.size(), targets.size()); ++i) {
            group pair;
            collect(sources[i], true, pair);
            collect(targets[i], true, pair);
            if (pair.size() == 2)
                found.groups.push_back(std::move(pair));
        }
        found.naming = found.groups.size();
        return found;
    }

    void read(std::string const& path, mentions const& found,
              std::vector<found_edge>& edges) const {
        bool const are_inputs = std::ranges::count(in_.options().inputs_by, path) != 0;
        bool const has_places = are_inputs && (has_an_order(path) || in_.rules().edges.is_made());
        for (group const& g : found.groups)
            for (std::size_t i = 1; i < g.size(); ++i)
                edges.push_back({are_inputs ? edge{g[i], g[0]} : edge{g[0], g[i]},
                                 has_places && g.size() > 2 ? std::optional(i - 1) : std::nullopt});
        if (found.naming < found.entries)
            throw input_error("some entries of " + repr(path) +
                              " name no vertex; add the vertices that they name");
    }

    /// Whether the member only repeats edges, as dbt's parent_map does, or only lists all sources
    /// or all sinks, as Keras's input_layers does.
    bool says_nothing_new(mentions const& found, std::span<edge const> sorted) const {
        std::array<bool, 2> repeats{true, true}; // As successors, and as inputs.
        std::vector<bool> is_named(order_);
        bool has_lists = false;
        for (group const& g : found.groups) {
            is_named[g[0]] = true;
            for (vertex_id const v : std::span(g).subspan(1)) {
                has_lists = true;
                repeats[0] &= std::ranges::binary_search(sorted, edge{g[0], v});
                repeats[1] &= std::ranges::binary_search(sorted, edge{v, g[0]});
            }
        }
        if (has_lists)
            return repeats[0] || repeats[1];
        std::vector<bool> is_a_source(order_, true);
        std::vector<bool> is_a_sink(order_, true);
        for (auto const [source, target] : sorted)
            is_a_sink[source] = is_a_source[target] = false;
        return !sorted.empty() && (is_named == is_a_source || is_named == is_a_sink);
    }

    vertex_lookup const& vertex_named_;
    std::size_t order_;
    input_file& in_;
    std::map<std::string, mentions> members_; // By their paths.
};

/// Such as "edge_labels", with an item for each edge.
void doubt_side_lists(std::span<side_member const> beside, std::size_t vertices, std::size_t edges,
                      input_file const& in) {
    for (side_member const& m : beside) {
        bool const of_edges = m.key.starts_with("edge_") || m.key == "weights";
        if (m.is_passed_over || !m.value.is_array() ||
            is_among(m.key, with_those_asked_for({}, in.options())) ||
            !(of_edges || m.key.starts_with("node_") || m.key.starts_with("vertex_")))
            continue;
        if (std::size_t const items = length(as_array(m.value, {}));
            items != 0 && (items == vertices || (of_edges && items == edges)))
            in.doubt_member(
                m.key, "the list " + repr(m.key) +
                           " may describe the graph; in node-link its items can be attributes");
    }
}

/// {"a": "conv"} gives a its value. A list of inputs or outputs gives each its place, and any other
/// list marks its vertices, unless it only puts them all in an order.
void take_as_an_attribute(std::string const& path, mentions const& found, attributed_graph& g) {
    bool const has_places = path.find("put") != std::string::npos;
    if (found.list->is_array() && !has_places && found.entries == g.names.size())
        return;
    auto const values =
        found.list->is_object() ? values_of(*found.list) : std::vector<json_value>();
    auto& column = g.vertices[path];
    for (std::size_t i = 0; i < found.groups.size(); ++i) {
        if (values.empty())
            g.vertices.set(column, found.groups[i][0],
                           [&] { return attribute_value{has_places ? i : 1}; });
        else
            set_vertex_attribute(g, found.groups[i][0], path, values[i]);
    }
}

/// A member that repeats the edges by the vertices' names is no attribute. Where it lists operands,
/// it gives their edges places.
void take_repeats(std::string const& path, std::vector<group> const& groups, attributed_graph& g) {
    auto* const column = g.vertices.find(path);
    if (column == nullptr || g.rules.vertices.is_made())
        return;
    column->role = attribute_role::identifier;
    if (std::ranges::none_of(names("input", "arg", "operand"), [&](std::string_view word) {
            return path.find(word) != std::string::npos;
        }))
        return;
    auto& places = g.edges["targetport"];
    std::multimap<edge, std::size_t> free;
    for (std::size_t e = 0; e < g.ends.size(); ++e)
        if (places.at(e) == attribute_table::no_value)
            free.emplace(g.ends[e].ends, e);
    for (group const& listed : groups)
        for (std::size_t i = 1; listed.size() > 2 && i < listed.size(); ++i)
            if (auto const e = free.extract({listed[i], listed[0]}))
                g.edges.set(places, e.mapped(), [&] { return attribute_value{i - 1}; });
}

} // namespace

bool may_hold_edges(json_value value) {
    if (std::string_view text; value.get(text) == simdjson::SUCCESS)
        return std::ranges::any_of(names(">", "<", "--", "→", "←"), [&](std::string_view arrow) {
            return text.find(arrow) != std::string_view::npos;
        });
    return value.is_array() || value.is_object();
}

std::vector<std::string_view> with_those_asked_for(name_list taken, read_options const& options) {
    std::vector<std::string_view> all(taken.begin(), taken.end());
    all.insert(all.end(), options.inputs_by.begin(), options.inputs_by.end());
    all.insert(all.end(), options.successors_by.begin(), options.successors_by.end());
    return all;
}

void check_unread(colored_graph& g, std::span<side_member const> beside, input_file& in) {
    if (beside.empty())
        return;
    doubt_side_lists(beside, g.order(), g.edges.size(), in);
    vertex_lookup const by_number = [&](std::string const& name) -> std::optional<vertex_id> {
        auto const number = color_of_numeral(name);
        if (!number || !number->is_integer() ||
            static_cast<std::uint64_t>(number->integer()) >= g.order())
            return std::nullopt;
        return static_cast<vertex_id>(number->integer());
    };
    unread_members unread(by_number, g.order(), in);
    for (side_member const& m : beside)
        unread.look_beside(std::string(m.key), m, false);
    for (found_edge const& e : unread.settle([&] { return g.edges; }))
        g.edges.push_back(e.ends);
}

void check_unread(attributed_graph& g, vertex_lookup const& vertex_named,
                  std::span<json_value const> objects, name_list taken,
                  std::span<side_member const> beside, input_file& in) {
    std::vector<std::string_view> known(taken.begin(),
                                        taken.end()); // An attribute that counts has been read too.
    known.insert(known.end(), g.rules.vertices.names.begin(), g.rules.vertices.names.end());
    known.insert(known.end(), usual_attributes.begin(), usual_attributes.end());

    doubt_side_lists(beside, g.names.size(), g.ends.size(), in);
    unread_members unread(vertex_named, g.names.size(), in);
    for (vertex_id v = 0; v < objects.size(); ++v)
        if (simdjson::dom::object fields; objects[v].get(fields) == simdjson::SUCCESS)
            for (auto const field : fields)
                if (!is_among(field.key, known))
                    unread.look_at_attribute(v, std::string(field.key), field.value, known);
    for (side_member const& m : beside)
        unread.look_beside(std::string(m.key), m, true);

    auto const edges = [&] {
        std::vector<edge> all;
        for (auto const [ends, directed] : g.ends) {
            all.push_back(ends);
            if (!directed)
                all.push_back({ends.target, ends.source});
        }
        return all;
    };
    for (found_edge const& found : unread.settle(edges)) {
        std::size_t const e = g.add_edge(found.ends.source, found.ends.target, true);
        if (found.place)
            g.edges.set(g.edges["targetport"], e, [&] { return attribute_value{*found.place}; });
    }
    g.vertices.settle();
    for (auto const& [path, found] : unread.repeats)
        take_repeats(path, found->groups, g);
    for (auto const& [path, found] : unread.attributes)
        take_as_an_attribute(path, *found, g);
}

} // namespace igh::io::detail
