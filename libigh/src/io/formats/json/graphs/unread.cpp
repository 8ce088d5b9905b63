// The items of a member's list, or the members of its object, are its *entries*. The vertices that
// one entry names are a *group*: "skips": [["a", "b"], ["a", "c", "d"]] has the groups (a, b) and
// (a, c, d). A vertex's own member gives one group, led by that vertex: (b, a) for the example in
// unread.hpp. A member that `inputs_by` or `successors_by` declares gives an edge between the first
// vertex of each group and each of the others.
//
// Any other member is suspect if half of its entries or more name a vertex. A suspect member
//
//   - becomes an attribute if it describes single vertices: "kinds": {"a": "conv", "b": "relu"};
//   - is harmless if it only repeats edges, or lists just the sources or just the sinks;
//   - and otherwise makes the reader refuse the graph.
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

using group = std::vector<vertex_id>;

/// The vertices that a member names. For a member of the vertices, this is summed over all of them.
struct mentions {
    std::vector<group> groups;
    std::optional<json_value> list{}; // The member's value, if it can become an attribute.
    std::size_t entries = 0;
    std::size_t hits = 0; // The entries that name a vertex.
    /// The member is one text, and some vertex has its own name there. So "type": "conv" is no
    /// edge where the vertices are called conv and conv_1.
    bool may_be_a_type = false;
    bool may_be_sizes = false;     // It has numbers that would make an unlikely list of neighbors.
    bool has_a_new_vertex = false; // Such as {"id": "c", "after": ["b"]}, where c is no vertex.
};

struct found_edge {
    edge ends;
    std::optional<std::size_t> place; // In its target's list of inputs, if the order counts.
};

class unread_members {
public:
    unread_members(vertex_lookup const& vertex_named, std::size_t order, input_file& in)
        : vertex_named_(vertex_named), order_(order), in_(in) {}

    /// For a member of vertex v. `taken` are the paths of the members that the reader knows.
    void look_at_attribute(vertex_id v, std::string const& path, json_value value,
                           name_list taken) {
        bool const is_declared = is_declared_as_edges(path);
        if (value.is_null() || is_among(path, taken) || is_ignored(path) ||
            (!is_declared && !value.is_string() && !value.is_array() && !value.is_object()))
            return;
        if (value.is_object() && !is_declared && !has_a_vertex_as_a_key(value)) {
            for (auto const field : simdjson::dom::object(value))
                look_at_attribute(v, path + '.' + std::string(field.key), field.value, taken);
            return;
        }
        mentions& found = members_[path];
        if (found.hits == 0 && found.entries > entries_searched && !is_declared)
            return;
        group listed{v};
        for_each_entry(value, [&](std::optional<std::string_view> key, json_value entry) {
            std::size_t const before = listed.size();
            if (!key || !add_by_name(std::string(*key), listed))
                add_all_named(entry, entry.is_int64(), listed);
            if (!is_declared && listed.size() > before && listed.back() == v) {
                listed.pop_back(); // Its own name.
                found.may_be_a_type |= value.is_string();
            }
            // Neighbors come before a vertex in most files, where a kernel's size [3, 3] need not.
            found.may_be_sizes |=
                entry.is_number() && (listed.size() == before || listed.back() > v ||
                                      listed.back() == listed[before - 1]);
            ++found.entries;
            found.hits += listed.size() > before ? 1 : 0;
        });
        if (listed.size() > 1)
            found.groups.push_back(std::move(listed));
    }

