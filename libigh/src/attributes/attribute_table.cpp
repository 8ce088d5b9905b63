#include "attribute_table.hpp"

#include <algorithm>

namespace igh::detail {

attribute_choice::attribute_choice(std::string text) : whole(std::move(text)) {
    if (whole.empty() || whole == "none")
        return;
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
        end = whole.find(',', first);
        std::string name = whole.substr(first, end - first);
        name.erase(name.find_last_not_of(' ') + 1).erase(0, name.find_first_not_of(' '));
        names.push_back(std::move(name));
    }
}

attribute_table::column& attribute_table::column_in(columns& group, std::string_view name,
                                                    bool nested) {
    if (auto const found = group.find(name); found != group.end())
        return found->second;
    using enum attribute_role;
    column c{std::string(name), role_of(name, nested, owner_, in_dot_)};
    c.is_stored = is_chosen(name) || std::ranges::count(usual_attributes, name) != 0 ||
                  c.role == styles || c.role == direction || c.role == tail_port ||
                  c.role == head_port || c.role == kind || name == "@id";
    return group.emplace(name, std::move(c)).first->second;
}

bool attribute_table::is_chosen(std::string_view name) const {
    return (choice_.is_made() && name == choice_.whole) ||
           std::ranges::count(choice_.names, name) != 0;
}

bool attribute_table::enters(column const& c) const {
    std::string const& name = c.name;
    return !c.is_stored || std::ranges::any_of(choice_.names, [&](std::string const& path) {
        return path.size() > name.size() && path.starts_with(name) && path[name.size()] == '.';
    });
}

attribute_table::value_id attribute_table::store(attribute_value value) {
    if (value.empty())
        return no_value;
    values_.push_back(std::move(value));
    return static_cast<value_id>(values_.size() - 1);
}

void attribute_table::assign(column& c, std::size_t item, value_id id) {
    if (item < c.values.size()) {
        c.values[item] = id;
    } else if (id != no_value) {
        c.values.resize(item);
        c.values.push_back(id);
    }
}

void attribute_table::note(column& c, attribute_value const& value) {
    if (value.empty())
        return;
    c.is_used = true;
    color const& v = value.meaning;
    switch (c.role) {
    case attribute_role::coordinate:
        c.is_telling |= v.is_text() && !color_of_numeral(v.text());
        break;
    case attribute_role::position:
        c.is_telling |= v.is_text() && std::ranges::all_of(v.text(), [](unsigned char letter) {
                            return std::isalpha(letter) != 0 || letter == '_' || letter == '-';
                        });
        break;
    case attribute_role::weight:
        c.is_telling |= v != 1;
        break;
    case attribute_role::key:
        c.is_telling |= v.is_text();
        break;
    default:
        c.is_telling = c.role != attribute_role::lays_out;
    }
}

attribute_table::column* attribute_table::find(std::string_view name) {
    for (columns* const group : {&plain_, &nested_})
        if (auto const found = group->find(name); found != group->end() && found->second.is_used)
            return &found->second;
    return nullptr;
}

void attribute_table::settle() {
    for_each_column([&](column& c) {
        for (std::size_t item = 0; item < c.values.size() && !c.is_telling; ++item)
            note(c, value(c, item));
        c.is_used |= c.fault != nullptr;
    });
}

} // namespace igh::detail
