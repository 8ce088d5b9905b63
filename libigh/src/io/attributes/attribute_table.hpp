#pragma once

#include "role.hpp"
#include "value.hpp"

#include <array>
#include <cstdint>
#include <exception>
#include <map>
#include <vector>

namespace igh::detail {

/// The attributes that a user has chosen to count. By default nothing is chosen.
struct attribute_choice {
    attribute_choice() = default;

    /// "op", "op,kernel", "data.op", "none", or "all", which is the default.
    explicit attribute_choice(std::string text, std::vector<std::string> ignore = {});

    /// An attribute of exactly this name wins over `names`.
    std::string whole;
    /// Empty for "none".
    std::vector<std::string> names;
    /// These never count, nor does what is nested in them.
    std::vector<std::string> ignored;

    bool is_made() const { return !whole.empty(); }
    bool is_none() const { return whole == "none"; }
};

/// Without a choice, a color starts with the first of these that its graph uses: its *head*.
inline constexpr std::array<std::string_view, 3> usual_attributes{"op", "label", "color"};

/// The attributes of a graph's vertices, or those of its edges, which are its items.
///
/// Values are stored only for the attributes that may count. Of any other attribute the table
/// remembers that it is there.
class attribute_table {
public:
    using value_id = std::uint32_t;
    static constexpr value_id no_value = 0;

    struct column {
        std::string name;
        attribute_role role = attribute_role::describes;
        bool is_stored = false;
        /// It may be a color by itself, so a list or an object in it is one value, as it is
        /// written.
        bool is_whole = false;
        bool is_used = false; ///< Some item has a value.
        std::vector<value_id> values{};
        std::exception_ptr fault{}; ///< Thrown if the attribute is counted.

        value_id at(std::size_t item) const {
            return item < values.size() ? values[item] : no_value;
        }
    };

    attribute_table(owner of, attribute_choice const& choice, bool in_dot)
        : owner_(of), choice_(choice), in_dot_(in_dot) {}

    /// Adds the column if it is new. The reference stays valid.
    column& operator[](std::string_view name) { return column_in(plain_, name, false); }
    column& nested(std::string_view path) { return column_in(nested_, path, true); }

    bool is_chosen(std::string_view name) const;

    /// Whether the members of an object under this attribute are nested attributes. They are not if
    /// the object is stored whole, unless one of them is chosen.
    bool enters(column const& c) const;

    /// `read()` gives the attribute_value, and is called only if the value may matter.
    template <class Read>
    void set(column& c, std::size_t item, Read const& read) {
        if (c.is_stored)
            assign(c, item, store(read()));
        else
            c.is_used = true;
    }

    /// For a value that many items share, in a column that is stored.
    value_id store(attribute_value value);
    void assign(column& c, std::size_t item, value_id id);

    /// The empty text where there is none.
    attribute_value const& value(column const& c, std::size_t item) const {
        return values_[c.at(item)];
    }

    /// The column of this name that some item uses, or null. A plain one wins over a nested one.
    column* find(std::string_view name);

    /// In the order of their names.
    template <class Visit>
    void for_each_column(Visit visit) {
        for (columns* const group : {&plain_, &nested_})
            for (auto& entry : *group)
                visit(entry.second);
    }

    /// Call it after the last value is set, since a later value may have cleared an earlier one.
    void settle();

private:
    using columns = std::map<std::string, column, std::less<>>;

    column& column_in(columns& group, std::string_view name, bool nested);

    owner owner_;
    attribute_choice const& choice_;
    bool in_dot_;
    columns plain_;
    columns nested_;
    std::vector<attribute_value> values_{{""}};
    std::size_t stored_columns_ = 0;

    void check_size(std::size_t items) const;
};

} // namespace igh::detail
