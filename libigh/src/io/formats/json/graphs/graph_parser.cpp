#include "graph_parser.hpp"

#include "io/formats/json/json.hpp"
#include "io/formats/json/marks.hpp"
#include "io/formats/json/syntax/parser.hpp"
#include "io/formats/nasbench/nasbench.hpp"
#include "io/formats/spellings/spellings.hpp"
#include "io/models/keras/keras.hpp"
#include "node_link.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

std::optional<cell_part> first_of(object from, name_list keys) {
    for (std::string_view const key : keys)
        if (auto const value = member(from, key))
            return cell_part{*value, key};
    return std::nullopt;
}

/// The list whose key is the end of a dotted path.
std::optional<cell_part> list_at(object from, std::string_view path) {
    for (auto const field : from)
        if (field.value.is_array() && !path.empty() && path.ends_with(field.key) &&
            (path.size() == field.key.size() || path[path.size() - field.key.size() - 1] == '.'))
            return cell_part{*member(from, field.key), field.key};
    return std::nullopt;
}

class graph_parser {
public:
    graph_parser(json_context&& context, input_file& in, record& r)
        : context_(std::move(context)), in_(in), record_(r) {}

    parsed_graph parse(json_value value) {
        if (in_.options().from == format::nb201_index)
            return parse_index(value);
        if (value.is_object())
            return parse_object(value);
        if (std::string_view text; value.get(text) == simdjson::SUCCESS)
            return {parse_text(text, value)};
        if (!value.is_array())
            no_graph(shown(value));
        auto const items = as_array(value, {});
        auto const spelled_in = [&](format f) {
            return parsed_graph{parse_architecture_text(simdjson::minify(value), f, in_, record_)};
        };
        if (in_.options().from == format::naslib201)
            return spelled_in(format::naslib201);
        if (value.at(0).at(2).at(1).is_number() &&
            value.at(0).at(2).at(2).error() != simdjson::SUCCESS &&
            is_naslib301(simdjson::minify(value)) && allows(format::genotype))
            return spelled_in(format::genotype);
        if (is_an_encoding(value) && !lists_vertices(value) && allows(format::encoding))
            return spelled_in(format::encoding);
        if (allows(format::adjacency) && lists_vertices(value))
            return parse_vertices(value);
        if (value.at(0)["data"].is_object() && allows(format::node_link)) {
            parse_elements(items, context_, in_, record_);
            return {format::node_link};
        }
        if (json_value first; value.at(0).at(0).get(first) == simdjson::SUCCESS &&
                              (first.is_number() || first.is_bool()) && allows(format::matrix))
            return parse_bare_matrix({value, "the matrix"});
        if (items.size() != 2 || !allows(format::cell) ||
            (!value.at(0).is_array() && !value.at(1).is_array()))
            no_graph(shown(value));
        parse_cell({*items.begin(), "the matrix"}, {*++items.begin(), "the list of operations"},
                   in_.options(), record_.graph);
        return {record_.name.empty() ? format::cell : format::nasbench};
    }

private:
    bool allows(format f) const {
        auto const from = in_.options().from;
        return !from || *from == f || *from == format::table ||
               (f == format::cell && *from == format::nasbench);
    }

    bool lists_vertices(json_value value) const { return is_a_vertex_list(value, in_.options()); }

    /// `read` are the members that the parser takes, and all others are checked.
    template <class Parse>
    parsed_graph parse_beside_others(object from, parsed_graph read, Parse parse) {
        context_.add_beside(from, read.members);
        parse();
        return read;
    }

    parsed_graph parse_bare_matrix(cell_part const& matrix) {
        colored_graph& g = record_.graph;
        auto const rows = values_of(matrix.value);
        if (rows.size() != 2 && std::ranges::all_of(rows, [](json_value row) {
                return row.is_array() && length(as_array(row, {})) == 2;
            }))
            throw input_error(
                R"(a list of pairs is no square matrix; as edges, they go under "edges", beside "colors")");
        g.colors.resize(parse_matrix(matrix, g.edges));
        if (g.order() == 2)
            in_.doubt("the two lists may be two edges, or the rows of a matrix", format::matrix,
                      "says that they are rows");
        check_unread(g, context_.beside, in_);
        return {format::matrix, {matrix.name}};
    }

