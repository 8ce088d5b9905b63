// The spellings of NAS-Bench-201's cells: the benchmark's string and index, NASLib's and NNI's.
// Each node is a sum of edges with an operation each, and the last of these nodes is handed to the
// output.

#include "nb201_entries.hpp"
#include "space/described/well_formed.hpp"
#include "spellings.hpp"
#include "text/json_spelling.hpp"

#include <array>
#include <map>
#include <utility>

namespace igh::detail {
namespace {

using node_pair = std::pair<std::size_t, std::size_t>; // The source and the target.

constexpr std::array<std::string_view, 5> naslib_names{"skip_connect", "none", "nor_conv_3x3",
                                                       "nor_conv_1x1", "avg_pool_3x3"};

/// A rank has a digit in base 5 for each edge, in the order of the string.
constexpr std::array<std::string_view, 5> ranked_names{"none", "skip_connect", "nor_conv_1x1",
                                                       "nor_conv_3x3", "avg_pool_3x3"};

architecture with_output(architecture_builder& built) {
    built.add_link(built.begin_node() - 1, {});
    return built.finish();
}

architecture_builder one_cell(spelling how, sameness same) {
    architecture_builder built(how, same, {"input"});
    built.begin_cell();
    return built;
}

std::optional<node_pair> edge_named(std::string_view key) {
    auto const bar = key.find('_');
    auto const source = node_number(key.substr(0, bar));
    auto const target = bar == std::string::npos ? std::nullopt : node_number(key.substr(bar + 1));
    return source && target ? std::optional(node_pair{*source, *target}) : std::nullopt;
}

/// The number of nodes to write. Throws unless the architecture is of this family.
std::size_t summing_nodes(architecture const& a) {
    if (a.cells.size() != 1 || a.words->inputs.size() != 1)
        throw input_error("more than one cell or input");
    cell_encoding const& cell = a.cells[0];
    std::size_t count = cell.nodes.size();
    if (auto const last = links_into(cell, count);
        count > 1 && last.size() == 1 && last[0].op == no_operation && last[0].source + 1U == count)
        --count;
    for (auto const [op, join] : cell.nodes)
        if (op != no_operation || join != join_kind::sum)
            throw input_error(op != no_operation ? "an operation on a node" : "a concat");
    for (auto const& link : cell.links)
        if (link.target <= count && link.op == no_operation)
            throw input_error("an edge without an operation");
    return count;
}

/// Each pair of nodes with its operation, by source and then target. A missing edge is `none`.
std::map<node_pair, std::string_view> all_pairs(architecture const& a) {
    std::size_t const count = summing_nodes(a);
    std::map<node_pair, std::string_view> ops;
    for (auto const& [target, group, source, op] : a.cells[0].links)
        if (target <= count &&
            !ops.emplace(node_pair{source, target}, a.words->operations[op].name).second)
            throw input_error("two edges between the same nodes");
    for (std::size_t target = 1; target <= count; ++target)
        for (std::size_t source = 0; source < target; ++source)
            ops.emplace(node_pair{source, target}, "none");
    return ops;
}

/// The same for a cell of the benchmark's size, with each operation as its place among the names.
std::map<node_pair, std::size_t> numbered_pairs(architecture const& a,
                                                std::span<std::string_view const> names) {
    auto const ops = all_pairs(a);
    if (ops.size() != 6)
        throw input_error("a cell of another size than NAS-Bench-201's four nodes");
    std::map<node_pair, std::size_t> numbers;
    for (auto const& [ends, name] : ops) {
        auto const found = std::ranges::find(names, name);
        if (found == names.end())
            throw input_error("the operation " + repr(name) + ", which has no number there");
        numbers[ends] = static_cast<std::size_t>(found - names.begin());
    }
    return numbers;
}

bool is_nni_convolution(std::string_view name) {
    return name == "conv_1x1" || name == "conv_3x3";
}

} // namespace

std::string_view without_nni_scope(std::string_view key) {
    key.remove_prefix(key.rfind('/') + 1);
    return key.substr(key.rfind("__") == std::string::npos ? 0 : key.rfind("__") + 2);
}

bool is_nni201_key(std::string_view key) {
    return edge_named(key).has_value();
}

architecture parse_nb201(std::string_view text, sameness same) {
    architecture_builder built = one_cell(spelling::nb201, same);
    for_each_nb201_entry(
        text, [&] { built.begin_node(); },
        [&](std::string_view op, std::size_t source) { built.add_link(source, op); });
    return with_output(built);
}

architecture parse_naslib201(std::string_view text, sameness same) {
    std::vector<std::string_view> ops;
    std::string_view const inside = text.starts_with("array(") ? text.substr(5) : text;
    for (std::size_t i = 0; i < inside.size(); ++i) {
        for (std::string_view const wrapper : {"np.int64", "np.int32"})
            i += inside.substr(i).starts_with(wrapper) && i + wrapper.size() < inside.size()
                     ? wrapper.size()
                     : 0;
        char const c = inside[i];
        if (c >= '0' && c <= '4' && (i == 0 || inside[i - 1] < '0' || inside[i - 1] > '9'))
            ops.push_back(naslib_names.at(static_cast<std::size_t>(c - '0')));
        else if (std::string_view("()[], \t\r\n").find(c) == std::string::npos)
            ops.resize(7);
    }
    auto const count = [&](char c) { return std::ranges::count(text, c); };
    if (ops.size() != 6 || count('(') != count(')') || count('[') != count(']') || count('[') > 1)
        throw input_error("naslib201 is six numbers from 0 to 4, such as (2, 1, 0, 3, 1, 2), not " +
                          repr(text.substr(0, 60)));
    architecture_builder built = one_cell(spelling::naslib201, same);
    constexpr std::array<std::array<std::size_t, 3>, 3> places{{{0}, {1, 3}, {2, 4, 5}}};
    for (auto const& by_source : places)
        for (std::size_t source = 0, target = built.begin_node(); source < target; ++source)
            built.add_link(source, ops[by_source.at(source)]);
    return with_output(built);
}

architecture parse_nb201_index(std::string_view text, sameness same) {
    // pandas writes 7.0 in a column that has a gap.
    auto const index = node_number(text.substr(0, text.size() - (text.ends_with(".0") ? 2 : 0)));
    if (!index || *index >= nb201_cells)
        throw input_error("nb201-index is a whole number from 0 to 15624, not " +
                          repr(text.substr(0, 60)));
    // Its own spelling is the string, which can be recognized wherever it is written.
    architecture_builder built = one_cell(spelling::nb201, same);
    for (std::size_t unit = nb201_cells, rank = nb201_rank_of(*index); unit > 1;)
        for (std::size_t source = 0, target = built.begin_node(); source < target; ++source) {
            unit /= ranked_names.size();
            built.add_link(source, ranked_names.at(rank / unit % ranked_names.size()));
        }
    return with_output(built);
}

architecture parse_nni201(literal const& object, sameness same) {
    if (object.type != literal::kind::object)
        object.refuse(R"(nni201 is an object such as {"0_1": "conv_3x3", ...}, not )" +
                      object.shown());
    std::map<node_pair, std::string> ops;
    std::size_t count = 1;
    auto const scope_of = [](std::string_view key) {
        return key.substr(0, key.size() - without_nni_scope(key).size());
    };
    for (literal const& item : object.items) {
        auto const ends = edge_named(without_nni_scope(item.key));
        if (ends && scope_of(item.key) != scope_of(object.items[0].key))
            item.refuse("the keys " + repr(object.items[0].key) + " and " + repr(item.key) +
                        " have different scopes; give each cell an object of its own");
        if (!ends || ends->first >= ends->second || ops.contains(*ends))
            item.refuse(
                "a key of nni201 names an edge to a later node once, such as \"0_2\", and " +
                repr(item.key) + " does not");
        std::string const& name = item.as_text("the operation on the edge " + item.key);
        ops[*ends] = is_nni_convolution(name) ? "nor_" + name : name;
        count = std::max(count, ends->second);
    }
    architecture_builder built = one_cell(spelling::nni201, same);
    for (std::size_t target = 1; target <= count; ++target) {
        built.begin_node();
        for (std::size_t source = 0; source < target; ++source) {
            auto const found = ops.find({source, target});
            if (found == ops.end())
                object.refuse(
                    "the edge \"" + std::to_string(source) + '_' + std::to_string(target) +
                    "\" is missing; nni201 has an operation or \"none\" for each pair of nodes");
            built.add_link(source, found->second);
        }
    }
    return with_output(built);
}

void append_nb201(std::string& out, architecture const& a) {
    for (std::size_t target = 1, count = summing_nodes(a); target <= count; ++target) {
        auto const given = links_into(a.cells[0], target);
        if (given.empty())
            throw input_error("a node without an edge");
        std::vector<cell_encoding::link> links(given.begin(), given.end());
        std::ranges::stable_sort(links, {}, &cell_encoding::link::source);
        out += target == 1 ? "|" : "+|";
        for (auto const& link : links) {
            std::string const& name = a.words->operations[link.op].name;
            if (name == "+" || std::ranges::any_of(name, [](unsigned char c) {
                    return c < ' ' || c == '|' || c == '~';
                }))
                throw input_error("the name " + repr(name));
            out.append(name).append(1, '~').append(std::to_string(link.source)) += '|';
        }
    }
}

void append_naslib201(std::string& out, architecture const& a) {
    for (char const* glue = "("; auto const& [ends, number] : numbered_pairs(a, naslib_names))
        out.append(std::exchange(glue, ", ")) += std::to_string(number);
    out += ')';
}

void append_nb201_index(std::string& out, architecture const& a) {
    auto const numbers = numbered_pairs(a, ranked_names);
    std::size_t rank = 0;
    for (std::size_t target = 1; target <= 3; ++target)
        for (std::size_t source = 0; source < target; ++source)
            rank = rank * ranked_names.size() + numbers.at({source, target});
    out += std::to_string(nb201_index_of(rank));
}

void append_nni201(std::string& out, architecture const& a) {
    char const* glue = "{\"";
    for (auto [ends, name] : all_pairs(a)) {
        if (is_nni_convolution(name) &&
            (a.words->written_as != spelling::nni201 ||
             std::ranges::count(a.words->operations, "nor_" + std::string(name),
                                &operation::name) != 0))
            throw input_error("the operation " + repr(name) + ", which there means 'nor_" +
                              std::string(name) + '\'');
        if (name.starts_with("nor_") && is_nni_convolution(name.substr(4)))
            name.remove_prefix(4);
        out += std::exchange(glue, ", \"") + std::to_string(ends.first) + '_' +
               std::to_string(ends.second) + "\": ";
        spell_json_string(out, name);
    }
    out += '}';
}

} // namespace igh::detail
