#include "side_arrays.hpp"

#include "io/formats/formats.hpp"
#include "io/formats/json/syntax/scanner.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace igh::io::detail {
namespace {

/// People choose short lists and round lengths for many things, such as shapes and epochs. A list
/// that is called `accuracies` or `val_acc` has results, one for each graph.
bool is_beyond_chance(std::string const& path, std::size_t length) {
    static RE2 const results(
        R"((?i)(?:^|[._ -])(?:accs?|accurac(?:y|ies)|scores?|latenc(?:y|ies)|flops)(?:$|[._ -])|^(?:hash|index)$)");
    return (length > 32 && length % 5 != 0 && !std::has_single_bit(length)) ||
           RE2::PartialMatch(path, results);
}

bool is_named(std::string const& path, std::vector<std::string> const& names) {
    return std::ranges::any_of(names, [&](std::string const& name) {
        return path == name || path.starts_with(name + '.');
    });
}

class array_filter {
public:
    array_filter(std::string_view value, std::span<graph_list const> lists,
                 named_lists const& names)
        : lists_(lists), names_(names), text_(open_bytes(value)), scan_(text_) {}

    /// Copies the value that starts here, and returns its end.
    std::size_t copy(std::size_t first, std::string const& path, std::string& out) {
        char const opening = scan_.at(first);
        std::size_t const end = scan_.skip_value(first);
        if ((opening != '[' && opening != '{') || is_named(path, names_.others)) {
            out += scan_.between(first, end);
            return end;
        }
        graph_list const* const list =
            opening == '[' ? list_as_long_as(first, path) : object_like(first);
        out += opening;
        std::size_t const first_item = scan_.skip_blanks(first + 1);
        std::size_t done = first + 1;
        bool is_empty = true;
        std::size_t at = first;
        for (std::size_t i = 0; scan_.next_item(at, opening == '[' ? ']' : '}', i == 0); ++i) {
            if (list == nullptr) {
                std::size_t const value = opening == '{' ? scan_.member_at(at).value : at;
                std::string const inner =
                    opening == '{' ? path + '.' + std::string(scan_.key_of(scan_.member_at(at)))
                                   : path;
                at = copy(value, inner, out += scan_.between(done, value));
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

private:
    graph_list const* object_like(std::size_t object) {
        std::vector<std::string> keys;
        scan_.for_each_member(
            object, [&](json_scanner::member const& m) { keys.emplace_back(scan_.key_of(m)); });
        auto const found = std::ranges::find(lists_, keys, &graph_list::keys);
        return keys.empty() || found == lists_.end() ? nullptr : &*found;
    }

    graph_list const* list_as_long_as(std::size_t array, std::string const& path) {
        std::size_t length = 0;
        for (; scan_.next_item(array, ']', length == 0); ++length)
            array = scan_.skip_value(array);
        graph_list const* found = nullptr;
        for (graph_list const& list : lists_) {
            // pandas describes the columns of its "data" in lists that may be as long by chance.
            if (list.kept.size() != length ||
                ((path == "columns" || path.starts_with("schema")) && list.key == "data"))
                continue;
            if (found != nullptr && found->kept != list.kept)
                throw input_error("the list in " + repr(path) + " may belong to the graphs in " +
                                  repr(found->key) + " or to those in " + repr(list.key) +
                                  "; choose the graphs with " + option("column"));
            found = &list;
        }
        if (found != nullptr && std::ranges::count(found->kept, false) != 0 &&
            !is_named(path, names_.of_the_graphs) && !is_beyond_chance(path, length))
            throw input_error("the list " + repr(path) + " is as long as " + repr(found->key) +
                              ", which may be chance; " +
                              option_with("side_lists", names_.of_the_graphs, path) +
                              " drops its items with their graphs, and " +
                              option_with("ignore", names_.others, path) + " leaves it whole");
        return found;
    }

    std::span<graph_list const> lists_;
    named_lists const& names_;
    text_window text_;
    json_scanner scan_;
};

} // namespace

std::string without_omitted(std::string const& key, std::string_view value,
                            std::span<graph_list const> lists, named_lists const& names) {
    if (std::ranges::all_of(lists, [](graph_list const& list) {
            return std::ranges::count(list.kept, false) == 0;
        }))
        return std::string(value);
    std::string out;
    array_filter(value, lists, names).copy(0, key, out);
    return out;
}

} // namespace igh::io::detail