    /// An object has to leave no doubt: it has one whole number, and nothing that could hold more.
    parsed_graph parse_index(json_value value) {
        auto const text_of = [](json_value v) {
            return v.is_string() ? std::string(std::string_view(v)) : simdjson::minify(v);
        };
        if (!value.is_object())
            return {parse_architecture_text(text_of(value), format::nb201_index, in_, record_)};
        std::vector<std::string_view> keys;
        for (auto const field : object(value))
            if (field.value.is_null() || field.value.is_array() || field.value.is_object() ||
                is_spelled_in_nb201_index(text_of(field.value)) == fit::likely)
                keys.push_back(field.key);
        if (keys.empty() || is_spelled_in_nb201_index(keys[0]) == fit::likely)
            throw input_error(
                "no member with a name holds a whole number; keys are not read as indices");
        if (keys.size() > 1 || value[keys[0]].is_array() || value[keys[0]].is_object())
            throw input_error("name the member that holds the index, such as " +
                              option("column", keys[0]) +
                              (keys.size() > 1 ? " or " + option("column", keys[1]) : ""));
        return {parse_index(*member(value, keys[0])).read_as, keys};
    }

    /// A text that `column` names may be in any one-line spelling.
    format parse_text(std::string_view text, json_value value) {
        if (format_row const* const spelling = spelling_of(text, in_.options().from, true);
            spelling != nullptr && !in_.options().column.empty())
            return spelling->parse_spelled(std::string(text), in_, record_);
        if (auto const f = architecture_format_of(text, in_.options().from); f && allows(*f))
            return row_of(*f).parse_spelled(text, in_, record_);
        if (!allows(format::nb201) || text.find_first_of("|~") == std::string::npos)
            no_graph(shown(value));
        return parse_nb201(text, in_, record_);
    }

    parsed_graph parse_object(json_value value) {
        object const from(value);
        if (auto const matrix = in_.options().from != format::matrix ? std::nullopt
                                : context_.matrix_path.empty()
                                    ? first_of(from, all_matrix_keys)
                                    : list_at(from, context_.matrix_path);
            matrix && matrix->value.is_array())
            return parse_bare_matrix(*matrix);
        if (auto const matrix = list_at(from, context_.matrix_path);
            matrix && matrix->value.at(0).is_array() && allows(format::cell))
            return parse_cell_object(from, *matrix);
        for (json_graph const kind : kinds_shown_by(from))
            if (auto parsed = parse_as(kind, value))
                return std::move(*parsed);
        if (auto parsed = parse_without_a_mark(value))
            return std::move(*parsed);
        for (std::string_view const key : graph_keys)
            member(from, key); // The first of two may be the one that is no list.
        std::string keys;
        for (auto const field : from)
            if (keys.size() < 80)
                keys.append(keys.empty() ? "" : ", ") += repr(field.key.substr(0, 40));
        no_graph(keys.empty() ? "an empty object" : "an object with " + keys);
    }

    static std::vector<json_graph> kinds_shown_by(object from) {
        std::vector<json_graph> kinds;
        for (auto const [key, value] : from) {
            json_value first;
            if (json_mark const* const mark =
                    mark_of(key, opening_of(value),
                            value.at(0).get(first) == simdjson::SUCCESS ? opening_of(first) : ']'))
                kinds.push_back(mark->shows);
            else if (key == "nodes" || key == "elements" ||
                     key == "class_name") // Empty, or an object.
                kinds.push_back(key == "nodes"      ? json_graph::node_link
                                : key == "elements" ? json_graph::elements
                                                    : json_graph::keras);
        }
        std::ranges::sort(kinds);
        return kinds;
    }

