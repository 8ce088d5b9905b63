#include "side_arrays.hpp"

#include "io/formats.hpp"
#include "io/json/scanner.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

class array_filter {
public:
    array_filter(std::string const& key, std::string_view value, std::span<graph_list const> lists)
        : key_(key), lists_(lists), text_(open_bytes(value)), scan_(text_) {}

    /// Copies the value that starts here, and returns its end.
    std::size_t copy(std::size_t first, std::string& out) {
        char const opening = scan_.at(first);
        std::size_t const end = scan_.skip_value(first);
        if (opening != '[' && opening != '{') {
            out += scan_.between(first, end);
            return end;
        }
        graph_list const* const list = opening == '[' ? list_as_long_as(first) : object_like(first);
        out += opening;
        std::size_t const first_item = scan_.skip_blanks(first + 1);
        std::size_t done = first + 1;
        bool is_empty = true;
        std::size_t at = first;
        for (std::size_t i = 0; scan_.next_item(at, opening == '[' ? ']' : '}', i == 0); ++i) {
            if (list == nullptr) {
                std::size_t const value = opening == '{' ? scan_.member_at(at).value : at;
                at = copy(value, out += scan_.between(done, value));
            } else if (std::size_t const item = std::exchange(
                           at, scan_.skip_value(opening == '{' ? scan_.member_at(at).value : at));
                       list->kept[i]) {
                out += std::exchange(is_empty, false) ? scan_.between(first + 1, first_item)
                                                      : scan_.between(done, item);
                out += scan_.between(item, at);
            }
            done = at;
        }
        out += scan_.between(done, end);
        return end;
    }

    graph_list const* doubted =
        nullptr; ///< A list whose items may have lost others' places by chance.

private:
    graph_list const* object_like(std::size_t object) {
        std::vector<std::string> keys;
        scan_.for_each_member(object, [&](json_scanner::member const& m) {
            keys.emplace_back(scan_.key_of(m));
            return true;
        });
        auto const found = std::ranges::find(lists_, keys, &graph_list::keys);
        return keys.empty() || found == lists_.end() ? nullptr : &*found;
    }

    graph_list const* list_as_long_as(std::size_t array) {
        std::size_t length = 0;
        for (; scan_.next_item(array, ']', length == 0); ++length)
            array = scan_.skip_value(array);
        graph_list const* found = nullptr;
        for (graph_list const& list : lists_) {
            // pandas describes the columns of its "data" in lists that may be as long by chance.
            if (list.kept.size() != length ||
                ((key_ == "columns" || key_ == "schema") && list.key == "data"))
                continue;
            if (found != nullptr && found->kept != list.kept)
                throw input_error("the list in " + repr(key_) + " may belong to the graphs in " +
                                  repr(found->key) + " or to those in " + repr(list.key) +
                                  "; choose the graphs with " + option("column"));
            found = &list;
        }
        if (found != nullptr && !found->is_bare && std::ranges::count(found->kept, false) != 0)
            doubted = found;
        return found;
    }

    std::string const& key_;
    std::span<graph_list const> lists_;
    text_window text_;
    json_scanner scan_;
};

} // namespace

std::string without_omitted(std::string const& key, std::string_view value,
                            std::span<graph_list const> lists,
                            std::function<void(std::string const&)> const& warn) {
    if (std::ranges::all_of(lists, [](graph_list const& list) {
            return std::ranges::count(list.kept, false) == 0;
        }))
        return std::string(value);
    std::string out;
    array_filter filter(key, value, lists);
    filter.copy(0, out);
    if (filter.doubted != nullptr && warn)
        warn("a list in " + repr(key) + " has as many items as " + repr(filter.doubted->key) +
             " has records, so it loses the same places; check that it belongs to them");
    return out;
}

} // namespace igh::io::detail
