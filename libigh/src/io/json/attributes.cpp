#include "attributes.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

class attribute_setter {
public:
    attribute_setter(attribute_table& table, std::size_t item) : table_(table), item_(item) {}

    void set(attribute_table::column& column, json_value value) {
        if (column.is_stored && std::ranges::count(given_, &column) != 0)
            column.fault = std::make_exception_ptr(repeated_member(column.name));
        else if (column.is_stored)
            given_.push_back(&column);
        if (column.is_stored || !value.is_object())
            table_.set(column, item_, [&] { return attribute_value{any_color(value)}; });
        if (value.is_object() && table_.enters(column))
            for (auto const field : simdjson::dom::object(value))
                set(table_.nested(column.name + '.' + std::string(field.key)), field.value);
    }

private:
    attribute_table& table_;
    std::size_t item_;
    std::vector<attribute_table::column const*> given_;
};

} // namespace

void set_attributes(attribute_table& table, std::size_t item, simdjson::dom::object object,
                    std::span<std::string_view const> taken) {
    attribute_setter setter(table, item);
    for (auto const field : object)
        if (std::ranges::count(taken, field.key) == 0)
            setter.set(table[field.key], field.value);
}

} // namespace igh::io::detail