    /// Nothing if the options rule that kind out, or the object lacks the rest of it.
    std::optional<parsed_graph> parse_as(json_graph kind, json_value value) {
        object const from(value);
        auto const if_allowed = [&](format f, bool is_whole, auto parse) {
            return is_whole && allows(f) ? std::optional<parsed_graph>(parse()) : std::nullopt;
        };
        auto const of_members = [&](format f, bool is_whole, auto is_part) {
            return if_allowed(f, is_whole, [&] { return parse_members(from, f, is_part); });
        };
        switch (kind) {
        case json_graph::keras:
            return if_allowed(format::keras, keras_config_in(value).has_value(), [&] {
                parse_keras(*keras_config_in(value), in_, record_);
                return parsed_graph{format::keras,
                                    {"layers", "input_layers", "output_layers", "config"}};
            });
        case json_graph::jsonl:
            return if_allowed(format::jsonl, from["edges"].is_array() && !from["nodes"].is_array(),
                              [&] { return parse_jsonl_object(from); });
        case json_graph::cell:
            return if_allowed(format::cell, true, [&] {
                return parse_cell_object(from, *first_of(from, matrix_keys));
            });
        case json_graph::node_link:
            return parse_nodes(value);
        case json_graph::elements:
            return if_allowed(
                format::node_link, from["elements"].is_array() && !member(from, "nodes"), [&] {
                    return parse_beside_others(
                        from, {format::node_link, {"elements", "directed", "multigraph"}},
                        [&] { parse_node_link(from, context_, in_, record_); });
                });
        case json_graph::edge_index:
            return if_allowed(format::edge_index, true, [&] {
                return parsed_graph{format::edge_index, parse_edge_index(from, context_, in_)};
            });
        case json_graph::nni201:
            return of_members(format::nni201, true,
                              [](auto field) { return is_nni201_key(field.key); });
        case json_graph::genotype:
            return of_members(format::genotype, true, [](auto field) {
                return !field.value.is_number() &&
                       (field.key.starts_with("normal") || field.key.starts_with("reduce"));
            });
        case json_graph::darts_export:
            return of_members(format::genotype, !lists_vertices(value), [](auto field) {
                return igh::detail::is_darts_export_key(field.key);
            });
        case json_graph::nni_export:
            return of_members(format::nni201, !lists_vertices(value), [](auto field) {
                return field.value.is_string() &&
                       is_nni201_key(igh::detail::without_nni_scope(field.key));
            });
        default:
            return if_allowed(format::adjacency, true, [&] {
                context_.key = "parent_map";
                return parse_beside_others(from, {format::adjacency, {"parent_map"}},
                                           [&] { parse_vertices(*member(from, "parent_map")); });
            });
        }
    }

    /// A cell with rarer names, an encoding, or vertices that list their neighbors or their
    /// children.
    std::optional<parsed_graph> parse_without_a_mark(json_value value) {
        object const from(value);
        if (auto const matrix = first_of(from, all_matrix_keys);
            matrix && allows(format::cell) &&
            (matrix->value.at(0).is_array() ||
             (is_among(matrix->name, matrix_keys) && !lists_vertices(value))))
            return parse_cell_object(from, *matrix);
        if (auto const is_a_cell = [](auto field) { return is_an_encoding(field.value); };
            std::any_of(from.begin(), from.end(), is_a_cell) && !lists_vertices(value) &&
            allows(format::encoding))
            return parse_members(from, format::encoding, is_a_cell);
        if (!allows(format::adjacency))
            return std::nullopt;
        if (lists_vertices(value) || has_only_lists(from))
            return parse_vertices(value);
        auto const children = member(from, "children");
        if (!children || !children->at(0).is_object())
            return std::nullopt;
        if (lists_vertices(*children) && !is_a_forest(*children, in_.options()))
            return parse_beside_others(from, {format::adjacency, {"children"}},
                                       [&] { parse_vertices(*children); });
        parse_trees(value, true, context_, in_);
        return parsed_graph{format::adjacency};
    }

