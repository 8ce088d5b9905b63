#include "model.hpp"

#include "io/models/model_graph.hpp"
#include "slim.hpp"

namespace igh::io::detail::onnx {
namespace {

constexpr std::int64_t first_ir_version = 3; // It brought the opsets.

std::string_view plain_domain(std::string_view domain) {
    return domain == "ai.onnx" ? "" : domain;
}

/// The bytes of the last field with this number.
std::string_view bytes_under(std::string_view message, protozero::pbf_tag_type tag) {
    std::string_view found;
    for (auto field = fields_of(message); field.next(tag);)
        found = take_bytes(field);
    return found;
}

std::optional<std::int64_t> integer_under(std::string_view message, protozero::pbf_tag_type tag) {
    auto field = fields_of(message);
    return field.next(tag) ? std::optional(take_integer(field)) : std::nullopt;
}

void add_import(std::string_view message, opsets& imports) {
    imports[plain_domain(bytes_under(message, 1))] = integer_under(message, 2).value_or(0);
}

class parser {
public:
    explicit parser(input_file const& in) : in_(in) {}

    attribute parse_attribute(std::string_view message, std::size_t depth) const {
        attribute a;
        std::int64_t seen = 0; // Before IR 2 the kind was not stated.
        for (auto field = fields_of(message); field.next();) {
            using enum attribute::kinds;
            switch (protozero::pbf_tag_type const tag = field.tag()) {
            case 1:
                a.name = take_bytes(field);
                break;
            case 21:
                a.reference = take_bytes(field);
                break;
            case 20:
                a.kind = take_integer(field);
                break;
            case 2:
            case 7:
                take_floats(field, a.numbers);
                seen = tag == 2 ? a_float : floats;
                break;
            case 3:
            case 8:
                take_integers(field, a.integers);
                seen = tag == 3 ? an_int : ints;
                break;
            case 4:
            case 9:
            case 14:
            case 15:
                a.texts.push_back(take_bytes(field));
                seen = tag == 4 ? a_string : tag == 9 ? strings : tag == 14 ? a_type : types;
                break;
            case 5:
            case 10:
            case 22:
            case 23:
                a.constants.emplace_back(take_bytes(field), tag >= 22, in_);
                seen = tag == 5 || tag == 22 ? a_tensor : tensors;
                break;
            case 6:
            case 11:
                parse_graph(take_bytes(field), a.bodies.emplace_back(), depth + 1);
                seen = tag == 6 ? a_graph : graphs;
                break;
            default:
                field.skip();
            }
        }
        a.kind = a.kind != 0 ? a.kind : seen;
        // A writer for proto3 leaves out a value that is 0 or empty.
        a.numbers.resize(a.kind == attribute::a_float && a.numbers.empty() ? 1 : a.numbers.size());
        a.integers.resize(a.kind == attribute::an_int && a.integers.empty() ? 1
                                                                            : a.integers.size());
        a.texts.resize(a.kind == attribute::a_string && a.texts.empty() ? 1 : a.texts.size());
        return a;
    }

    node parse_node(std::string_view message, std::size_t depth) const {
        node n;
        for (auto field = fields_of(message); field.next();) {
            switch (field.tag()) {
            case 1:
                n.inputs.push_back(take_bytes(field));
                break;
            case 2:
                n.outputs.push_back(take_bytes(field));
                break;
            case 3:
                n.name = take_bytes(field);
                break;
            case 4:
                n.op_type = take_bytes(field);
                break;
            case 5:
                n.attributes.push_back(parse_attribute(take_bytes(field), depth));
                break;
            case 7:
                n.domain = plain_domain(take_bytes(field));
                break;
            case 8:
                n.overload = take_bytes(field);
                break;
            default:
                field.skip();
            }
        }
        return n;
    }

    void parse_graph(std::string_view message, graph& g, std::size_t depth) const {
        if (depth > deepest_nesting)
            throw input_error("the graphs are nested deeper than the limit of " +
                              std::to_string(deepest_nesting));
        for (auto field = fields_of(message); field.next();) {
            protozero::pbf_tag_type const tag = field.tag();
            if (tag == 1) {
                g.nodes.push_back(parse_node(take_bytes(field), depth));
            } else if (tag == 5 || tag == 15) {
                g.initializers.emplace_back(take_bytes(field), tag == 15, in_);
            } else if (tag == 11 || tag == 12) {
                std::string_view const info = take_bytes(field);
                (tag == 11 ? g.inputs : g.outputs)
                    .push_back({bytes_under(info, 1), bytes_under(info, 2)});
            } else {
                field.skip();
            }
        }
    }

