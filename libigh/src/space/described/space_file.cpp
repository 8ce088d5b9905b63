#include "cell_graph.hpp"
#include "text/literal.hpp"
#include "text/recoder.hpp"
#include "well_formed.hpp"

#include <igh/space/described/search_space.hpp>
#include <igh/space/described/spelling.hpp>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <set>

namespace igh {
namespace {

using detail::literal;
using detail::most_nodes;
using names = std::vector<std::string>;

constexpr std::size_t newest_version = 2;
constexpr std::size_t most_cost = 1'000'000'000'000'000;

std::string quoted_key(literal const& value) {
    return '"' + value.key + '"';
}

/// The place of the value's text among the choices.
std::size_t choice_in(literal const& value, names const& choices) {
    std::string const& text = value.as_text(quoted_key(value));
    auto const found = std::ranges::find(choices, text);
    if (found == choices.end())
        value.refuse(quoted_key(value) + " cannot be " + repr(text) +
                     detail::suggestion(text, choices));
    return static_cast<std::size_t>(found - choices.begin());
}

names distinct_names(literal const& list, bool may_be_empty = false) {
    names found;
    std::set<std::string> seen;
    for (literal const& item : list.as_list(quoted_key(list))) {
        found.push_back(item.as_text("each item of " + quoted_key(list)));
        if (!seen.insert(item.text).second)
            item.refuse(repr(item.text) + " is listed twice in " + quoted_key(list));
    }
    if ((found.empty() && !may_be_empty) || found.size() >= most_nodes)
        list.refuse(quoted_key(list) + " should have from 1 to " + std::to_string(most_nodes - 1) +
                    " names");
    return found;
}

literal const& required(literal const& object, char const* key, char const* example) {
    literal const* const value = object.find(key);
    if (value == nullptr)
        object.refuse(std::string("the key \"") + key + "\" is missing; add one such as \"" + key +
                      "\": " + example);
    return *value;
}

bool says_drop(literal const* value) {
    return value != nullptr && choice_in(*value, {"drop", "keep"}) == 0;
}

class space_reader {
public:
    search_space read(literal const& file, std::optional<sameness> same) {
        // Before the keys, since a later version may have others.
        if (literal const* const version = file.find("version"))
            version_ = version->as_number("the \"version\" of a space file that this igh reads", 1,
                                          newest_version);
        file.check_keys("a space file",
                        {"version", "inputs", "ops", "zero", "identity", "nodes", "same",
                         "max_edges", "empty", "bypass", "cells", "spelling", "limits", "strided"});
        read_terminals(file);
        if (literal const* const lists = file.find("ops"))
            read_operations(*lists);
        mark(file.find("zero"), operation::kind::zero);
        mark(file.find("identity"), operation::kind::identity);
        literal const& nodes = required(file, "nodes", R"([{"in": [{"pick": 1}]}])");
        for (literal const& node : nodes.as_list("\"nodes\""))
            read_node(node);
        if (space_.nodes.empty())
            nodes.refuse("\"nodes\" is empty; its last node is the output");

        if (!same || file.find("same") != nullptr)
            words_.same = static_cast<sameness>(choice_in(
                required(file, "same", R"("wiring" or "dataflow")"), {"wiring", "dataflow"}));
        words_.same = same.value_or(words_.same);
        words_.has_mixed_joins =
            words_.same == sameness::wiring && joins_before_operations().size() > 1;
        words_.drops_bypass = says_drop(file.find("bypass"));
        space_.drops_empty = says_drop(file.find("empty"));
        if (literal const* const limit = file.find("max_edges"))
            space_.max_edges = limit->as_number("\"max_edges\"", 0, 1 << 30);
        if (literal const* const strided = file.find("strided")) {
            require_version_2(*strided, quoted_key(*strided));
            words_.strided = distinct_names(*strided, true);
            for (literal const& cell : strided->items)
                cell_named(cell);
        }
        if (literal const* const limits = file.find("limits")) {
            require_version_2(*limits, quoted_key(*limits));
            for (literal const& limit : limits->as_list("\"limits\""))
                space_.limits.push_back(read_limit(limit));
        }
        literal const* const written_as = file.find("spelling");
        if (written_as != nullptr)
            words_.written_as = static_cast<spelling>(
                choice_in(*written_as, {"json", "nb201", "naslib201", "nni201", "genotype"}));
        space_.words = std::make_shared<vocabulary const>(std::move(words_));
        try {
            check_spelling(space_, space_.words->written_as);
        } catch (input_error const& e) {
            (written_as != nullptr ? *written_as : file).refuse(e.what());
        }
        return std::move(space_);
    }

private:
    /// Of the nodes that have an operation and can have several edges.
    std::set<join_kind> joins_before_operations() const {
        std::set<join_kind> joins;
        for (node_rule const& node : space_.nodes) {
            std::size_t edges = 0;
            for (edge_group const& group : node.groups)
                edges +=
                    group.pick == edge_group::amount::exactly ? group.count : group.sources.size();
            if (edges > 1 && node.ops[0] != no_operation)
                joins.insert(node.join);
        }
        return joins;
    }

