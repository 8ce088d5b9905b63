#include "attribute_table.hpp"

#include "text/option_names.hpp"

#include <algorithm>

namespace igh::detail {

attribute_choice::attribute_choice(std::string text, std::vector<std::string> ignore)
    : whole(std::move(text)), ignored(std::move(ignore)) {
    if (whole == "all")
        whole.clear();
    if (whole.empty() || is_none())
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
    c.is_whole =
        is_chosen(name) || std::ranges::count(usual_attributes, name) != 0 || c.role == styles;
    c.is_stored = choice_.is_made() ? is_chosen(name) || name == "label" || c.role == kind ||
                                          c.role == tail_port || c.role == head_port
                                    : c.role != lays_out;
    if (std::ranges::any_of(choice_.ignored, [&](std::string const& path) {
            return name == path || name.starts_with(path + '.');
        }))
        c = {.name = c.name, .role = attribute_role::identifier};
    stored_columns_ += c.is_stored ? 1 : 0;
    check_size(0);
    return group.emplace(name, std::move(c)).first->second;
}

bool attribute_table::is_chosen(std::string_view name) const {
    return (choice_.is_made() && name == choice_.whole) ||
           std::ranges::count(choice_.names, name) != 0;
}

bool attribute_table::enters(column const& c) const {
    std::string const& name = c.name;
    return !c.is_whole || std::ranges::any_of(choice_.names, [&](std::string const& path) {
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
        check_size(item);
        c.values.resize(item);
        c.values.push_back(id);
    }
}

void attribute_table::check_size(std::size_t items) const {
    if (stored_columns_ > 10'000 || stored_columns_ * items > 1 << 28)
        throw input_error(
            "the graph has more attributes than the limit of 10,000, or of 2^28 values with the "
            "missing ones; choose those that count with " +
            option(owner_ == owner::vertex ? "color_by" : "edge_color_by"));
}

attribute_table::column* attribute_table::find(std::string_view name) {
    for (columns* const group : {&plain_, &nested_})
        if (auto const found = group->find(name); found != group->end() && found->second.is_used)
            return &found->second;
    return nullptr;
}

void attribute_table::settle() {
    for_each_column([&](column& c) {
        c.is_used |= c.fault != nullptr ||
                     std::ranges::any_of(c.values, [](value_id id) { return id != no_value; });
    });
}

} // namespace igh::detail