    parsed_graph parse_jsonl_object(object from) {
        auto const is_set_to = [&](char const* key, int truth) {
            auto const flag = member(from, key);
            return flag && scalar_color(*flag) == color(truth);
        };
        parse_jsonl(*member(from, "colors"), *member(from, "edges"),
                    is_set_to("undirected", 1) || is_set_to("directed", 0), record_);
        if (parse_converted_model(from, in_, record_))
            return {format::jsonl, {"colors", "edges", "detail", "vertex_names"}};
        context_.add_beside(from, names("colors", "edges"));
        check_unread(record_.graph, context_.beside, in_);
        offer_encoding(from);
        if (record_.undirected)
            return {format::jsonl, {"colors", "edges", "undirected", "directed"}};
        return {format::jsonl, {"colors", "edges"}};
    }

    /// The nodes may come with links, or list their neighbors.
    std::optional<parsed_graph> parse_nodes(json_value value) {
        object const from(value);
        auto const nodes = member(from, "nodes");
        if (nodes && allows(format::adjacency) && lists_vertices(*nodes) &&
            (in_.options().from == format::adjacency || !has_links(from)))
            return parse_beside_others(from, {format::adjacency, {"nodes"}},
                                       [&] { parse_vertices(*nodes); });
        if (!nodes || !allows(format::node_link) || (!has_links(from) && lists_vertices(value)))
            return std::nullopt;
        return parse_beside_others(
            from,
            {format::node_link, {"nodes", "links", "edges", "directed", "multigraph", "adjacency"}},
            [&] { parse_node_link(from, context_, in_, record_); });
    }

    static bool is_an_encoding(json_value value) { return value.at(0)["in"].at(0).is_array(); }

    /// An architecture that some of an object's members spell. The others are the record's.
    template <class IsPart>
    parsed_graph parse_members(object from, format f, IsPart is_part) {
        parsed_graph parsed{f};
        std::string text = "{";
        for (auto const field : from) {
            if (!is_part(field))
                continue;
            parsed.members.push_back(field.key);
            append_json_string(text, field.key);
            text.append(":").append(simdjson::minify(field.value)) += ',';
        }
        parse_architecture_text(text + '}', f, in_, record_);
        return parsed;
    }

    void offer_encoding(object from) {
        read_options const& options = in_.options();
        json_value value;
        if ((options.keeps_encodings || options.described_space || options.same) &&
            from["encoding"].get(value) == simdjson::SUCCESS)
            in_.spaces().offer_encoding(value.is_string() ? std::string(std::string_view(value))
                                                          : simdjson::minify(value),
                                        options, record_);
    }

    /// Such as {"a": ["b"], "b": []}, in which some name is both a key and an item.
    bool has_only_lists(object from) const {
        std::set<std::string_view> keys;
        for (auto const field : from) {
            if (!field.value.is_array())
                return false;
            keys.insert(field.key);
        }
        for (auto const field : from)
            for (json_value const item : as_array(field.value, {}))
                if (keys.contains(plain_text(any_color(item))))
                    return true;
        return !keys.empty() && in_.options().from == format::adjacency;
    }

    parsed_graph parse_vertices(json_value vertices) {
        if (is_a_forest(vertices, in_.options()))
            parse_trees(vertices, false, context_, in_);
        else
            parse_adjacency(vertices, context_, in_);
        return {format::adjacency};
    }

    parsed_graph parse_cell_object(object from, cell_part const& matrix) {
        auto const ops = context_.ops_path.empty() ? first_of(from, all_ops_keys)
                                                   : list_at(from, context_.ops_path);
        if (!ops)
            throw input_error(
                context_.ops_path.empty()
                    ? R"(the cell has no "ops", "module_operations" or "labels"; )"
                      "name its two members with " +
                          option("column", "MATRIX,OPERATIONS") +
                          ", or read the matrix alone with " + option("from", "matrix")
                    : "the cell has no list " + repr(context_.ops_path) + " beside its matrix");
        parse_cell(matrix, *ops, in_.options(), record_.graph);
        context_.add_beside(from, names(matrix.name, ops->name));
        check_unread(record_.graph, context_.beside, in_);
        parsed_graph parsed{format::cell};
        if (in_.options().fields == kept_fields::others) {
            parsed.members = {matrix.name, ops->name};
            for (name_list const keys : {name_list(matrix_keys), name_list(ops_keys)})
                std::ranges::copy(keys, std::back_inserter(parsed.members));
        }
        for (auto const field : from) {
            bool const is_a_second_matrix = field.key != matrix.name &&
                                            is_among(field.key, matrix_keys) &&
                                            any_color(field.value) != any_color(matrix.value);
            if (in_.options().column.empty() &&
                (is_a_second_matrix ||
                 (field.value.is_object() && std::ranges::any_of(matrix_keys, [&](auto key) {
                      return field.value[key].is_array();
                  }))))
                in_.doubt_member(field.key, "the member " + repr(field.key) +
                                                " holds a second graph, and a record has one");
        }
        return parsed;
    }