    void require_version_2(literal const& value, std::string const& what) const {
        if (version_ < 2)
            value.refuse(what + R"( needs "version": 2)");
    }

    std::size_t cell_named(literal const& name) const {
        auto const found = std::ranges::find(words_.cells, name.as_text("a cell's name"));
        if (found == words_.cells.end())
            name.refuse("the file's \"cells\" has no cell " + repr(name.text) +
                        (words_.cells.empty() ? "" : detail::suggestion(name.text, words_.cells)));
        return static_cast<std::size_t>(found - words_.cells.begin());
    }

    /// Why two encodings of one class can have this operation a different number of times, if so.
    std::string why_it_has_no_cost(operation const& op) const {
        if (op.effect == operation::kind::zero)
            return "it is a zero, and leaves no vertex";
        if (op.effect == operation::kind::identity && words_.same == sameness::dataflow)
            return "it is an identity, and dissolves in a dataflow, though not as wiring";
        return op.name == "sum" || op.name == "concat" ? "a join has the same color; rename it"
                                                       : "";
    }

    cost_limit read_limit(literal const& object) const {
        object.check_keys("a limit", {"cost", "min", "max", "cell"});
        cost_limit limit{std::vector<std::uint64_t>(op_names_.size())};
        literal const& costs = required(object, "cost", R"({"conv": 9})");
        costs.check_keys("\"cost\"", op_names_);
        for (literal const& cost : costs.items) {
            auto const op = static_cast<std::size_t>(std::ranges::find(op_names_, cost.key) -
                                                     op_names_.begin());
            limit.costs[op] = cost.as_number("the cost of " + repr(cost.key), 0, most_cost);
            if (std::string const cause = why_it_has_no_cost(words_.operations[op]);
                limit.costs[op] != 0 && !cause.empty())
                cost.refuse(repr(cost.key) + " can have no cost, since a class does not say how " +
                            "often it has that operation: " + cause);
        }
        literal const* const least = object.find("min");
        if (least != nullptr)
            limit.min = least->as_number("\"min\"", 0, most_cost);
        if (least == nullptr || object.find("max") != nullptr)
            limit.max = required(object, "max", "20").as_number("\"max\"", limit.min, most_cost);
        if (literal const* const cell = object.find("cell"))
            limit.cell = cell_named(*cell);
        return limit;
    }

    void read_terminals(literal const& file) {
        literal const& inputs = required(file, "inputs", R"(["input"])");
        words_.inputs = distinct_names(inputs);
        if (literal const* const cells = file.find("cells"))
            words_.cells = distinct_names(*cells);
        taken_ = {"sum", "concat"};
        for (std::size_t cell = 0; cell < words_.cell_count(); ++cell) {
            taken_.insert(detail::terminal_color("output", words_, cell));
            for (literal const& input : inputs.items)
                if (!taken_.insert(detail::terminal_color(input.text, words_, cell)).second)
                    input.refuse("the input " + repr(input.text) +
                                 " would have the color of another vertex; rename it");
        }
        taken_.erase("sum");
        taken_.erase("concat");
        taken_.insert({input_color, output_color});
    }

    void read_operations(literal const& lists) {
        if (lists.type != literal::kind::object)
            lists.refuse(
                R"("ops" should give each list a name, as in {"all": ["conv", "pool"]}, not be )" +
                lists.shown());
        for (literal const& list : lists.items) {
            distinct_names(list);
            list_names_.push_back(list.key);
            auto& ids = lists_.emplace_back();
            for (literal const& op : list.items) {
                auto const place = std::ranges::find(op_names_, op.text);
                ids.push_back(static_cast<operation_id>(place - op_names_.begin()));
                if (place != op_names_.end())
                    continue;
                if (taken_.contains(detail::cell_color(op.text)))
                    op.refuse("the operation " + repr(op.text) +
                              " would have the color of an input or the output; rename it");
                if (op_names_.size() == 4 * most_nodes)
                    op.refuse("a space may have " + std::to_string(4 * most_nodes) + " operations");
                op_names_.push_back(op.text);
                words_.operations.push_back({op.text, detail::cell_color(op.text)});
            }
        }
    }

