// DARTS's cells as other libraries export them. Each becomes the genotype in which every node has
// two edges, and the output concatenates all nodes.
//
//   NASLib         (((SOURCE, OPERATION), ...), (...)), with the operations as numbers
//   NAS-Bench-301  {"...:edge_normal_4": "sep_conv_3x3", "...:inputs_node_normal_3": "0_2", ...}
//   NNI's example  {"normal_n3_p2": "sepconv3x3", "normal_n3_switch": [0, 2], ...}
//   NNI's hub      {"normal/op_3_1": "sep_conv_3x3", "normal/input_3_1": [2], ...}

#include "nb201_entries.hpp"
#include "spellings.hpp"

#include <array>
#include <map>

namespace igh::detail {
namespace {

using std::to_string;

constexpr std::array<std::string_view, 2> cell_names{"normal", "reduce"};
constexpr std::size_t darts_nodes = 4;

/// NASLib and NNI's example number them alike. The second name is the example's.
constexpr std::array<std::pair<std::string_view, std::string_view>, 7> operations{{
    {"max_pool_3x3", "maxpool"},
    {"avg_pool_3x3", "avgpool"},
    {"skip_connect", "skipconnect"},
    {"sep_conv_3x3", "sepconv3x3"},
    {"sep_conv_5x5", "sepconv5x5"},
    {"dil_conv_3x3", "dilconv3x3"},
    {"dil_conv_5x5", "dilconv5x5"},
}};

enum class library { nb301, nni_example, nni_hub };

/// A key is any scope, `before`, a cell's name, and `after`, in which # stands for a number.
struct key_form {
    library of;
    std::string_view before;
    std::string_view after;
};

constexpr std::array<key_form, 6> key_forms{{
    {library::nb301, "edge_", "_#"},
    {library::nb301, "inputs_node_", "_#"},
    {library::nni_example, "", "_n#_p#"},
    {library::nni_example, "", "_n#_switch"},
    {library::nni_hub, "", "/op_#_#"},
    {library::nni_hub, "", "/input_#_#"},
}};

bool fits(std::string_view rest, std::string_view form) {
    for (char const c : form) {
        std::size_t const length = c == '#'
                                       ? std::min(rest.find_first_not_of("0123456789"), rest.size())
                                       : static_cast<std::size_t>(rest.starts_with(c));
        if (length == 0)
            return false;
        rest.remove_prefix(length);
    }
    return rest.empty();
}

/// The library whose key this is, and the key without its scope.
std::optional<std::pair<library, std::string_view>> unscoped(std::string_view key) {
    for (std::string_view const cell : cell_names)
        if (std::size_t const at = key.rfind(cell); at != std::string::npos)
            for (auto const& [of, before, after] : key_forms)
                if (key.substr(0, at).ends_with(before) &&
                    fits(key.substr(at + cell.size()), after))
                    return std::pair(of, key.substr(at - before.size()));
    return std::nullopt;
}

/// What a value chooses from so many candidates: itself, its items, or the places of a mask's
/// trues.
std::vector<literal> chosen_by(literal const& value, std::size_t candidates) {
    auto const is = [](literal const& item, std::initializer_list<std::string_view> words) {
        return item.type == literal::kind::word && std::ranges::count(words, item.text) != 0;
    };
    if (is(value, {"null", "None", "NaN", "nan"}))
        return {};
    if (value.type != literal::kind::list)
        return {value};
    if (value.items.size() != candidates ||
        !std::ranges::all_of(value.items, [&](auto const& item) {
            return is(item, {"true", "True", "false", "False"});
        }))
        return value.items;
    std::vector<literal> places;
    for (std::size_t i = 0; i < candidates; ++i)
        if (is(value.items[i], {"true", "True"}))
            places.push_back(
                {.type = literal::kind::number, .text = to_string(i), .offset = value.offset});
    return places;
}

std::string_view numbered_operation(literal const& value, std::string const& what) {
    return operations.at(value.as_number(what, 0, operations.size() - 1)).first;
}

/// `add_edges(cell, node, built)` adds the edges into one node.
template <class AddEdges>
architecture build(std::size_t nodes, sameness same, AddEdges add_edges) {
    architecture_builder built = genotype_builder(same);
    for (std::size_t cell = 0; cell < cell_names.size(); ++cell) {
        built.begin_cell();
        for (std::size_t i = 0; i < nodes; ++i)
            add_edges(cell, built.begin_node(), built);
        for (std::size_t node = 2, output = built.begin_node(join_kind::concat); node < output;
             ++node)
            built.add_link(node, {});
    }
    return built.finish();
}

class export_reader {
    using enum literal::kind;

public:
    explicit export_reader(literal const& whole) : whole_(whole) {
        for (literal const& item : whole.items) {
            auto const key = unscoped(item.key);
            if (!key)
                continue;
            if (!unread_.empty() && key->first != library_)
                item.refuse("the key " + repr(item.key) + " is of another library than " +
                            repr(unread_.begin()->second->key));
            library_ = key->first;
            if (auto const [other, is_new] = unread_.emplace(key->second, &item); !is_new)
                item.refuse(
                    "the keys " + repr(other->second->key) + " and " + repr(item.key) +
                    " are for the same choice; give each architecture an object of its own");
        }
    }

