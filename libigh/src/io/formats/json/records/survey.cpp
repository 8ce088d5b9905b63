// An object is a graph as soon as one member is a *mark* of marks.hpp, such as "colors": [...].
// Until then each member's value is surveyed in turn, and the findings go into a `tally`. An object
// with one graph among its members is then a record, and one with several is keyed. An array is a
// list if one of its items is a graph or holds one.
//
// A *table* here is any list of lists. A *pair* is the table [MATRIX, OPERATIONS], such as
// [[[0, 1], [0, 0]], [-1, -2]], in which generated_graphs.json has a *cell* of NAS-Bench-101.
#include "survey.hpp"

#include "io/formats/json/marks.hpp"
#include "io/formats/spellings/spellings.hpp"

namespace igh::io::detail {
namespace {

/// A value that has shown a collection within so many bytes is one itself. See json_survey.
constexpr std::size_t lookahead = 1 << 20;

/// How many items of a list are searched for a graph. A list of trials may start with some that
/// failed, and have no graph.
constexpr std::size_t items_searched = 64;

/// An object with this many graphs among its members is a collection, whatever its other members
/// are. With fewer, it may yet turn out to be one graph, such as a cell with a list of its parents.
constexpr std::size_t graphs_of_a_collection = 64;

/// Tells whether the items of an array or the members of an object are a graph's vertices.
class vertex_count {
public:
    void add(json_finding const& item, bool is_object) {
        all_are_objects_ &= is_object;
        with_neighbors_ += item.lists_neighbors ? 1 : 0;
        with_graphs_ += item.shape != json_shape::other && !item.is_a_tree ? 1 : 0;
    }

    bool may_be_vertices() const { return all_are_objects_; }

    /// A few vertices may have graphs inside, as a loop has its body.
    bool are_vertices() const { return all_are_objects_ && with_neighbors_ > 2 * with_graphs_; }

private:
    bool all_are_objects_ = true;
    std::size_t with_neighbors_ = 0;
    std::size_t with_graphs_ = 0;
};

} // namespace

/// What the members of an object have shown so far.
struct json_survey::tally {
    json_finding found;
    std::size_t pairs = 0;           // Members that start as a pair does.
    std::size_t odd_pairs = 0;       // Those of them that turn out to be no pair.
    std::size_t tables = 0;          // Members that are tables, pairs included.
    std::size_t graph_keys = 0;      // Keys that spell a graph, as in {"|conv~0|": 91.5}.
    bool has_children = false;       // It has "children": [{...}].
    bool has_part_of_a_cell = false; // Such as "ops", or a "matrix" that is no list.
    bool has_rare_matrix = false;    // Such as "adj".
    bool has_rare_ops = false;       // Such as "op_list".
    vertex_count vertices;