    void mark(literal const* list, operation::kind effect) {
        if (list == nullptr)
            return;
        distinct_names(*list, true);
        for (literal const& op : list->items) {
            auto const found = std::ranges::find(words_.operations, op.text, &operation::name);
            if (found == words_.operations.end())
                op.refuse(quoted_key(*list) + " has " + repr(op.text) +
                          ", which is in no list of \"ops\"" +
                          detail::suggestion(op.text, op_names_));
            if (found->effect != operation::kind::plain)
                op.refuse(repr(op.text) + " cannot be both a zero and an identity");
            found->effect = effect;
        }
    }

    std::vector<operation_id> list_named(literal const* value) const {
        if (value == nullptr)
            return {no_operation};
        if (value->type != literal::kind::text)
            value->refuse(quoted_key(*value) +
                          " should be the name of a list in the file's \"ops\", not " +
                          value->shown());
        auto const found = std::ranges::find(list_names_, value->text);
        if (found == list_names_.end())
            value->refuse("the file's \"ops\" has no list " + repr(value->text) +
                          detail::suggestion(value->text, list_names_));
        return lists_[static_cast<std::size_t>(found - list_names_.begin())];
    }

    std::size_t next_number() const { return words_.inputs.size() + space_.nodes.size(); }

    void read_node(literal const& node) {
        node.check_keys("a node", {"times", "op", "join", "in"});
        literal const* const times = node.find("times");
        for (std::size_t left = times != nullptr ? times->as_number("\"times\"", 1, most_nodes) : 1;
             left > 0; --left) {
            if (next_number() == most_nodes)
                node.refuse("a cell may have " + std::to_string(most_nodes) + " inputs and nodes");
            node_rule rule{list_named(node.find("op"))};
            if (literal const* const join = node.find("join"))
                rule.join = static_cast<join_kind>(choice_in(*join, {"sum", "concat"}));
            literal const& groups = required(node, "in", R"([{"from": "previous"}])");
            if (groups.as_list("\"in\"").empty() || groups.items.size() > most_nodes)
                groups.refuse("\"in\" should have from 1 to " + std::to_string(most_nodes) +
                              " groups of edges");
            for (literal const& group : groups.items)
                rule.groups.push_back(read_group(group));
            space_.nodes.push_back(std::move(rule));
        }
    }

    void read_sources(literal const* from, edge_group& group) const {
        std::set<std::size_t> sources;
        if (from != nullptr && from->type == literal::kind::list) {
            for (literal const& source : from->items)
                if (!sources
                         .insert(source.as_number("a source of node " +
                                                      std::to_string(next_number()) +
                                                      ", which has to come before it,",
                                                  0, next_number() - 1))
                         .second)
                    source.refuse("the source " + source.text + " is listed twice");
        } else {
            if (from != nullptr && from->type != literal::kind::text)
                from->refuse(
                    R"("from" should be a word such as "previous", or a list of numbers, not )" +
                    from->shown());
            std::string const word = from != nullptr ? from->text : "earlier";
            if (from != nullptr)
                choice_in(*from, {"earlier", "previous", "inner", "unused", "loose"});
            if (word == "loose")
                require_version_2(*from, R"("loose")");
            group.only_unused = word == "unused" || word == "loose";
            for (std::size_t v = word == "earlier" || word == "loose" ? 0
                                 : word == "previous"                 ? next_number() - 1
                                                                      : words_.inputs.size();
                 v < next_number(); ++v)
                sources.insert(v);
        }
        group.sources.assign(sources.begin(), sources.end());
    }