    architecture run(sameness same) {
        architecture read = build(count_nodes(), same, [&](auto cell, auto node, auto& built) {
            std::string const name(cell_names.at(cell));
            library_ == library::nni_hub ? add_slots(name, node, built)
                                         : add_chosen_edges(name, node, built);
        });
        if (!unread_.empty())
            unread_.begin()->second->refuse("the key " + repr(unread_.begin()->second->key) +
                                            " names no edge of the cells");
        return read;
    }

private:
    std::size_t count_nodes() const {
        if (library_ == library::nb301)
            return darts_nodes;
        auto const has_node = [&](std::size_t node) {
            std::string const start =
                (library_ == library::nni_hub ? "normal/op_" : "normal_n") + to_string(node) + '_';
            auto const next = unread_.lower_bound(start);
            return next != unread_.end() && next->first.starts_with(start);
        };
        std::size_t count = 1;
        while (has_node(count + 2))
            ++count;
        // NNI's NASNet, ENAS and AmoebaNet concatenate the unused of five nodes, and its PNAS all.
        if (library_ == library::nni_hub && count > darts_nodes)
            whole_.refuse("the cells have " + to_string(count) +
                          " nodes, where DARTS has 4, and NNI's keys do not say which of them the "
                          "output concatenates; write a Genotype");
        return count;
    }

    std::vector<literal> take(std::string const& key, std::size_t candidates) {
        auto const entry = unread_.extract(key);
        return entry ? chosen_by(*entry.mapped(), candidates) : std::vector<literal>();
    }

    literal const& only(std::vector<literal> const& chosen, std::string const& key) const {
        if (chosen.size() != 1)
            whole_.refuse(repr(key) + (chosen.empty() ? " is missing or empty"
                                                      : " should hold one choice, not " +
                                                            to_string(chosen.size())));
        return chosen[0];
    }

    void add_slots(std::string const& cell, std::size_t node, architecture_builder& built) {
        for (char const* const slot : {"_0", "_1"}) {
            std::string const input = cell + "/input_" + to_string(node) + slot;
            std::string const op = cell + "/op_" + to_string(node) + slot;
            auto const source = only(take(input, node), input).as_number(repr(input), 0, node - 1);
            built.add_link(source, only(take(op, 0), op).as_text(repr(op)));
        }
    }

    /// NAS-Bench-301 numbers a cell's 14 edges by target, and then by source.
    std::string edge_key(std::string const& cell, std::size_t node, std::size_t source) const {
        return library_ == library::nb301
                   ? "edge_" + cell + '_' + to_string(node * (node - 1) / 2 - 1 + source)
                   : cell + "_n" + to_string(node) + "_p" + to_string(source);
    }