    void add_function(std::string_view message, model& m) const {
        function f;
        for (auto field = fields_of(message); field.next();) {
            switch (field.tag()) {
            case 4:
                f.body.inputs.push_back({take_bytes(field)});
                break;
            case 5:
                f.body.outputs.push_back({take_bytes(field)});
                break;
            case 7:
                f.body.nodes.push_back(parse_node(take_bytes(field), 0));
                break;
            case 9:
                add_import(take_bytes(field), f.imports);
                break;
            case 11:
                f.defaults.push_back(parse_attribute(take_bytes(field), 0));
                break;
            default:
                field.skip();
            }
        }
        std::array const key{plain_domain(bytes_under(message, 10)), bytes_under(message, 1),
                             bytes_under(message, 13)};
        if (!m.functions.emplace(key, std::move(f)).second)
            throw input_error("the function " + repr(key[1]) + " is defined twice");
    }

private:
    input_file const& in_;
};

} // namespace

model parse_model(std::string_view message, input_file const& in) {
    if (std::int64_t const version = integer_under(message, 1).value_or(0);
        version < first_ir_version)
        throw input_error(
            "the file is no ONNX model of IR version 3 or later: its version reads as " +
            std::to_string(version));
    parser const parse(in);
    model m;
    bool has_a_graph = false;
    for (auto field = fields_of(message); field.next();) {
        has_a_graph |= field.tag() == 7;
        switch (field.tag()) {
        case 7:
            parse.parse_graph(take_bytes(field), m.main, 0);
            break;
        case 8:
            add_import(take_bytes(field), m.imports);
            break;
        case 25:
            parse.add_function(take_bytes(field), m);
            break;
        default:
            field.skip();
        }
    }
    if (!has_a_graph || m.imports.empty())
        throw input_error(std::string("the file is cut short or is no ONNX model: it has no ") +
                          (has_a_graph ? "opset" : "graph"));
    return m;
}

std::string type_printer::operator()(std::string_view type, std::size_t depth) {
    if (depth > deepest_nesting)
        throw input_error("a type is nested deeper than the limit of " +
                          std::to_string(deepest_nesting));
    extents.clear();
    for (auto field = fields_of(type); field.next();) {
        protozero::pbf_tag_type const tag = field.tag();
        std::string_view const inner = take_bytes(field);
        auto const element = [&] {
            return name_of_element_type(integer_under(inner, 1).value_or(0));
        };
        if (tag == 4 || tag == 9)
            return (tag == 4 ? "sequence[" : "optional[") +
                   (*this)(bytes_under(inner, 1), depth + 1) + ']';
        if (tag == 5)
            return "map[" + element() + ',' + (*this)(bytes_under(inner, 2), depth + 1) + ']';
        if (tag == 7)
            return "opaque[" + repr(bytes_under(inner, 1)) + ',' + repr(bytes_under(inner, 2)) +
                   ']';
        if (tag != 1 && tag != 8)
            continue;
        std::vector<std::string> shape;
        for (auto axis = fields_of(bytes_under(inner, 2)); axis.next(1);) {
            std::string_view const dimension = take_bytes(axis);
            if (extents.emplace_back(integer_under(dimension, 1).value_or(-1)) >= 0) {
                shape.push_back(std::to_string(extents.back()));
                continue;
            }
            std::string_view const name = bytes_under(dimension, 2);
            auto const number = static_cast<std::size_t>(
                (name.empty() ? unknown.end() : std::ranges::find(unknown, name)) -
                unknown.begin());
            if (number == unknown.size())
                unknown.push_back(name);
            shape.push_back('?' + std::to_string(number));
        }
        return (tag == 8 ? "sparse:" : "") + element() +
               (fields_of(inner).next(2) ? bracketed(shape, std::identity()) : "");
    }
    return "unknown";
}

} // namespace igh::io::detail::onnx
