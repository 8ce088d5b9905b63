#include "attributes.hpp"

#include "json.hpp"
#include "parser.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

class attribute_setter {
public:
    /// `name` is null for an edge.
    attribute_setter(attribute_table& table, std::size_t item, std::string const* name)
        : table_(table), item_(item), name_(name) {}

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

private:
    /// A member that only repeats the vertex's name says nothing more.
    void set_own(std::string_view key, json_value value) {
        auto& column = table_[name_ != nullptr && key == "id" ? "@id" : key];
        if (name_ == nullptr || column.is_stored ||
            (key != "name" && key != "value" && key != "shared_name") ||
            plain_text(any_color(value)) != *name_)
            set(column, value);
    }

    void set(attribute_table::column& column, json_value value) {
        if (column.is_stored && std::ranges::count(given_, &column) != 0)
            column.fault = std::make_exception_ptr(repeated_member(column.name));
        else if (column.is_stored)
            given_.push_back(&column);
        if (column.is_stored || !value.is_object())
            table_.set(column, item_, [&] { return attribute_value{any_color(value)}; });
        if (value.is_object() && table_.enters(column))
            for (auto const field : simdjson::dom::object(value))
                if (std::string const path = column.name + '.' + std::string(field.key);
                    !is_among(path, taken_))
                    set(table_.nested(path), field.value);
    }

    attribute_table& table_;
    std::size_t item_;
    std::string const* name_;
    name_list taken_;
    std::vector<attribute_table::column const*> given_;
};

} // namespace

void set_vertex_attributes(attributed_graph& g, vertex_id v, simdjson::dom::object object,
                           name_list taken, std::string_view box) {
    attribute_setter(g.vertices, v, &g.names[v]).set_all(object, taken, box);
}

void set_edge_attributes(attributed_graph& g, std::size_t edge, simdjson::dom::object object,
                         name_list taken, std::string_view box) {
    attribute_setter(g.edges, edge, nullptr).set_all(object, taken, box);
}

void set_edge_attributes(attributed_graph& g, std::size_t edge, std::string_view dict) {
    thread_local json_parser parser;
    set_edge_attributes(g, edge, parser.parse_printed(dict), {});
}

} // namespace igh::io::detail