    /// From "0_2", or from a list of numbers or of the edges' keys.
    std::vector<std::size_t> take_sources(std::string const& key, std::string const& cell,
                                          std::size_t node) {
        std::vector<std::size_t> sources;
        for (literal const& item : take(key, node)) {
            if (item.type != text) {
                sources.push_back(item.as_number("a source in " + repr(key), 0, node - 1));
                continue;
            }
            std::string_view numbers = item.text;
            if (std::string const stem = cell + "_n" + to_string(node) + "_p";
                numbers.starts_with(stem))
                numbers.remove_prefix(stem.size());
            for_each_part(numbers, "_", [&](std::string_view part) {
                sources.push_back(node_number(part).value_or(node));
                if (sources.back() >= node)
                    item.refuse(repr(key) + " should name nodes before node " + to_string(node) +
                                ", not " + item.shown());
            });
        }
        return sources;
    }

    /// Where no key names the node's sources, they are those whose edges have an operation.
    void add_chosen_edges(std::string const& cell, std::size_t node, architecture_builder& built) {
        std::string const key = library_ == library::nb301
                                    ? "inputs_node_" + cell + '_' + to_string(node)
                                    : cell + "_n" + to_string(node) + "_switch";
        std::vector<std::size_t> sources = take_sources(key, cell, node);
        bool const is_named = !sources.empty();
        std::vector<std::vector<literal>> ops;
        for (std::size_t source = 0; source < node; ++source) {
            ops.push_back(take(edge_key(cell, node, source), operations.size()));
            if (!is_named && !ops.back().empty())
                sources.push_back(source);
        }
        if (is_named && (sources.size() != 2 || sources[0] == sources[1]))
            whole_.refuse(repr(key) + " should name two different nodes");
        if (sources.size() != 2)
            whole_.refuse("node " + to_string(node) + " of the cell " + repr(cell) +
                          " should have 2 edges, not " + to_string(sources.size()) +
                          "; they are among " + repr(edge_key(cell, node, 0)) + " to " +
                          repr(edge_key(cell, node, node - 1)));
        for (std::size_t const source : sources) {
            std::string const edge = edge_key(cell, node, source);
            built.add_link(source, operation_in(only(ops[source], edge), repr(edge)));
        }
    }

    std::string_view operation_in(literal const& value, std::string const& what) const {
        if (value.type == number && library_ == library::nni_example)
            return numbered_operation(value, what);
        for (auto const& [name, in_the_example] : operations)
            if (value.as_text(what) == in_the_example)
                return name;
        return value.text;
    }

    literal const& whole_;
    library library_ = library::nb301;
    std::map<std::string_view, literal const*> unread_; // By their keys without the scope.
};

} // namespace

bool is_darts_export_key(std::string_view key) {
    return unscoped(key).has_value();
}

architecture parse_darts_export(literal const& object, sameness same) {
    return export_reader(object).run(same);
}

architecture parse_naslib301(literal const& cells, sameness same) {
    auto const has_items = [](literal const& value, std::size_t count, std::string const& what) {
        if (value.type != literal::kind::list || value.items.size() != count)
            value.refuse("in NASLib's tuples, " + what + ", not " + value.shown());
    };
    has_items(cells, 2, "a genotype is two cells");
    return build(darts_nodes, same, [&](std::size_t cell, std::size_t node, auto& built) {
        has_items(cells.items[cell], 2 * darts_nodes, "a cell is 8 pairs");
        for (literal const& pair : std::span(cells.items[cell].items).subspan(2 * node - 4, 2)) {
            has_items(pair, 2, "an edge is a pair (source, operation)");
            auto const source =
                pair.items[0].as_number("a source of node " + to_string(node), 0, node - 1);
            built.add_link(source, numbered_operation(pair.items[1], "an operation"));
        }
    });
}

} // namespace igh::detail