    json_finding verdict(json_query query, std::size_t length) const {
        json_finding v = found;
        v.length = length;
        // Beside graphs of another kind, a table that is no pair is only data.
        v.has_side_tables = v.graphs + v.collections > pairs;
        v.graphs -= v.has_side_tables ? odd_pairs : 0;
        v.has_graph_keys = graph_keys >= (query.is_wide ? 1 : graphs_of_a_collection);
        // One graph among members that are all tables is the only whole pair of a collection.
        bool const is_a_collection = v.has_graph_keys || v.collections > 0 || v.graphs > 1 ||
                                     (v.graphs == 1 && v.members > 1 && tables == v.members);
        // No mark has shown a graph here, or the object would not have been tallied. It is still
        // one if its members are vertices, or if it holds no graph and has a part of a cell. The
        // parser then reads that cell, or says which part is missing.
        bool const looks_for_rare_shapes = query.is_wide && query.path.empty();
        bool const has_vertices = looks_for_rare_shapes && length != 0 && vertices.are_vertices();
        bool const has_a_rare_cell = looks_for_rare_shapes && has_rare_matrix && has_rare_ops;
        bool const is_meant_as_a_cell =
            (query.path.empty() && has_part_of_a_cell) || has_a_rare_cell;
        bool const is_a_graph =
            has_vertices || (is_meant_as_a_cell && !is_a_collection && v.graphs == 0);
        if (!is_a_graph && !is_a_collection && v.graphs != 1)
            v.is_a_tree = has_children;
        if (is_a_graph || v.is_a_tree)
            v.shape = json_shape::graph;
        else if (is_a_collection)
            v.shape = json_shape::keyed;
        else if (v.graphs == 1)
            v.shape = json_shape::record;
        return v;
    }
};

json_finding json_survey::look(json_query query, std::size_t depth) {
    if (!known_.empty()) {
        known_.erase(known_.begin(), known_.lower_bound(text_.dropped()));
        if (depth == 0)
            known_.clear();
        if (auto const remembered = known_.extract(text_.dropped()))
            return remembered.mapped();
    }
    return look_at(0, query, depth, false);
}

std::optional<json_finding> json_survey::inner_record(std::size_t offset) const {
    auto const found = known_.find(text_.dropped() + offset);
    return found != known_.end() ? std::optional(found->second) : std::nullopt;
}

std::optional<std::string_view> json_survey::path_inside(std::string_view path,
                                                         std::string_view key) {
    if (path.empty() || !path.starts_with(key) ||
        (path.size() > key.size() && path[key.size()] != '.'))
        return std::nullopt;
    return path.substr(std::min(key.size() + 1, path.size()));
}

/// Without `to_its_end`, it may stop once the shape is known, and the length is then 0.
json_finding json_survey::look_at(std::size_t offset, json_query query, std::size_t depth,
                                  bool to_its_end) {
    json_scanner::check_nesting(depth);
    char const opening = scan_.at(offset);
    // Any number may be an index, so none is searched for: the parser takes each item of a list.
    if (options_.from == format::nb201_index && query.path.empty()) {
        bool const is_a_list = opening == '[' && first_inside(offset) != '[';
        return {is_a_list ? json_shape::list : json_shape::graph,
                to_its_end ? scan_.skip_value(offset) - offset : 0};
    }
    if (opening != '[' && opening != '{') {
        if (opening != '"' && !to_its_end)
            return {};
        std::string_view const text = scan_.between(offset, scan_.skip_value(offset));
        bool const spells_a_graph =
            opening == '"' && query.path.empty() && !only_vertex_lists_ &&
            (query.is_wide ? architecture_format_of(text.substr(1), options_.from).has_value()
                           : is_meant_as_nb201(text.substr(1)));
        return {spells_a_graph ? json_shape::graph : json_shape::other, text.size()};
    }
    json_finding const found = opening == '[' ? look_at_array(offset, query, depth, to_its_end)
                                              : look_at_object(offset, query, depth, to_its_end);
    if (found.shape != json_shape::other && found.shape != json_shape::graph && offset > 0)
        known_[text_.dropped() + offset] = found;
    return found;
}

/// The first character in the array that starts here, or a space if none does.
char json_survey::first_inside(std::size_t offset) {
    return scan_.at(offset) == '[' ? scan_.at(scan_.skip_blanks(offset + 1)) : ' ';
}

bool json_survey::starts_a_matrix(std::size_t offset) {
    return first_inside(offset) == '[' &&
           std::string_view("01tf").find(first_inside(scan_.skip_blanks(offset + 1))) !=
               std::string::npos;
}

/// A pair starts with three brackets and a number, as in `[[[0`, or with an empty matrix: `[[],`.
bool json_survey::starts_a_pair(std::size_t offset) {
    std::size_t const first = scan_.skip_blanks(offset + 1);
    if (scan_.at(first) != '[')
        return false;
    std::size_t const matrix_row = scan_.skip_blanks(first + 1);
    std::size_t const next = scan_.skip_blanks(matrix_row + 1);
    return scan_.at(matrix_row) == ']'
               ? scan_.at(next) == ','
               : scan_.at(matrix_row) == '[' &&
                     std::string_view("[]{\"").find(scan_.at(next)) == std::string::npos;
}

/// Of the array that starts here. It counts no further than 4,096.
std::size_t json_survey::count_items(std::size_t offset) {
    std::size_t count = 0;
    for (; count < 4096 && scan_.next_item(offset, ']', count == 0); ++count)
        offset = scan_.skip_value(offset);
    return count;
}

bool json_survey::is_a_table_but_no_pair(std::size_t offset) {
    if (scan_.at(offset) != '[' || scan_.at(scan_.skip_blanks(offset + 1)) != '[')
        return false;
    if (!starts_a_pair(offset) || count_items(offset) != 2)
        return true;
    std::size_t const matrix = scan_.skip_blanks(offset + 1);
    std::size_t const matrix_row = scan_.skip_blanks(matrix + 1);
    return scan_.at(matrix_row) == '[' &&
           (count_items(matrix) != count_items(matrix_row) ||
            scan_.between(matrix, scan_.skip_value(matrix)).find_first_of("23456789\"") !=
                std::string::npos);
}

std::optional<std::size_t> json_survey::graph_in_row(std::size_t depth) {
    std::optional<std::size_t> found;
    bool has_values = false;
    std::size_t at = 0;
    for (std::size_t i = 0; scan_.next_item(at, ']', i == 0); ++i) {
        char const opening = scan_.at(at);
        // At the top, a list of graphs with a stray value is more likely than a row.
        if (i == items_searched || (opening == '[' && (depth == 0 || !starts_a_pair(at))) ||
            (opening == '{' && depth == 0))
            return std::nullopt;
        json_finding const item = look_at(at, {}, depth + 1, true);
        if (item.shape != json_shape::other && (item.shape != json_shape::graph || found))
            return std::nullopt;
        if (item.shape == json_shape::graph)
            found = at;
        has_values |= opening == '-' || opening == 'N' || opening == 'I' ||
                      (opening == 'n' && depth > 0) || (opening >= '0' && opening <= '9');
        at += item.length;
    }
    return has_values ? found : std::nullopt;
}

json_finding json_survey::look_at_array(std::size_t offset, json_query query, std::size_t depth,
                                        bool to_its_end) {
    auto const finding_of = [&](json_shape shape) {
        return json_finding{shape, to_its_end ? scan_.skip_value(offset) - offset : 0};
    };
    if (starts_a_pair(offset))
        return finding_of(query.path.empty() && !only_vertex_lists_ ? json_shape::graph
                                                                    : json_shape::other);
    if (query.path.empty() && !only_vertex_lists_ && starts_an_architecture(offset, query))
        return finding_of(json_shape::graph);
    json_finding found;
    vertex_count vertices;
    std::size_t at = offset;
    try {
        for (std::size_t i = 0; scan_.next_item(at, ']', i == 0); ++i) {
            bool const is_object = scan_.at(at) == '{';
            bool const may_be_a_graph =
                query.is_wide && query.path.empty() && is_object && vertices.may_be_vertices();
            if (found.shape == json_shape::other && i >= items_searched && !may_be_a_graph)
                return finding_of(json_shape::other);
            json_finding const item = look_at(at, query, depth + 1, to_its_end || may_be_a_graph);
            vertices.add(item, is_object);
            found.shape = item.shape == json_shape::other ? found.shape : json_shape::list;
            bool const may_be_one_graph = may_be_a_graph && vertices.are_vertices();
            if (found.shape == json_shape::list &&
                (item.length == 0 || (!may_be_one_graph && (!to_its_end || at > lookahead))))
                return found;
            at = item.length == 0 ? scan_.skip_value(at) : at + item.length;
        }
    } catch (stream_error const&) {
        throw;
    } catch (input_error const&) {
        if (found.shape != json_shape::list)
            throw;
        return {json_shape::list,
                scan_.skip_value(offset) - offset}; // A broken item is reported in its turn.
    }
    bool const is_a_graph =
        vertices.are_vertices() || (found.shape == json_shape::other &&
                                    vertices.may_be_vertices() && starts_with_an_element(offset));
    if (query.is_wide && query.path.empty() && is_a_graph)
        return {.shape = json_shape::graph, .length = at - offset, .is_a_vertex_list = true};
    return {found.shape, at - offset};
}

/// Whether the array starts with one of Cytoscape's nodes or edges.
bool json_survey::starts_with_an_element(std::size_t offset) {
    auto const is_an_id = [&](json_scanner::member const& m) {
        return scan_.key_of(m) == "id" || scan_.key_of(m) == "source";
    };
    return !only_vertex_lists_ && first_inside(offset) == '{' &&
           scan_.any_member(scan_.skip_blanks(offset + 1), [&](json_scanner::member const& box) {
               return scan_.at(box.value) == '{' && scan_.key_of(box) == "data" &&
                      scan_.any_member(box.value, is_an_id);
           });
}

/// Whether the array starts with an object that has a "class_name" and a "config".
bool json_survey::starts_keras_layers(std::size_t offset) {
    int marks = 0;
    if (first_inside(offset) == '{')
        scan_.for_each_member(scan_.skip_blanks(offset + 1), [&](json_scanner::member const& m) {
            marks += scan_.key_of(m) == "class_name" || scan_.key_of(m) == "config" ? 1 : 0;
        });
    return marks == 2;
}

/// Whether the array starts with a node in the JSON spelling of a space, which has an "in" that is
/// a table, and besides that only an "op".
bool json_survey::starts_an_encoding(std::size_t offset) {
    if (first_inside(offset) != '{')
        return false;
    bool found = false;
    scan_.any_member(scan_.skip_blanks(offset + 1), [&](json_scanner::member const& m) {
        if (scan_.key_of(m) == "op")
            return false;
        found = scan_.key_of(m) == "in" && first_inside(m.value) == '[' &&
                (options_.described_space || is_a_table_but_no_pair(m.value));
        return !found;
    });
    return found;
}

/// Whether the array is an encoding, or under --from naslib201 has six numbers without a point.
bool json_survey::starts_an_architecture(std::size_t offset, json_query query) {
    if (options_.from != format::naslib201)
        return (query.is_wide || options_.described_space || offset == 0) &&
               starts_an_encoding(offset);
    return query.is_wide && first_inside(offset) >= '0' && first_inside(offset) <= '9' &&
           count_items(offset) == 6 &&
           scan_.between(offset, scan_.skip_value(offset)).find('.') == std::string::npos;
}

/// Whether the member shows that its object is a graph.
bool json_survey::makes_a_graph(json_scanner::member const& m, json_query query) {
    if (!query.path.empty())
        return starts_a_matrix(m.value) && scan_.key_of(m) == query.path;
    char const opening = scan_.at(m.value);
    char const first = first_inside(m.value);
    auto const& space = options_.described_space;
    if (space && !only_vertex_lists_ &&
        std::ranges::count(space->words->cells, scan_.key_of(m)) != 0 &&
        starts_an_encoding(m.value))
        return true;
    json_mark const* const mark = mark_of(scan_.key_of(m), opening, first);
    if (mark == nullptr || (only_vertex_lists_ && mark->shows != json_graph::parent_map))
        return false;
    if (mark->is == rarity::last ? !query.takes_exports
                                 : mark->is == rarity::rare && !query.is_wide &&
                                       !(space && (mark->shows == json_graph::genotype ||
                                                   mark->shows == json_graph::nni201)))
        return false;
    if (mark->shows == json_graph::elements)
        return starts_with_an_element(m.value);
    if (mark->shows == json_graph::keras)
        return options_.from.value_or(format::keras) == format::keras &&
               starts_keras_layers(m.value);
    return scan_.key_of(m) != "adjacency" || // networkx's adjacency_data of no nodes.
           scan_.between(m.key - std::min<std::size_t>(m.key, 40), m.key).find("\"nodes\"") !=
               std::string::npos;
}

/// Adds the member to the tally of the object that starts at `object`. Returns the length of the
/// member's value, or 0 if it is a collection whose end is far.
std::size_t json_survey::look_at_member(json_scanner::member const& m, std::size_t object,
                                        json_query query, std::size_t depth, tally& seen) {
    char const opening = scan_.at(m.value);
    bool const is_table = first_inside(m.value) == '[';
    std::string_view key = scan_.key_of(m);
    auto const rest = path_inside(query.path, key);
    // Once a member is on the path of --column, the members off that path do not count.
    if (rest && !seen.found.is_on_the_path)
        seen = {.found = {.members = seen.found.members, .is_on_the_path = true}};
    else if (!rest && seen.found.is_on_the_path)
        return scan_.skip_value(m.value) - m.value;

    json_finding value = look_at(
        m.value,
        {query.is_wide, rest.value_or(query.path.empty() ? "" : column_), query.takes_exports},
        depth + 1, true);
    if (rest && rest->empty() && value.shape == json_shape::other && opening != 'n')
        value.shape = json_shape::graph; // The parser will say why it is none.
    if (query.is_wide && query.path.empty() &&
        (value.shape == json_shape::other || value.is_a_vertex_list) &&
        scan_.key_of(m) == "children" && first_inside(m.value) == '{') {
        seen.has_children = true;
        value.shape = json_shape::other;
    }
    bool const is_pair = value.shape == json_shape::graph && is_table;
    bool const is_odd = is_pair && is_a_table_but_no_pair(m.value);
    if (value.shape == json_shape::graph || value.shape == json_shape::record) {
        if (!is_odd || seen.found.graphs == 0)
            seen.found.graph_member = m.key - object;
        ++seen.found.graphs;
    }
    seen.found.collections += value.is_collection() ? 1 : 0;
    seen.pairs += is_pair ? 1 : 0;
    seen.odd_pairs += is_odd ? 1 : 0;
    seen.tables += is_table ? 1 : 0;
    key = scan_.key_of(m); // The window may have moved.
    seen.graph_keys += value.shape == json_shape::other && query.path.empty() &&
                               architecture_format_of(key, options_.from)
                           ? 1
                           : 0;
    seen.has_part_of_a_cell |= !only_vertex_lists_ && (is_among(key, matrix_keys) ||
                                                       (opening == '[' && is_among(key, ops_keys)));
    if (query.is_wide) {
        seen.has_rare_matrix |= is_table && is_among(key, all_matrix_keys);
        seen.has_rare_ops |= opening == '[' && is_among(key, all_ops_keys);
        seen.found.lists_neighbors |=
            value.shape == json_shape::other && lists_neighbors(key, opening, options_);
        if (key != "hash" || opening != '"')
            seen.vertices.add(value, opening == '{');
    }
    return value.length;
}

json_finding json_survey::look_at_object(std::size_t offset, json_query query, std::size_t depth,
                                         bool to_its_end) {
    tally seen;
    std::size_t at = offset;
    while (scan_.next_item(at, '}', seen.found.members == 0)) {
        json_scanner::member const m = scan_.member_at(at);
        if (seen.found.graphs + seen.found.collections < graphs_of_a_collection &&
            makes_a_graph(m, query))
            return {json_shape::graph, to_its_end ? scan_.skip_value(offset) - offset : 0};
        std::size_t const length = look_at_member(m, offset, query, depth, seen);
        ++seen.found.members;
        at = m.value + length;
        // A collection may be as long as the file, so the survey of one ends early.
        bool const is_long = length == 0 || at > lookahead;
        bool const has_enough =
            seen.found.graphs + seen.found.collections >= graphs_of_a_collection ||
            seen.graph_keys >= graphs_of_a_collection;
        if (length == 0 ||
            (!seen.vertices.are_vertices() &&
             ((seen.found.collections > 0 && is_long) || (has_enough && (is_long || !to_its_end)))))
            return seen.verdict(query, 0);
    }
    return seen.verdict(query, at - offset);
}

} // namespace igh::io::detail
