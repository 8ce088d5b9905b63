#include "record_parser.hpp"

#include "io/formats/json/syntax/syntax.hpp"
#include "io/formats/spellings/spellings.hpp"

namespace igh::io::detail {
namespace {

/// Whether a key says what its value is, as "arch_str" does, and so is the same in every record.
bool is_generic(std::string_view key) {
    static constexpr auto words = names(
        "arch", "architecture", "str", "string", "spec", "specification", "cell", "graph", "dag",
        "model", "net", "network", "genotype", "config", "params", "best", "data", "result",
        "nodes", "node", "layers", "tasks", "jobs", "steps", "linked", "workflow", "elements");
    std::string const lower = lower_case(key);
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
        end = lower.find_first_of("_-.", first);
        if (!is_among(std::string_view(lower).substr(first, end - first), words))
            return false;
    }
    return true;
}

} // namespace

json_record_parser::json_record_parser(input_file& in, json_scanner& scan) : in_(in), scan_(scan) {
    std::string_view const column = in.options().column;
    auto const comma = column.find(',');
    context_.matrix_path = trimmed(column.substr(0, comma));
    context_.ops_path = comma == std::string::npos ? "" : trimmed(column.substr(comma + 1));
}

json_value json_record_parser::parse_json(json_parser& parser, std::size_t first, std::size_t end) {
    try {
        return parser.parse_padded(scan_.between(first, end));
    } catch (input_error const&) {
        if (auto const fault = find_syntax_error(scan_.between(0, end)))
            refuse_at(*fault, in_);
        throw;
    }
}

void json_record_parser::list_what_is_beside(json_record const& found, json_value whole,
                                             json_context& context) {
    for (json_record::level const& level : found.levels) {
        std::string const way_in = key_of(level.member);
        simdjson::dom::object around;
        if (whole.get(around) != simdjson::SUCCESS)
            return;
        for (auto const field : around) {
            if (field.key == way_in)
                whole = field.value;
            else if (may_hold_edges(field.value))
                context.beside.push_back({field.key, field.value, !path().empty()});
        }
    }
}

std::string json_record_parser::key_of(json_scanner::member const& m) {
    std::string key(scan_.key_of(m));
    if (key.find('\\') == std::string::npos)
        return key;
    key = std::string_view(key_parser_.parse_padded(scan_.between(m.key, m.key_end)));
    erase_surrogate_marks(key);
    return key;
}

/// The text under "name" in the object that starts here, or nothing.
std::string json_record_parser::own_name(std::size_t object) {
    std::optional<std::string> name;
    scan_.for_each_member(object, [&](json_scanner::member const& m) {
        if (scan_.key_of(m) != "name")
            return;
        if (name)
            throw repeated_member("name");
        name = scan_.at(m.value) == '"' ? key_of({m.value, scan_.skip_value(m.value), 0}) : "";
    });
    return name.value_or("");
}

/// A record is named by the key nearest to its graph, not counting the graph's own key in an object
/// with other members. Where there are keys further out, a generic one gives way to them.
void json_record_parser::name_by_keys(json_record const& found, record& r) {
    auto const& levels = found.levels;
    std::size_t const nearest = levels.size() - (levels.back().has_other_members ? 1 : 0);
    auto const key_at = [&](std::size_t i) {
        return i == 0 ? found.key : key_of(levels[i - 1].member);
    };
    bool const has_outer_members = found.bare_levels() + 1 < levels.size();
    r.name = has_outer_members || found.is_rare ? "" : key_at(nearest);
    for (std::size_t i = nearest + 1; i-- > 0;) {
        if (std::string key = key_at(i); !key.empty() && !is_generic(key)) {
            r.name = std::move(key);
            break;
        }
    }
    if (has_outer_members && r.name.find_first_of("0123456789") == std::string::npos)
        if (std::string name = own_name(levels[found.bare_levels()].object); !name.empty())
            r.name = std::move(name);
}

/// A record's own name comes before the key that it stands under, which is kept as a field.
void json_record_parser::take_name(std::string const& name, record& r) const {
    if (name.empty() || name == r.name)
        return;
    if (!r.name.empty() && in_.options().fields != kept_fields::none)
        append_json_string(r.fields += R"(,"_key":)", r.name);
    r.name = name;
}

json_context json_record_parser::context_of(json_record const& found, std::string& key) {
    json_context context = context_;
    context.is_one_of_several = !found.key.empty();
    if (found.levels.empty())
        return context;
    context.key = key = key_of(found.levels.back().member);
    if (key == "elements")
        scan_.for_each_member(found.levels.back().object, [&](json_scanner::member const& m) {
            if (scan_.key_of(m) == "directed")
                context.directed = scan_.at(m.value) != 'f';
        });
    return context;
}

