// Finds the records in any JSON: one after another, in lists, under keys, or inside a wrapper.

#include "json_scanner.hpp"
#include "json_value.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

using key_list = std::initializer_list<std::string_view>;

bool is_among(std::string_view key, key_list keys) {
    return std::find(keys.begin(), keys.end(), key) != keys.end();
}

key_list const matrix_keys{"matrix", "module_adjacency"};
key_list const ops_keys{"ops", "module_operations", "labels"};

/// With a list under one of these, an object is a graph.
key_list const graph_keys{"colors", "edges", "matrix", "module_adjacency", "nodes", "links"};

enum class shape {
    other,
    graph,
    list,    ///< An array of graphs or of collections.
    keyed,   ///< An object with graphs under their names.
    wrapper, ///< An object with one graph or collection among other members.
};

class json_reader {
public:
    explicit json_reader(reading& in) : in_(in), scan_(in.text) {}

    void run() {
        while (in_.text.drop_blanks()) {
            char const opening = in_.text.view()[0];
            if (!guarded([&] { read_value({}, 0); }))
                skip_to_line_with(opening);
        }
    }

private:
    /// Reports a failure of the scanner as a broken record. Other errors pass.
    template <class Action>
    bool guarded(Action action) {
        try {
            action();
            return true;
        } catch (stream_error const&) {
            throw;
        } catch (input_error const& e) {
            if (reporting_)
                throw;
            std::string const cause = e.what();
            add([&](record&) -> format { throw input_error(cause); });
            return false;
        }
    }

    template <class Parse>
    void add(Parse parse) {
        reporting_ = true;
        in_.add(in_.text.line_at(), parse);
        reporting_ = false;
    }

    void skip_to_line_with(char opening) {
        text_window& text = in_.text;
        std::size_t const first = text.line_at();
        while (text.reaches(1) && (text.view()[0] != '\n' || text.view()[1] != opening))
            text.drop(1);
        if (std::size_t const last = text.line_at(); last > first)
            in_.warn_once("resume " + std::to_string(first),
                          "nothing is read from here to the end of line " + std::to_string(last));
        text.drop(text.view().empty() ? 0 : 1);
    }

    shape shape_of(std::size_t offset, std::size_t depth) {
        if (depth > max_nesting)
            throw input_error("the JSON is nested deeper than the limit of " +
                              std::to_string(max_nesting));
        switch (scan_.at(offset)) {
        case '"':
            return scan_.at(offset + 1) == '|' &&
                           scan_.between(offset, scan_.skip_value(offset)).find('~') !=
                               std::string::npos
                       ? shape::graph
                       : shape::other;
        case '[':
            return shape_of_array(offset, depth);
        case '{':
            return shape_of_object(offset, depth);
        default:
            return shape::other;
        }
    }

    /// [[[0 starts a pair of a matrix and its operations, and so does [[], [.
    shape shape_of_array(std::size_t offset, std::size_t depth) {
        std::size_t const first = scan_.skip_blanks(offset + 1);
        if (scan_.at(first) == '[') {
            std::size_t const row = scan_.skip_blanks(first + 1);
            std::size_t const next = scan_.skip_blanks(row + 1);
            if (scan_.at(row) == ']' && scan_.at(next) == ',')
                return shape::graph;
            if (scan_.at(row) == '[' &&
                std::string_view("[]{").find(scan_.at(next)) == std::string::npos)
                return shape::graph;
        }
        // A list whose first items are no graphs, such as failed runs, is still a list of graphs.
        for (std::size_t i = 0; i < 64 && scan_.next_item(offset, ']', i == 0); ++i) {
            if (shape_of(offset, depth + 1) != shape::other)
                return shape::list;
            offset = scan_.skip_value(offset);
        }
        return shape::other;
    }

    shape shape_of_object(std::size_t offset, std::size_t depth) {
        std::size_t members = 0;
        std::size_t graphs = 0;
        std::size_t tables = 0; // Lists of lists: pairs, whole or broken.
        bool is_graph = false;
        bool has_ops = false;
        scan_.for_each_member(offset, [&](json_scanner::member const& m) {
            ++members;
            bool const is_list = scan_.at(m.value) == '[';
            char const inside = is_list ? scan_.at(scan_.skip_blanks(m.value + 1)) : ' ';
            is_graph = is_list && is_among(scan_.key_of(m), graph_keys) &&
                       (scan_.key_of(m) != "nodes" || inside == '{' || inside == ']');
            tables += inside == '[' ? 1 : 0;
            has_ops = has_ops || is_among(scan_.key_of(m), matrix_keys) ||
                      (is_list && is_among(scan_.key_of(m), ops_keys));
            graphs += !is_graph && shape_of(m.value, depth + 1) != shape::other ? 1 : 0;
            return !is_graph && graphs < 64; // By then it is no record with odd fields.
        });
        if (is_graph || (has_ops && graphs == 0))
            return shape::graph;
        if (graphs == 0)
            return shape::other;
        return graphs == 1 && members > 1 && tables < members ? shape::wrapper : shape::keyed;
    }

