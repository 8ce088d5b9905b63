#include "survey.hpp"

#include "member_names.hpp"

namespace igh::io::detail {
namespace {

using enum json_shape;

constexpr std::size_t lookahead = 1 << 20;

/// A list whose first items are no graphs, such as failed runs, is still a list of graphs. An
/// object with so many graphs is no record with odd fields.
constexpr std::size_t enough = 64;

/// What the members of an object have shown so far.
struct tally {
    std::size_t members = 0;
    std::size_t graphs = 0; // And collections.
    std::size_t pairs = 0;
    std::size_t odd_pairs = 0;
    std::size_t tables = 0; // Lists of lists: pairs, whole or broken.
    std::size_t graph_offset = 0;
    bool has_ops = false;
    bool has_collection = false;

    json_finding verdict(std::size_t length) const {
        bool const has_side_tables = graphs > pairs;
        std::size_t const counted = graphs - (has_side_tables ? odd_pairs : 0);
        if (counted == 0)
            return {.shape = has_ops ? graph : other, .length = length};
        bool const wraps = counted == 1 && members > 1 && tables < members;
        return {wraps ? wrapper : keyed, wraps && !has_collection ? graph_offset : 0,
                has_side_tables, length};
    }
};

} // namespace

json_finding json_survey::look(std::size_t depth) {
    if (depth == 0 && !known_.empty())
        known_ = {};
    if (!known_.empty())
        if (auto const remembered = known_.extract(text_.dropped()))
            return remembered.mapped();
    return look_at(0, depth, false);
}

json_finding json_survey::look_at(std::size_t offset, std::size_t depth, bool to_its_end) {
    json_scanner::check_nesting(depth);
    char const opening = scan_.at(offset);
    if (opening != '[' && opening != '{') {
        if (opening != '"' && !to_its_end)
            return {};
        std::string_view const text = scan_.between(offset, scan_.skip_value(offset));
        bool const is_cell = text.starts_with("\"|") && text.find('~') != std::string::npos;
        return {.shape = is_cell ? graph : other, .length = text.size()};
    }
    json_finding const found = opening == '[' ? look_at_array(offset, depth, to_its_end)
                                              : look_at_object(offset, depth, to_its_end);
    if (found.is_collection() && offset > 0)
        known_[text_.dropped() + offset] = found;
    return found;
}

/// [[[0 starts a pair of a matrix and its operations, and so does [[], [.
bool json_survey::starts_a_pair(std::size_t offset) {
    std::size_t const first = scan_.skip_blanks(offset + 1);
    if (scan_.at(first) != '[')
        return false;
    std::size_t const row = scan_.skip_blanks(first + 1);
    std::size_t const next = scan_.skip_blanks(row + 1);
    return scan_.at(row) == ']'
               ? scan_.at(next) == ','
               : scan_.at(row) == '[' &&
                     std::string_view("[]{").find(scan_.at(next)) == std::string::npos;
}

/// Stops at 4,096.
std::size_t json_survey::count_items(std::size_t offset) {
    std::size_t count = 0;
    for (; count < 4096 && scan_.next_item(offset, ']', count == 0); ++count)
        offset = scan_.skip_value(offset);
    return count;
}

bool json_survey::is_odd_table(std::size_t offset) {
    if (scan_.at(offset) != '[' || scan_.at(scan_.skip_blanks(offset + 1)) != '[')
        return false;
    if (!starts_a_pair(offset) || count_items(offset) != 2)
        return true;
    std::size_t const matrix = scan_.skip_blanks(offset + 1);
    std::size_t const row = scan_.skip_blanks(matrix + 1);
    return scan_.at(row) == '[' &&
           (count_items(matrix) != count_items(row) ||
            scan_.between(matrix, scan_.skip_value(matrix)).find_first_of("23456789\"") !=
                std::string::npos);
}

json_finding json_survey::look_at_array(std::size_t offset, std::size_t depth, bool to_its_end) {
    if (starts_a_pair(offset))
        return {.shape = graph, .length = to_its_end ? scan_.skip_value(offset) - offset : 0};
    json_finding found;
    std::size_t at = offset;
    try {
        for (std::size_t i = 0; scan_.next_item(at, ']', i == 0); ++i) {
            if (found.shape == other && i == enough)
                return {.length = to_its_end ? scan_.skip_value(offset) - offset : 0};
            json_finding const item = look_at(at, depth + 1, to_its_end);
            found.shape = item.shape == other ? found.shape : list;
            if (found.shape == list && (!to_its_end || item.length == 0 || at > lookahead))
                return found;
            at = item.length == 0 ? scan_.skip_value(at) : at + item.length;
        }
    } catch (stream_error const&) {
        throw;
    } catch (input_error const&) {
        if (found.shape != list)
            throw;
        at = scan_.skip_value(offset); // A broken item is reported when its turn comes.
    }
    found.length = at - offset;
    return found;
}

json_finding json_survey::look_at_object(std::size_t offset, std::size_t depth, bool to_its_end) {
    tally seen;
    std::size_t at = offset;
    for (; scan_.next_item(at, '}', seen.members == 0); ++seen.members) {
        json_scanner::member const m = scan_.member_at(at);
        bool const is_list = scan_.at(m.value) == '[';
        char const inside = is_list ? scan_.at(scan_.skip_blanks(m.value + 1)) : ' ';
        std::string_view const key = scan_.key_of(m);
        if (is_list && is_among(key, graph_keys) && seen.graphs < enough &&
            (key != "nodes" || inside == '{' || inside == ']'))
            return {.shape = graph, .length = to_its_end ? scan_.skip_value(offset) - offset : 0};
        seen.has_ops |= is_among(key, matrix_keys) || (is_list && is_among(key, ops_keys));
        seen.tables += inside == '[' ? 1 : 0;

        json_finding const value = look_at(m.value, depth + 1, true);
        bool const is_odd = value.shape == graph && is_list && is_odd_table(m.value);
        seen.graphs += value.shape != other ? 1 : 0;
        seen.pairs += value.shape == graph && is_list ? 1 : 0;
        seen.odd_pairs += is_odd ? 1 : 0;
        seen.has_collection |= value.is_collection();
        if (value.shape == graph && (!is_odd || seen.graph_offset == 0))
            seen.graph_offset = m.value - offset;
        at = m.value + value.length;
        bool const is_long = value.length == 0 || at > lookahead;
        if ((seen.has_collection && is_long) ||
            (seen.graphs >= enough && (is_long || !to_its_end))) {
            ++seen.members;
            return seen.verdict(0);
        }
    }
    return seen.verdict(at - offset);
}

} // namespace igh::io::detail