/// In {"t1": {"arch": null}, "t2": {"arch": GRAPH}}, t1 is more likely a record than a field of
/// t2's.
void json_record_parser::warn_of_broken_siblings(json_record const& found) {
    for (std::size_t i = 0; i + 1 < found.levels.size(); ++i) {
        scan_.for_each_member(found.levels[i].object, [&](json_scanner::member const& sibling) {
            if (sibling.key != found.levels[i].member.key && scan_.at(sibling.value) == '{')
                scan_.for_each_member(sibling.value, [&](json_scanner::member const& m) {
                    if (scan_.key_of(m) == scan_.key_of(found.levels[i + 1].member))
                        in_.warn("the member " + repr(key_of(sibling)) +
                                     " holds no graph; it and any others like it are only fields",
                                 "sibling");
                });
        });
    }
}

format json_record_parser::parse(json_record const& found, record& r) {
    r.name = found.key;
    parsed_graph parsed{format::nb201};
    std::size_t const graph = found.graph();
    json_value whole;
    if (graph != 0 || found.key_is_the_graph)
        whole = parse_json(whole_parser_, 0, found.end); // All of the record has to be JSON.
    if (found.key_is_the_graph) {
        parsed.read_as =
            architecture_format_of(found.key, in_.options().from).value_or(format::nb201);
        row_of(parsed.read_as).parse_spelled(found.key, in_, r);
    } else {
        if (!found.levels.empty())
            name_by_keys(found, r);
        if (!found.levels.empty() && found.levels.back().has_other_members)
            take_name(own_name(found.levels.back().object), r);
        if (path().empty())
            warn_of_broken_siblings(found);
        std::string key;
        json_context context = context_of(found, key);
        list_what_is_beside(found, whole, context);
        json_value const value =
            parse_json(parser_, graph, graph == 0 ? found.end : scan_.skip_value(graph));
        if (auto const name = value.is_object() ? member(value, "name") : std::nullopt;
            name && name->is_string())
            take_name(std::string(std::string_view(*name)), r);
        parsed = parse_json_graph(value, std::move(context), in_, r);
    }
    if (in_.options().fields != kept_fields::none)
        keep_fields(found, parsed, r);
    parser_.settle_surrogates(r);
    return parsed.read_as;
}

template <class IsUsed>
void json_record_parser::keep_members(std::size_t object, field_list& fields, IsUsed is_used) {
    scan_.for_each_member(object, [&](json_scanner::member const& m) {
        std::string_view const value = scan_.between(m.value, scan_.skip_value(m.value));
        if (!is_used(m, scan_.key_of(m), value)) {
            minified_.clear();
            append_minified(minified_, value);
            fields.add(scan_.key_of(m), minified_);
        }
    });
}

void json_record_parser::keep_fields(json_record const& found, parsed_graph const& parsed,
                                     record& r) {
    field_list fields(r, in_.options());
    bool const all = in_.options().fields == kept_fields::all;
    auto const is_name = [](auto key, auto value) {
        return key == "name" && value.starts_with('"');
    };
    format const f = parsed.read_as;
    if (found.row_item != 0 || (found.key_is_the_graph && scan_.at(0) != '{')) {
        minified_.clear();
        append_minified(minified_, scan_.between(0, found.end));
        return fields.add(found.key_is_the_graph ? "value" : "row", minified_);
    }
    if (scan_.at(found.graph()) == '{' && (f != format::adjacency || !parsed.members.empty()))
        keep_members(found.graph(), fields, [&](auto const&, auto key, auto value) {
            return is_among(key, parsed.members) || is_name(key, value) ||
                   (f == format::node_link && key == "graph" && value.size() == 2);
        });

    // The members of each object around the graph become fields. The outermost also keeps the way
    // in.
    auto const& levels = found.levels;
    std::size_t const outermost = found.bare_levels();
    for (std::size_t i = levels.size(); i-- > std::min(outermost, levels.size() - 1);) {
        bool const is_last = i + 1 == levels.size();
        bool const keeps_the_way =
            all && (is_last ? scan_.at(found.graph()) == '"' &&
                                  (i <= outermost || levels[i].has_other_members)
                            : i == outermost);
        keep_members(levels[i].object, fields, [&](auto const& m, auto key, auto value) {
            if (m.key == levels[i].member.key)
                return !keeps_the_way;
            return is_name(key, value) && (is_last || value.substr(1, value.size() - 2) == r.name);
        });
    }
}

} // namespace igh::io::detail