    /// Reads and drops the value at the start of the window.
    void read_value(std::string const& name, std::size_t depth) {
        shape const s = shape_of(0, depth);
        char const opening = scan_.at(0);
        if (s == shape::wrapper && read_wrapped_graph(name, depth))
            return;
        if (s == shape::keyed || s == shape::wrapper)
            return read_members(depth);
        if (opening == '{' && depth == 0 && scan_.at(scan_.skip_blanks(1)) == '}')
            return read_members(depth);
        // A list whose first item is broken is still a list.
        if (opening == '[' && s != shape::graph &&
            (s == shape::list ||
             std::string_view("]{").find(scan_.at(scan_.skip_blanks(1))) != std::string::npos))
            return read_items(depth);
        std::size_t const end = scan_.skip_value(0);
        add([&](record& r) {
            r.name = name;
            return parse(0, end, r);
        });
        in_.text.drop(end);
    }

    void read_items(std::size_t depth) {
        std::size_t offset = 0;
        for (bool first = true; scan_.next_item(offset, ']', first); first = false) {
            in_.text.drop(std::exchange(offset, 0));
            read_value({}, depth + 1);
        }
        in_.text.drop(offset);
    }

    void read_members(std::size_t depth) {
        std::size_t offset = 0;
        for (bool first = true; scan_.next_item(offset, '}', first); first = false) {
            in_.text.drop(std::exchange(offset, 0));
            auto const m = scan_.member_at(0);
            std::string const key = decoded_key(m);
            in_.text.drop(m.value);
            // A broken pair is an error. What cannot be meant as a graph is only mentioned.
            if (shape_of(0, depth + 1) != shape::other ||
                (scan_.at(0) == '[' && scan_.at(scan_.skip_blanks(1)) == '[')) {
                read_value(key, depth + 1);
            } else {
                in_.move_to(in_.text.line_at());
                in_.warn_once("member",
                              "the member " + repr(key) +
                                  " holds no graph; it and any others like it are skipped");
                in_.text.drop(scan_.skip_value(0));
            }
        }
        in_.text.drop(offset);
    }

    /// The wrapper's other members become the record's fields. Returns false if it holds a
    /// collection.
    bool read_wrapped_graph(std::string const& name, std::size_t depth) {
        std::size_t inner = 0;
        scan_.for_each_member(0, [&](json_scanner::member const& m) {
            inner = shape_of(m.value, depth + 1) == shape::graph ? m.value : 0;
            return inner == 0;
        });
        if (inner == 0)
            return false;
        std::size_t const end = scan_.skip_value(0);
        add([&](record& r) {
            r.name = name;
            take_name(parse_json(0, end), r);
            format const f = parse(inner, scan_.skip_value(inner), r);
            keep_fields(0, f, r, inner);
            return f;
        });
        in_.text.drop(end);
        return true;
    }

    std::string decoded_key(json_scanner::member const& m) {
        std::string_view const key = scan_.key_of(m);
        if (key.find('\\') == std::string::npos && find_invalid_utf8(key) == std::string::npos)
            return std::string(key);
        return std::string(parse_json(m.key, m.key_end).get_string().value_unsafe());
    }

    json_value parse_json(std::size_t first, std::size_t end) {
        static_assert(text_window::padding >= simdjson::SIMDJSON_PADDING);
        std::string_view const text = scan_.between(first, end);
        json_value value;
        auto failure = parser_.parse(text.data(), text.size(), false).get(value);
        if (failure != simdjson::SUCCESS)
            failure = parser_.parse(with_odd_numbers_quoted(text)).get(value);
        if (failure == simdjson::UTF8_ERROR)
            throw input_error(
                "the text is not UTF-8 (is it Latin-1 or Windows-1252?); save it as UTF-8");
        if (failure != simdjson::SUCCESS)
            throw input_error(std::string("the record is not valid JSON: ") +
                              simdjson::error_message(failure));
        return value;
    }

