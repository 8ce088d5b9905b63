// The spelling that holds every space. A cell is a list of nodes, and a node is
// {"op": NAME, "in": [GROUP, ...]}. A group lists its edges, each as SOURCE or [SOURCE, NAME].
// Several cells stand in an object, under their names.

#include "space/described/well_formed.hpp"
#include "spellings.hpp"
#include "text/json_spelling.hpp"

namespace igh::detail {
namespace {

void append_node(std::string& out, cell_encoding const& cell, std::size_t i,
                 vocabulary const& words) {
    out += '{';
    if (cell.nodes[i].op != no_operation) {
        spell_json_string(out += R"("op":)", words.operations[cell.nodes[i].op].name);
        out += ',';
    }
    out += R"("in":[[)";
    std::size_t group = 0;
    for (auto const& link : links_into(cell, words.inputs.size() + i)) {
        for (; group < link.group; ++group)
            out += "],[";
        out += out.back() == '[' ? "" : ",";
        if (link.op == no_operation) {
            out += std::to_string(link.source);
        } else {
            spell_json_string(out += '[' + std::to_string(link.source) + ',',
                              words.operations[link.op].name);
            out += ']';
        }
    }
    out += "]]}";
}

operation_id operation_in_json(literal const& value, vocabulary& words) {
    std::string const& name = value.as_text("an operation");
    auto& known = words.operations;
    auto const id =
        static_cast<std::size_t>(std::ranges::find(known, name, &operation::name) - known.begin());
    if (id == no_operation)
        value.refuse("there are too many operations");
    if (id == known.size())
        known.push_back({name, name});
    return static_cast<operation_id>(id);
}

cell_encoding parse_cell(literal const& nodes, search_space const& s, vocabulary& words) {
    cell_encoding cell;
    if (nodes.as_list("a cell in JSON").empty() || nodes.items.size() > most_nodes)
        nodes.refuse("a cell should have from 1 to " + std::to_string(most_nodes) + " nodes");
    for (literal const& node : nodes.items) {
        node.check_keys("a node", {"op", "in"});
        std::size_t const i = cell.nodes.size();
        std::size_t const target = words.inputs.size() + i;
        literal const* const op = node.find("op");
        cell.nodes.push_back({op != nullptr ? operation_in_json(*op, words) : no_operation,
                              i < s.nodes.size() ? s.nodes[i].join : join_kind::sum});
        literal const* const groups = node.find("in");
        for (std::size_t g = 0; groups != nullptr && g < groups->as_list("\"in\"").size(); ++g) {
            for (literal const& pick : groups->items[g].as_list("each group of \"in\"")) {
                bool const has_op = pick.type == literal::kind::list && pick.items.size() == 2;
                std::size_t const source =
                    (has_op ? pick.items[0] : pick)
                        .as_number("a source of node " + std::to_string(target), 0, target - 1);
                cell.links.push_back(
                    {static_cast<std::uint16_t>(target), static_cast<std::uint16_t>(g),
                     static_cast<std::uint16_t>(source),
                     has_op ? operation_in_json(pick.items[1], words) : no_operation});
            }
        }
    }
    return cell;
}

} // namespace

void append_json_spelling(std::string& out, architecture const& a) {
    vocabulary const& words = *a.words;
    for (std::size_t c = 0; c < a.cells.size(); ++c) {
        if (!words.cells.empty()) {
            spell_json_string(out += c == 0 ? '{' : ',', words.cells[c]);
            out += ':';
        }
        for (std::size_t i = 0; i < a.cells[c].nodes.size(); ++i)
            append_node(out += i == 0 ? '[' : ',', a.cells[c], i, words);
        out += ']';
    }
    out += words.cells.empty() ? "" : "}";
}

architecture parse_json_spelling(literal const& value, search_space const& s) {
    vocabulary words{.inputs = s.words->inputs, .cells = s.words->cells};
    std::vector<cell_encoding> cells;
    if (words.cells.empty())
        cells.push_back(parse_cell(value, s, words));
    else
        value.check_keys("an architecture of " + s.name, s.words->cells);
    for (std::string const& name : s.words->cells) {
        if (value.find(name) == nullptr)
            value.refuse("the cell " + repr(name) + " is missing");
        cells.push_back(parse_cell(*value.find(name), s, words));
    }
    return {std::make_shared<vocabulary const>(std::move(words)), std::move(cells)};
}

} // namespace igh::detail
