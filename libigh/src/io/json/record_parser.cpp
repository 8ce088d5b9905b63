#include "record_parser.hpp"

#include "io/nasbench/nasbench.hpp"
#include "member_names.hpp"

namespace igh::io::detail {
namespace {

constexpr auto node_link_keys =
    std::to_array<std::string_view>({"nodes", "links", "edges", "directed", "multigraph"});

std::optional<cell_part> first_of(simdjson::dom::object object, name_list keys) {
    for (std::string_view const key : keys)
        if (auto const value = member(object, key))
            return cell_part{*value, key};
    return std::nullopt;
}

void erase_surrogate_marks(std::string& text) {
    std::string kept;
    for (std::size_t first = 0, end = 0; end != std::string::npos;
         first = end + surrogate_mark.size())
        kept.append(text, first, (end = text.find(surrogate_mark, first)) - first);
    text = std::move(kept);
}

} // namespace

format json_record_parser::parse(std::size_t end, std::size_t graph, record& r) {
    was_made_strict_ = false;
    if (graph != 0)
        take_name(parse_json(0, end), r);
    format const f = parse_graph(graph, graph == 0 ? end : scan_.skip_value(graph), r);
    if (graph != 0)
        keep_fields(0, f, r, graph);
    if (was_made_strict_)
        check_surrogates(r);
    return f;
}

std::string json_record_parser::key_of(json_scanner::member const& m) {
    std::string key(scan_.key_of(m));
    if (key.find('\\') == std::string::npos && find_invalid_utf8(key) == std::string::npos)
        return key;
    was_made_strict_ = false;
    key = std::string_view(parse_json(m.key, m.key_end));
    if (was_made_strict_)
        erase_surrogate_marks(key);
    return key;
}

/// A name may have a lone surrogate, as a file's name can. A color may not: it has no UTF-8.
void json_record_parser::check_surrogates(record& r) const {
    for (color const& c : r.graph.colors) {
        std::string text = plain_text(c.is_edge() ? c.edge_label() : c);
        if (text.find(std::string(surrogate_mark) + '\\') != std::string::npos) {
            erase_surrogate_marks(text);
            throw input_error("the color " + repr(text) +
                              " has half of a surrogate pair, which is no character");
        }
    }
    erase_surrogate_marks(r.name);
    for (std::string& name : r.vertex_names)
        erase_surrogate_marks(name);
}

json_value json_record_parser::parse_json(std::size_t first, std::size_t end) {
    static_assert(text_window::padding >= simdjson::SIMDJSON_PADDING);
    std::string_view const text = scan_.between(first, end);
    json_value value;
    auto failure = parser_.parse(text.data(), text.size(), false).get(value);
    if (failure != simdjson::SUCCESS) {
        was_made_strict_ = true;
        failure = parser_.parse(made_strict(text)).get(value);
    }
    if (failure == simdjson::UTF8_ERROR)
        throw input_error(
            "the text is not UTF-8 (is it Latin-1 or Windows-1252?); save it as UTF-8");
    if (failure != simdjson::SUCCESS)
        throw input_error(std::string("the record is not valid JSON: ") +
                          simdjson::error_message(failure));
    return value;
}

/// A record's own name comes before the key that it stands under, which is kept as a field.
void json_record_parser::take_name(simdjson::dom::object object, record& r) const {
    auto const given = member(object, "name");
    std::string_view name;
    if (!given || given->get(name) != simdjson::SUCCESS || name.empty() || name == r.name)
        return;
    if (!r.name.empty() && in_.options().fields != kept_fields::none)
        append_json_string(r.fields += R"(,"_key":)", r.name);
    r.name = name;
}

bool json_record_parser::allows(format f) const {
    auto const from = in_.options().from;
    return !from || *from == f || (f == format::cell && *from == format::nasbench) ||
           (f == format::nasbench && *from == format::cell);
}

format json_record_parser::parse_graph(std::size_t first, std::size_t end, record& r) {
    json_value const value = parse_json(first, end);
    if (simdjson::dom::object object; value.get(object) == simdjson::SUCCESS) {
        take_name(object, r);
        format const f = parse_object(object, r);
        keep_fields(first, f, r, first);
        return f;
    }
    if (std::string_view text; value.get(text) == simdjson::SUCCESS && allows(format::nb201)) {
        parse_nb201(text, in_, r.graph);
        return format::nb201;
    }
    simdjson::dom::array pair;
    if (value.get(pair) != simdjson::SUCCESS || pair.size() != 2 || !allows(format::cell))
        no_graph(shown(value));
    parse_cell({*pair.begin(), "the matrix"}, {*++pair.begin(), "the list of operations"},
               in_.options(), r.graph);
    return r.name.empty() ? format::cell : format::nasbench;
}

format json_record_parser::parse_cell_object(simdjson::dom::object object, cell_part const& matrix,
                                             record& r) {
    auto const ops = first_of(object, ops_keys);
    if (!ops)
        throw input_error(R"(the cell has no "ops", "module_operations" or "labels")");
    parse_cell(matrix, *ops, in_.options(), r.graph);
    for (auto const field : object) {
        bool const is_a_second_matrix = field.key != matrix.name &&
                                        is_among(field.key, matrix_keys) &&
                                        any_color(field.value) != any_color(matrix.value);
        if (is_a_second_matrix ||
            (field.value.is_object() && std::ranges::any_of(matrix_keys, [&](auto key) {
                 return field.value[key].is_array();
             })))
            in_.warn_of_loss(
                "second cell " + std::string(field.key),
                "the member " + repr(field.key) +
                    " holds a second graph, which is ignored; give it a record of its own");
    }
    return format::cell;
}

format json_record_parser::parse_object(simdjson::dom::object object, record& r) {
    if (object["colors"].is_array() && object["edges"].is_array() && !object["nodes"].is_array() &&
        allows(format::jsonl)) {
        if (auto const directed = member(object, "directed");
            directed && scalar_color(*directed) == color(0))
            throw input_error(
                "jsonl is always directed; list each edge both ways, or use node-link");
        parse_jsonl(*member(object, "colors"), *member(object, "edges"), in_, r.graph);
        return format::jsonl;
    }
    if (auto const matrix = first_of(object, matrix_keys); matrix && allows(format::cell))
        return parse_cell_object(object, *matrix, r);
    if (member(object, "nodes") && allows(format::node_link)) {
        parse_node_link(object, in_, r);
        return format::node_link;
    }
    for (std::string_view const key : graph_keys)
        member(object, key); // The first of two may be the one that is no list.
    std::string keys;
    for (auto const field : object)
        if (keys.size() < 80)
            keys.append(keys.empty() ? "" : ", ") += repr(field.key.substr(0, 40));
    no_graph(keys.empty() ? "an empty object" : "an object with " + keys);
}

void json_record_parser::no_graph(std::string const& found) const {
    auto const from = in_.options().from;
    throw input_error(
        "expected " +
        (from ? "a graph in the format " + std::string(name(*from))
              : R"(the lists "colors" and "edges", "matrix" and "ops", or "nodes" and "links")") +
        ", not " + found);
}

/// `graph` is where the value that holds the graph starts: the object itself, or a member's.
void json_record_parser::keep_fields(std::size_t object, format f, record& r, std::size_t graph) {
    read_options const& options = in_.options();
    if (options.fields == kept_fields::none)
        return;
    bool const all = options.fields == kept_fields::all;
    bool const same_graph = !options.prune && options.ops.empty() && options.op_codes.empty();
    scan_.for_each_member(object, [&](json_scanner::member const& m) {
        std::size_t const end = scan_.skip_value(m.value);
        std::string_view const key = scan_.key_of(m);
        bool used = m.value == graph && !(all && f == format::nb201);
        if (object == graph && f == format::jsonl)
            used = key == "colors" || key == "edges";
        else if (object == graph && f == format::node_link)
            used = is_among(key, node_link_keys) || (key == "graph" && end == m.value + 2);
        else if (object == graph)
            used = !all && (is_among(key, matrix_keys) || is_among(key, ops_keys));
        if (used || (key == "name" && scan_.at(m.value) == '"') ||
            (key == "hash" && !(all && same_graph)))
            return true;
        // The output has members of these names itself.
        bool const clashes = key == "colors" || key == "edges" ||
                             (key == "nodes" && scan_.at(m.value) == '[') ||
                             (key == "name" && !r.name.empty());
        r.fields.append(clashes ? ",\"_" : ",\"").append(key) += "\":";
        append_minified(r.fields, scan_.between(m.value, end));
        return true;
    });
}

} // namespace igh::io::detail