    /// A record's own name comes before the key that it stands under, which is kept as a field.
    void take_name(json_value value, record& r) const {
        std::string_view name;
        if (value["name"].get(name) != simdjson::SUCCESS || name.empty() || name == r.name)
            return;
        if (!r.name.empty() && in_.options().fields != kept_fields::none)
            append_json_string(r.fields += R"(,"_key":)", r.name);
        r.name = name;
    }

    bool allows(format f) const {
        auto const from = in_.options().from;
        return !from || *from == f || (f == format::cell && *from == format::nasbench) ||
               (f == format::nasbench && *from == format::cell);
    }

    format parse(std::size_t first, std::size_t end, record& r) {
        json_value const value = parse_json(first, end);
        if (simdjson::dom::object object; value.get(object) == simdjson::SUCCESS) {
            take_name(value, r);
            format const f = parse_object(object, r);
            keep_fields(first, f, r, first);
            return f;
        }
        if (std::string_view text; value.get(text) == simdjson::SUCCESS && allows(format::nb201)) {
            parse_nb201(text, r.graph);
            return format::nb201;
        }
        simdjson::dom::array pair;
        if (value.get(pair) != simdjson::SUCCESS || pair.size() != 2 || !allows(format::cell))
            no_graph(shown(value));
        parse_cell({*pair.begin(), "the matrix"}, {*++pair.begin(), "the list of operations"},
                   in_.options(), r.graph);
        return r.name.empty() ? format::cell : format::nasbench;
    }

    format parse_object(simdjson::dom::object object, record& r) {
        auto const first_of = [&](key_list keys) -> std::optional<cell_part> {
            for (std::string_view const key : keys)
                if (auto const value = member(object, key))
                    return cell_part{*value, key};
            return std::nullopt;
        };
        auto const colors = member(object, "colors");
        auto const edges = member(object, "edges");
        if (colors && edges && colors->is_array() && edges->is_array() &&
            !object["nodes"].is_array() && allows(format::jsonl)) {
            if (auto const directed = member(object, "directed");
                directed && scalar_color(*directed) == color(0))
                throw input_error(
                    "jsonl is always directed; list each edge both ways, or use node-link");
            parse_jsonl(*colors, *edges, r.graph);
            return format::jsonl;
        }
        if (auto const matrix = first_of(matrix_keys); matrix && allows(format::cell)) {
            auto const ops = first_of(ops_keys);
            if (!ops)
                throw input_error(R"(the cell has no "ops", "module_operations" or "labels")");
            parse_cell(*matrix, *ops, in_.options(), r.graph);
            return format::cell;
        }
        if (member(object, "nodes") && allows(format::node_link)) {
            parse_node_link(object, in_, r);
            return format::node_link;
        }
        std::string keys;
        for (auto const field : object)
            if (keys.size() < 80)
                keys.append(keys.empty() ? "" : ", ") += repr(field.key.substr(0, 40));
        no_graph(keys.empty() ? "an empty object" : "an object with " + keys);
    }

    [[noreturn]] void no_graph(std::string const& found) const {
        auto const from = in_.options().from;
        throw input_error(
            "expected " +
            (from
                 ? "a graph in the format " + std::string(name(*from))
                 : R"(the lists "colors" and "edges", "matrix" and "ops", or "nodes" and "links")") +
            ", not " + found);
    }

    /// `graph` is where the value that holds the graph starts: the object itself, or a member's.
    void keep_fields(std::size_t object, format f, record& r, std::size_t graph) {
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
                used = is_among(key, {"nodes", "links", "edges", "directed", "multigraph"}) ||
                       (key == "graph" && end == m.value + 2);
            else if (object == graph)
                used = !all && (is_among(key, matrix_keys) || is_among(key, ops_keys));
            if (used || (key == "name" && scan_.at(m.value) == '"') ||
                (key == "hash" && !(all && same_graph)))
                return true;
            // The output has members of these names itself.
            bool const clashes = is_among(key, {"colors", "edges"}) ||
                                 (key == "nodes" && scan_.at(m.value) == '[') ||
                                 (key == "name" && !r.name.empty());
            r.fields.append(clashes ? ",\"_" : ",\"").append(key) += "\":";
            append_minified(r.fields, scan_.between(m.value, end));
            return true;
        });
    }

    reading& in_;
    json_scanner scan_;
    simdjson::dom::parser parser_;
    bool reporting_ = false;
};

} // namespace

void read_json(reading& in) {
    json_reader(in).run();
}

} // namespace igh::io::detail
