// DARTS's genotypes. Each of two cells is a list of (operation, source) in which two pairs in a row
// make a node, and a list of the nodes that the output concatenates.

#include "space/described/well_formed.hpp"
#include "spellings.hpp"

#include <array>

namespace igh::detail {
namespace {

constexpr std::array<std::string_view, 4> fields{"normal", "normal_concat", "reduce",
                                                 "reduce_concat"};

[[noreturn]] void refuse_variant(literal const& where, std::string const& what) {
    where.refuse("igh does not know this variant of a genotype: " + what);
}

void refuse_code(literal const& value, std::string const& what) {
    if (value.type == literal::kind::word || value.type == literal::kind::call)
        value.refuse(what + " is " + value.shown() + ", and igh runs no code; write the value out");
}

void add_pair(literal const& pair, std::string const& cell, architecture_builder& built) {
    refuse_code(pair, "an item of " + cell);
    if (pair.type != literal::kind::list || pair.items.size() != 2 ||
        pair.items[0].type != literal::kind::text)
        refuse_variant(pair,
                       cell + " has " +
                           (pair.type == literal::kind::list && pair.items.size() == 3 ? "triples"
                            : pair.type == literal::kind::list && pair.items.size() == 2
                                ? "a pair that starts with " + pair.items[0].shown()
                                : pair.shown()) +
                           " in place of pairs (operation, source)");
    built.add_link(pair.items[1].as_number("a source in " + cell, 0, most_nodes),
                   pair.items[0].as_text("an operation in " + cell));
}

void add_nodes(literal const& edges, std::string const& cell, architecture_builder& built) {
    refuse_code(edges, cell);
    auto const items = edges.as_list(cell);
    // Some programs put the pairs of each node in a list of their own.
    bool const is_nested = std::ranges::all_of(items, [](literal const& node) {
        return node.type == literal::kind::list && !node.items.empty() &&
               node.items[0].type == literal::kind::list;
    });
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (is_nested || i % 2 == 0)
            built.begin_node();
        for (literal const& pair : is_nested ? std::span(items[i].items) : items.subspan(i, 1))
            add_pair(pair, cell, built);
    }
    if (!is_nested && items.size() % 2 != 0)
        refuse_variant(edges, cell + " has an odd number of pairs, where two make a node");
}

std::vector<std::size_t> numbers_in(literal const& value, std::string const& what) {
    bool const is_plain_call = value.type == literal::kind::call &&
                               std::ranges::all_of(value.items, &std::string::empty, &literal::key);
    if (is_plain_call && (value.text == "list" || value.text == "tuple") && value.items.size() == 1)
        return numbers_in(value.items[0], what);
    bool const is_range =
        is_plain_call && value.text == "range" && !value.items.empty() && value.items.size() <= 3;
    if (!is_range) {
        refuse_code(value, what);
        value.as_list(what);
    }
    std::vector<std::size_t> numbers;
    numbers.reserve(value.items.size());
    for (literal const& item : value.items)
        numbers.push_back(item.as_number("a node in " + what,
                                         numbers.size() == 2 && is_range ? 1 : 0, most_nodes));
    if (!is_range)
        return numbers;
    if (numbers.size() == 1)
        numbers.insert(numbers.begin(), 0);
    numbers.push_back(1);
    std::vector<std::size_t> range;
    for (std::size_t v = numbers[0]; v < numbers[1]; v += numbers[2])
        range.push_back(v);
    return range;
}

void append_cell(std::string& out, cell_encoding const& cell, std::string const& name,
                 vocabulary const& words) {
    std::size_t const output = cell.nodes.size() + 1;
    out.append(name) += "=[";
    for (std::size_t target = 2; target <= output; ++target) {
        auto const [op, join] = cell.nodes[target - 2];
        auto const links = links_into(cell, target);
        if (op != no_operation)
            throw input_error("an operation on a node");
        if ((join == join_kind::concat) != (target == output))
            throw input_error("a cell in which the output is not the one concat");
        if (target < output && links.size() != 2)
            throw input_error("a node with other than two edges");
        if (target == output)
            out.append("], ").append(name) += "_concat=[";
        for (auto const& link : links) {
            if ((link.op == no_operation) != (target == output))
                throw input_error(target == output ? "an operation on an edge to the output"
                                                   : "an edge without an operation");
            out += out.back() == '[' ? "" : ", ";
            if (target < output)
                out.append("(").append(repr(words.operations[link.op].name)) += ", ";
            out.append(std::to_string(link.source)) += target < output ? ")" : "";
        }
    }
    out += ']';
}

} // namespace

architecture parse_genotype(literal const& genotype, sameness same) {
    if (genotype.type == literal::kind::list)
        return parse_naslib301(genotype, same);
    if (genotype.type == literal::kind::object && genotype.find("normal_concat") == nullptr &&
        std::ranges::any_of(genotype.items, is_darts_export_key, &literal::key))
        return parse_darts_export(genotype, same);
    if (genotype.type != literal::kind::object &&
        (genotype.type != literal::kind::call || !genotype.text.ends_with("Genotype")))
        genotype.refuse("expected Genotype(...), not " + genotype.shown());
    std::array<literal const*, 4> values{};
    for (std::size_t i = 0; i < genotype.items.size(); ++i) {
        literal const& item = genotype.items[i];
        auto const place =
            item.key.empty()
                ? i
                : static_cast<std::size_t>(std::ranges::find(fields, item.key) - fields.begin());
        if (place >= values.size() || values.at(place) != nullptr)
            refuse_variant(
                item,
                "it has " +
                    (item.key.empty() ? "a field too many" : "the field " + repr(item.key)) +
                    ", and DARTS has normal, normal_concat, reduce and reduce_concat, once each");
        values.at(place) = &item;
    }
    for (std::size_t i = 0; i < values.size(); ++i)
        if (values.at(i) == nullptr)
            refuse_variant(genotype, "it lacks the field " + repr(fields.at(i)));

    architecture_builder built = genotype_builder(same);
    for (std::size_t i = 0; i < values.size(); i += 2) {
        built.begin_cell();
        add_nodes(*values.at(i), std::string(fields.at(i)), built);
        std::size_t const output = built.begin_node(join_kind::concat);
        std::string const what(fields.at(i + 1));
        for (std::size_t const source : numbers_in(*values.at(i + 1), what)) {
            if (source >= output)
                values.at(i + 1)->refuse(what + " has node " + std::to_string(source) +
                                         ", but the cell's last node is " +
                                         std::to_string(output - 1));
            built.add_link(source, {});
        }
    }
    return built.finish();
}

void append_genotype(std::string& out, architecture const& a) {
    vocabulary const& words = *a.words;
    if (words.inputs.size() != 2 || words.cells.size() != 2 || words.cells[0] != "normal" ||
        words.cells[1] != "reduce")
        throw input_error("other than the cells 'normal' and 'reduce', with two inputs each");
    append_cell(out += "Genotype(", a.cells[0], words.cells[0], words);
    append_cell(out += ", ", a.cells[1], words.cells[1], words);
    out += ')';
}

} // namespace igh::detail