    [[noreturn]] void no_graph(std::string const& found) const {
        auto const from = in_.options().from;
        std::string expected =
            R"(the lists "colors" and "edges", "matrix" and "ops", or "nodes" and "links", )"
            R"(or vertices that list their "inputs" or "successors")";
        if (!in_.options().column.empty())
            expected = "a graph under " + repr(in_.options().column);
        else if (from && from != format::table)
            expected = "a graph in the format " + std::string(name(*from));
        bool const may_be_a_vertex =
            found.starts_with("an object with") && !from && in_.options().column.empty();
        throw not_a_graph(
            "expected " + expected + ", not " + found +
            (may_be_a_vertex
                 ? "; if the vertices list each other under another name, " + option("inputs_by") +
                       " or " + option("successors_by") + " takes it"
                 : "") +
            (record_.name == "in" ? "; an encoding is read with its " + option("described_space")
                                  : ""));
    }

    json_context context_;
    input_file& in_;
    record& record_;
};

/// Whether a text starts as a pair of a matrix and its operations does, in JSON or in Python.
bool starts_as_a_pair(std::string_view text) {
    std::size_t brackets = 0;
    std::size_t i = 0;
    for (; i < text.size() && (text[i] < '0' || text[i] > '9') && text[i] != ','; ++i)
        brackets += text[i] == '[' ||
                            (text[i] == '(' &&
                             (i == 0 || std::isalpha(static_cast<unsigned char>(text[i - 1])) == 0))
                        ? 1
                        : 0;
    return brackets == 3 &&
           text.find_first_of("23456789", i) > std::min(text.find("]]"), text.find("))"));
}

} // namespace

void json_context::add_beside(simdjson::dom::object around, name_list read) {
    for (auto const field : around)
        if (may_hold_edges(field.value) && !is_among(field.key, read))
            beside.push_back({field.key, field.value});
}

parsed_graph parse_json_graph(json_value value, json_context context, input_file& in, record& r) {
    return graph_parser(std::move(context), in, r).parse(value);
}

fit is_spelled_in_json(std::string_view text) {
    if (text[0] == '[' || text[0] == '(')
        return starts_as_a_pair(text) && (text.back() == ']' || text.back() == ')') ? fit::certain
                                                                                    : fit::possible;
    if (text[0] != '{')
        return fit::no;
    auto const has = [&](name_list keys) {
        return std::ranges::any_of(keys, [&](std::string_view key) {
            std::string const name(key);
            return text.find('"' + name + "\":") != std::string::npos ||
                   text.find('\'' + name + "':") != std::string::npos;
        });
    };
    bool const is_a_graph = (has(names("colors", "nodes")) && has(names("edges", "links"))) ||
                            (has(all_matrix_keys) && has(all_ops_keys));
    return is_a_graph && text.back() == '}' ? fit::certain : fit::possible;
}

format parse_spelled_json(std::string_view text, input_file& in, record& r) {
    thread_local json_parser parser;
    format const f = parse_json_graph(parser.parse_printed(text), {}, in, r).read_as;
    parser.settle_surrogates(r);
    return f;
}

void parse_spread_cell(std::string_view matrix, std::string_view operations, input_file& in,
                       record& r) {
    thread_local std::array<json_parser, 2> parsers;
    parse_cell({parsers[0].parse_printed(matrix), "the matrix"},
               {parsers[1].parse_printed(operations), "the list of operations"}, in.options(),
               r.graph);
    parsers[1].settle_surrogates(r);
}

} // namespace igh::io::detail