    edge_group read_group(literal const& object) const {
        object.check_keys("a group of edges", {"from", "pick", "repeat", "ops"});
        edge_group group{.ops = list_named(object.find("ops"))};
        read_sources(object.find("from"), group);
        literal const* const pick = object.find("pick");
        if (pick != nullptr && pick->type == literal::kind::text) {
            group.pick = static_cast<edge_group::amount>(choice_in(*pick, {"all", "any"}));
        } else if (pick != nullptr) {
            group.pick = edge_group::amount::exactly;
            group.count = static_cast<unsigned>(
                pick->as_number(R"("pick", unless it is "all" or "any",)", 0, most_nodes));
        }
        if (literal const* const repeat = object.find("repeat")) {
            group.repeat = repeat->text == "true" || repeat->text == "True";
            if (repeat->type != literal::kind::word ||
                (!group.repeat && repeat->text != "false" && repeat->text != "False"))
                repeat->refuse("\"repeat\" should be true or false, not " + repeat->shown());
            if (group.repeat && group.pick != edge_group::amount::exactly)
                repeat->refuse(R"("repeat" needs a number for "pick", to bound the edges)");
        }
        if (pick != nullptr && group.count > group.sources.size() &&
            (!group.repeat || group.sources.empty()))
            pick->refuse(
                "node " + std::to_string(next_number()) + " cannot pick " +
                std::to_string(group.count) + ", since its number of sources is " +
                std::to_string(group.sources.size()) +
                (group.sources.empty() ? "" : R"(; "repeat": true lets it pick one again)"));
        return group;
    }

    std::size_t version_ = newest_version;
    vocabulary words_;
    search_space space_;
    std::set<color> taken_;
    names op_names_;
    names list_names_;
    std::vector<std::vector<operation_id>> lists_;
};

/// Without a byte-order mark. PowerShell saves the output of `igh spaces NAME` as UTF-16.
std::string as_utf8(std::string_view bytes) {
    if (bytes.size() < 2 || (bytes[0] != 0 && bytes[1] != 0 && !bytes.starts_with("\xff\xfe") &&
                             !bytes.starts_with("\xfe\xff")))
        return std::string(bytes.substr(bytes.starts_with("\xef\xbb\xbf") ? 3 : 0));
    bool const is_big_endian = bytes[0] == 0 || bytes[0] == '\xfe';
    std::string text;
    if (!detail::recoder(is_big_endian ? "utf-16be" : "utf-16le", "utf-8")(bytes, text))
        text += '\xff'; // The parser refuses that, with its place.
    return text.starts_with("\xef\xbb\xbf") ? text.substr(3) : text;
}

std::string line_and_column(std::string_view before) {
    std::size_t line = 1;
    std::size_t column = 1;
    for (std::size_t i = 0; i < before.size(); ++i) {
        if (before[i] == '\n' || (before[i] == '\r' && !before.substr(i).starts_with("\r\n"))) {
            ++line;
            column = 1;
        } else if ((before[i] & 0xc0) != 0x80) {
            ++column;
        }
    }
    return std::to_string(line) + ':' + std::to_string(column);
}

} // namespace

search_space parse_space(std::string_view text, std::string const& name,
                         std::optional<sameness> same) {
    std::string const decoded = as_utf8(text);
    try {
        search_space s = space_reader().read(detail::parse_literal(decoded), same);
        s.name = name;
        return s;
    } catch (detail::literal_error const& e) {
        throw input_error(name + ':' +
                          line_and_column(std::string_view(decoded).substr(0, e.offset)) + ": " +
                          e.what());
    }
}

search_space load_space(std::string const& name_or_path, std::optional<sameness> same) {
    if (name_or_path.starts_with("{\n") || name_or_path.starts_with("{\""))
        return parse_space(name_or_path, "<dict>", same);
    names known;
    for (auto const& [name, text] : presets()) {
        if (name == name_or_path)
            return parse_space(text, name_or_path, same);
        known.emplace_back(name);
    }
    std::ifstream file(name_or_path, std::ios::binary);
    if (!file && name_or_path.find_first_of("./") == std::string::npos) {
        known.insert(known.end(), {"cell", "computational", "dag", "graph"});
        throw input_error("there is no space or file " + repr(name_or_path) +
                          detail::suggestion(name_or_path, known));
    }
    std::string text(1 << 22, '\0');
    file.read(text.data(), static_cast<std::streamsize>(text.size()));
    if (!file.eof())
        throw input_error("cannot read the space file " + repr(name_or_path) + ": " +
                          (file ? "it is longer than 4 MiB" : std::strerror(errno)));
    text.resize(static_cast<std::size_t>(file.gcount()));
    return parse_space(text, name_or_path, same);
}

} // namespace igh