    /// For a member beside the vertices; if it is an object and not suspect, for its members too.
    /// `has_names` is false where the vertices have only numbers. Any small integer then names one,
    /// so every entry has to have the form of an edge, such as [0, 2] or "0 -> 2".
    void look_beside(std::string const& path, side_member const& m, bool has_names,
                     std::size_t depth = 1) {
        bool const is_declared = is_declared_as_edges(path);
        if (is_ignored(path))
            return;
        if (!is_declared &&
            (m.key == "encoding" || m.key == "layout" || m.key == "positions" || m.key == "pos"))
            return;
        if (mentions whole = as_edges(m, has_names);
            whole.hits > 0 && whole.hits == whole.entries && (is_declared || !m.is_passed_over)) {
            members_[path] = std::move(whole);
            return;
        }
        mentions found;
        // Under "graph", networkx keeps the attributes of the whole graph.
        bool is_an_attribute = has_names && !path.starts_with("graph.");
        for_each_entry(m.value, [&](std::optional<std::string_view> key, json_value entry) {
            if (found.hits == 0 && found.entries > entries_searched && !is_declared)
                return;
            group listed;
            bool const is_keyed =
                key && (has_names || is_declared) && add_by_name(std::string(*key), listed);
            if (is_keyed || (!key && ((has_names && !m.value.is_string()) || is_declared)))
                add_all_named(
                    entry, is_declared || (is_keyed && entry.is_array() && entry.at(0).is_int64()),
                    listed);
            is_an_attribute &= listed.size() == 1 && (is_keyed || entry.is_string());
            if (is_keyed && !is_declared && listed.size() == 2 && listed[0] == listed[1])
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
            found.hits += found.groups.size() > before ? 1 : 0;
        });
        if (is_an_attribute && found.groups.size() == found.entries)
            found.list = m.value;
        if (is_declared ||
            (!m.is_passed_over && found.hits > 0 &&
             (has_names ? 2 * found.hits >= found.entries : found.hits == found.entries)))
            members_[path] = std::move(found);
        else if (m.value.is_object())
            for (auto const field : simdjson::dom::object(m.value))
                if (may_hold_edges(field.value))
                    look_beside(path + '.' + std::string(field.key),
                                {field.key, field.value, m.is_passed_over}, has_names, depth + 1);
    }

