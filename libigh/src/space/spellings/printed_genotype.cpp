#include "printed_genotype.hpp"

#include "spellings.hpp"

#include <algorithm>

namespace igh::detail {
namespace {

constexpr std::size_t inputs = 2;
constexpr std::size_t most_links = 256;
constexpr std::size_t most_operations = 64;

} // namespace

/// `no_operation` if the vocabulary is full.
operation_id printed_genotypes::number_of(std::string_view op) {
    auto const& known = last.words->operations;
    auto const is_it = [&](operation const& o) { // Most names differ in their first or last letter.
        return o.name.front() == op.front() && o.name.back() == op.back() && o.name == op;
    };
    auto const number =
        static_cast<std::size_t>(std::ranges::find_if(known, is_it) - known.begin());
    if (number == most_operations)
        return no_operation;
    if (number == known.size()) {
        vocabulary more = *last.words;
        more.operations.push_back(operation_named(op, spelling::genotype));
        last.words = std::make_shared<vocabulary const>(std::move(more));
    }
    return static_cast<operation_id>(number);
}

bool printed_genotypes::scan_cell(plain_text_cursor& text, std::string_view name,
                                  cell_encoding& cell) {
    auto& links = cell.links;
    links.clear();
    auto const add_link = [&](std::size_t target, std::uint32_t source, operation_id op) {
        links.push_back(
            {static_cast<std::uint16_t>(target), 0, static_cast<std::uint16_t>(source), op});
        return source < target && links.size() <= most_links;
    };
    auto const take_pair = [&] {
        std::string_view op;
        std::uint32_t source = 0;
        return text.take('(') && text.take_quoted('\'', op) && !op.empty() &&
               text.take_separator(',') && text.take_number(source) && text.take(')') &&
               add_link(inputs + links.size() / 2, source, number_of(op)) &&
               links.back().op != no_operation;
    };
    if (!text.take(name) || !text.take('=') || !text.take_list(take_pair) ||
        links.size() % 2 != 0 || !text.take_separator(',') || !text.take(name) ||
        !text.take("_concat="))
        return false;
    cell.nodes.assign(links.size() / 2 + 1, {});
    cell.nodes.back().join = join_kind::concat;

    std::size_t const output = inputs + links.size() / 2;
    std::uint32_t source = 0;
    if (!text.take("range("))
        return text.take_list(
            [&] { return text.take_number(source) && add_link(output, source, no_operation); });
    std::uint32_t end = 0;
    if (!text.take_number(source) || !text.take_separator(',') || !text.take_number(end) ||
        source >= end)
        return false;
    while (source < end)
        if (!add_link(output, source++, no_operation))
            return false;
    return text.take(')');
}

std::size_t printed_genotypes::scan(std::string_view text, sameness same) {
    plain_text_cursor cursor(text);
    if (!cursor.take("Genotype("))
        return 0;
    if (!last.words || last.words->same != same)
        last.words = genotype_builder(same).finish().words;
    last.cells.resize(2);
    return scan_cell(cursor, "normal", last.cells[0]) && cursor.take_separator(',') &&
                   scan_cell(cursor, "reduce", last.cells[1]) && cursor.take(')')
               ? cursor.offset()
               : 0;
}

} // namespace igh::detail
