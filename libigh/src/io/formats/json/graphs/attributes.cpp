#include "attributes.hpp"

#include "io/formats/json/json.hpp"
#include "io/formats/json/syntax/parser.hpp"

namespace igh::io::detail {
namespace {

class attribute_setter {
public:
    attribute_setter(attribute_table& table, std::size_t item, bool is_a_vertex)
        : table_(table), item_(item), is_a_vertex_(is_a_vertex) {}

    void set_all(simdjson::dom::object object, name_list taken, std::string_view box) {
        taken_ = taken;
        for (auto const field : object) {
            if (box.empty() || field.key != box || !field.value.is_object()) {
                if (field.key.empty() || !is_among(field.key, taken))
                    set_own(field.key, field.value);
                continue;
            }
            for (auto const inner : simdjson::dom::object(field.value)) {
                if (std::string const path = std::string(box) + '.' + std::string(inner.key);
                    table_.is_chosen(path))
                    set(table_.nested(path), inner.value);
                else if (!is_among(inner.key, taken))
                    set_own(inner.key, inner.value);
            }
        }
    }

    void set_own(std::string_view key, json_value value) {
        set(table_[is_a_vertex_ && key == "id" ? "@id" : key], value);
    }

private:
    void set(attribute_table::column& column, json_value value) {
        if (column.is_whole || !value.is_object())
            table_.set(column, item_, [&] {
                color found = any_color(value, !column.is_whole);
                if (auto const& before = table_.value(column, item_);
                    !before.empty() && before.meaning != found)
                    column.fault = std::make_exception_ptr(repeated_member(column.name));
                return attribute_value{std::move(found)};
            });
        if (value.is_object() && table_.enters(column))
            for (auto const field : simdjson::dom::object(value))
                if (std::string const path = column.name + '.' + std::string(field.key);
                    !is_among(path, taken_))
                    set(table_.nested(path), field.value);
    }

    attribute_table& table_;
    std::size_t item_;
    bool is_a_vertex_;
    name_list taken_;
};

} // namespace

void set_vertex_attributes(attributed_graph& g, vertex_id v, simdjson::dom::object object,
                           name_list taken, std::string_view box) {
    attribute_setter(g.vertices, v, true).set_all(object, taken, box);
}

void set_vertex_attribute(attributed_graph& g, vertex_id v, std::string_view name,
                          json_value value) {
    attribute_setter(g.vertices, v, true).set_own(name, value);
}

void set_edge_attributes(attributed_graph& g, std::size_t edge, simdjson::dom::object object,
                         name_list taken, std::string_view box) {
    attribute_setter(g.edges, edge, false).set_all(object, taken, box);
}

void set_edge_attributes(attributed_graph& g, std::size_t edge, std::string_view dict) {
    thread_local json_parser parser;
    set_edge_attributes(g, edge, parser.parse_printed(dict), {});
}

} // namespace igh::io::detail