    /// Returns the edges of the declared members, and decides on the suspect ones: each goes to
    /// `attributes` or `repeats`, is passed over, or throws. `edges()` gives the graph's edges.
    template <class Edges>
    std::vector<found_edge> settle(Edges edges) {
        std::vector<found_edge> more;
        std::optional<std::vector<edge>> sorted;
        for (auto const& [path, found] : members_) {
            if (is_declared_as_edges(path)) {
                read_edges(path, found, more);
            } else if (found.hits > 0 && 2 * found.hits >= found.entries && !found.may_be_sizes &&
                       !found.may_be_a_type) {
                if (!sorted)
                    std::ranges::sort(sorted.emplace(edges()));
                bool const is_new = found.has_a_new_vertex || !says_nothing_new(found, *sorted);
                if (found.list && (is_new || found.list->is_object()))
                    attributes.emplace_back(path, &found);
                else if (is_new)
                    refuse(path, found);
                else if (found.hits == found.entries)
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

    bool is_declared_as_edges(std::string const& path) const {
        return std::ranges::count(in_.options().inputs_by, path) +
                   std::ranges::count(in_.options().successors_by, path) !=
               0;
    }

    /// Appends the vertex of this name, and returns whether there is one. The name may have a port,
    /// as in conv:1.
    bool add_by_name(std::string const& name, group& named) const {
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

    /// Appends the vertices that the value names, at any depth. A number beside a name, as in
    /// ["conv", 0], is no name, and neither is an edge's weight.
    void add_all_named(json_value value, bool takes_numbers, group& named) const {
        if (value.is_string() || (takes_numbers && value.is_int64())) {
            add_by_name(plain_text(any_color(value)), named);
        } else if (auto const pair =
                       takes_numbers && value.is_object() ? as_pair_of_numbers(value) : group();
                   !pair.empty()) {
            named.insert(named.end(), pair.begin(), pair.end());
        } else if (value.is_array() || value.is_object()) {
            bool const are_numbers = takes_numbers && value.is_array() && !value.at(0).is_string();
            for_each_entry(
                value, [&](auto, json_value entry) { add_all_named(entry, are_numbers, named); });
        }
    }

    /// Whether an object has an id that is no vertex, and a list that names one.
    bool is_a_new_vertex(json_value entry) const {
        auto const* const key =
            std::ranges::find_if(id_keys, [&](auto each) { return entry[each].is_string(); });
        group named;
        if (key == id_keys.end() || add_by_name(std::string(std::string_view(entry[*key])), named))
            return false;
        for (auto const field : simdjson::dom::object(entry))
            if (field.value.is_array())
                add_all_named(field.value, false, named);
        return !named.empty();
    }

    /// Appends the pairs in texts such as "a -> b -> c; a >> d" at any depth, and with
    /// `takes_pairs` also in "a b" and "a,b". An arrow's direction is left to the option that
    /// declares the member.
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
            if (takes_pairs && RE2::FullMatch(text, two_names, &name, &next) &&
                add_by_name(name, pair) && add_by_name(next, pair))
                edges.push_back(std::move(pair));
            return;
        }
        for (re2::StringPiece rest(text);
             !rest.empty() && RE2::Consume(&rest, next_name, &name, &next);) {
            bool const is_a_vertex = add_by_name(name, pair);
            if (is_a_vertex && pair.size() > 1)
                edges.emplace_back(pair.end() - 2, pair.end());
            if (!is_a_vertex || next == ";" || next == "\n")
                pair.clear();
        }
    }

    /// The two ends of [0, 2], [0, 2, 0.5], [0, 2, {}] or {"source": 0, "target": 2}. Empty for
    /// anything else.
    group as_pair_of_numbers(json_value entry) const {
        group pair;
        auto const take = [&](simdjson::simdjson_result<json_value> first,
                              simdjson::simdjson_result<json_value> second) {
            if (pair.empty() && first.is_int64() && second.is_int64() &&
                !(add_by_name(std::to_string(std::int64_t(first)), pair) &&
                  add_by_name(std::to_string(std::int64_t(second)), pair) && pair[0] != pair[1]))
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

    /// The edges of a member that has its sources apart from its targets: {"src": [0, 1], "dst":
    /// [2, 2]}, one such edge without the lists, or the two rows of PyTorch Geometric's "*_index".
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
            add_all_named(sources[i], true, pair);
            add_all_named(targets[i], true, pair);
            if (pair.size() == 2)
                found.groups.push_back(std::move(pair));
        }
        found.hits = found.groups.size();
        return found;
    }

    void read_edges(std::string const& path, mentions const& found,
                    std::vector<found_edge>& edges) const {
        bool const are_inputs = std::ranges::count(in_.options().inputs_by, path) != 0;
        bool const has_places = are_inputs && (has_an_order(path) || in_.rules().edges.is_made());
        for (group const& g : found.groups)
            for (std::size_t i = 1; i < g.size(); ++i)
                edges.push_back({are_inputs ? edge{g[i], g[0]} : edge{g[0], g[i]},
                                 has_places && g.size() > 2 ? std::optional(i - 1) : std::nullopt});
        if (found.hits < found.entries)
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

/// Refuses a list such as "edge_labels" that has an item for each edge or each vertex, since its
/// items may be meant as colors.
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

/// {"a": "conv"} gives vertex a the value "conv". A list of inputs or outputs gives each of its
/// vertices its place in the list. Any other list gives its vertices a 1, unless it has as many
/// items as the graph has vertices, and so only puts them in an order.
void take_as_an_attribute(std::string const& path, mentions const& found, attributed_graph& g) {
    bool const has_places = path.find("put") != std::string::npos; // In "input" and "output".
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

/// A member that repeats the edges by the vertices' names is no attribute. If it lists a
/// vertex's operands, each of their edges gets its place in that list as its `targetport`.
void take_repeated_edges(std::string const& path, std::vector<group> const& groups,
                         attributed_graph& g) {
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
    // An attribute that counts has been read too.
    std::vector<std::string_view> known(taken.begin(), taken.end());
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
        take_repeated_edges(path, found->groups, g);
    for (auto const& [path, found] : unread.attributes)
        take_as_an_attribute(path, *found, g);
}

} // namespace igh::io::detail
