#include "space/described/cell_graph.hpp"
#include "space/described/well_formed.hpp"
#include "spellings.hpp"

#include <array>

namespace igh {
namespace detail {

architecture_builder::architecture_builder(spelling how, sameness same,
                                           std::vector<std::string> inputs,
                                           std::vector<std::string> cells)
    : words_{
          .inputs = std::move(inputs), .cells = std::move(cells), .same = same, .written_as = how} {
    if (how == spelling::genotype)
        words_.strided = {"reduce"};
}

architecture_builder genotype_builder(sameness same) {
    return {spelling::genotype, same, {"c_k-2", "c_k-1"}, {"normal", "reduce"}};
}

operation operation_named(std::string_view name, spelling how) {
    using enum operation::kind;
    // The hashes of NAS-Bench-201 strings are released, and in them each name is a text.
    return {std::string(name), how == spelling::genotype ? cell_color(name) : name,
            name == "none"           ? zero
            : name == "skip_connect" ? identity
                                     : plain};
}

std::size_t architecture_builder::begin_node(join_kind join) {
    std::size_t const number = words_.inputs.size() + cells_.back().nodes.size();
    if (number > most_nodes)
        throw input_error("a cell may have " + std::to_string(most_nodes) + " nodes");
    cells_.back().nodes.push_back({.join = join});
    return number;
}

void architecture_builder::add_link(std::size_t source, std::string_view op) {
    std::size_t const target = words_.inputs.size() + cells_.back().nodes.size() - 1;
    if (source >= target)
        throw input_error("node " + std::to_string(target) + " reads from node " +
                          std::to_string(source) + ", which is not before it");
    auto& known = words_.operations;
    auto const id =
        static_cast<std::size_t>(std::ranges::find(known, op, &operation::name) - known.begin());
    if (id == no_operation)
        throw input_error("an architecture may have " + std::to_string(id) +
                          " different operations");
    if (id == known.size() && !op.empty())
        known.push_back(operation_named(op, words_.written_as));
    cells_.back().links.push_back({static_cast<std::uint16_t>(target), 0,
                                   static_cast<std::uint16_t>(source),
                                   op.empty() ? no_operation : static_cast<operation_id>(id)});
}

architecture architecture_builder::finish() {
    return {std::make_shared<vocabulary const>(std::move(words_)), std::move(cells_)};
}

} // namespace detail

namespace {

std::vector<std::string> const& spelling_names() {
    static std::vector<std::string> const names{"json",   "nb201",    "naslib201",
                                                "nni201", "genotype", "nb201-index"};
    return names;
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// Whether the test holds for a text in quotes before a colon.
template <class Test>
bool has_key_that(std::string_view text, Test test) {
    for (std::size_t at = 0; (at = text.find(':', at + 1)) != std::string::npos;) {
        std::string_view const before = trimmed(text.substr(0, at));
        if (before.ends_with('"') || before.ends_with('\'')) {
            std::string_view const open = before.substr(0, before.size() - 1);
            if (test(open.substr(open.rfind(before.back()) + 1)))
                return true;
        }
    }
    return false;
}

/// An encoding with the fewest or the most edges, and with operation number `turn` of each list.
cell_encoding extreme_cell(search_space const& s, bool most, std::size_t turn) {
    cell_encoding cell;
    for (node_rule const& node : s.nodes) {
        auto const target = static_cast<std::uint16_t>(s.words->inputs.size() + cell.nodes.size());
        cell.nodes.push_back({node.ops[turn % node.ops.size()], node.join});
        for (std::size_t g = 0; g < node.groups.size(); ++g) {
            edge_group const& group = node.groups[g];
            std::size_t const count = group.pick == edge_group::amount::exactly ? group.count
                                      : group.pick == edge_group::amount::all || most
                                          ? group.sources.size()
                                          : 0;
            for (std::size_t i = 0; i < count; ++i) {
                std::size_t const place = group.repeat ? 0 : i;
                cell.links.push_back(
                    {target, static_cast<std::uint16_t>(g),
                     group.sources[most ? group.sources.size() - 1 - place : place],
                     group.ops[turn % group.ops.size()]});
            }
        }
    }
    return cell;
}

} // namespace

std::string_view name(spelling how) {
    return spelling_names().at(static_cast<std::size_t>(how));
}

spelling spelling_named(std::string_view text) {
    auto const found = std::ranges::find(spelling_names(), text);
    if (found == spelling_names().end())
        throw input_error("there is no spelling " + repr(text) +
                          detail::suggestion(text, spelling_names()));
    return static_cast<spelling>(found - spelling_names().begin());
}

void append_spelled(std::string& out, architecture const& a, spelling how) {
    using namespace detail;
    check_well_formed(a);
    constexpr std::array writers{append_json_spelling, append_nb201,    append_naslib201,
                                 append_nni201,        append_genotype, append_nb201_index};
    std::size_t const before = out.size();
    try {
        writers.at(static_cast<std::size_t>(how))(out, a);
    } catch (input_error const& e) {
        out.resize(before);
        throw input_error(std::string(name(how)) + " cannot hold " + e.what());
    }
}

std::string spelled(architecture const& a, std::optional<spelling> how) {
    std::string text;
    append_spelled(text, a, how.value_or(a.words ? a.words->written_as : spelling::json));
    return text;
}

void check_spelling(search_space const& s, spelling how) {
    if (how == spelling::json)
        return;
    for (std::size_t turn = 0; turn <= s.words->operations.size(); ++turn)
        for (bool const most : {false, true})
            spelled({s.words, std::vector(s.words->cell_count(), extreme_cell(s, most, turn))},
                    how);
}

std::optional<spelling> evident_spelling(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('|'))
        return spelling::nb201;
    std::string_view const callee = text.substr(0, text.find_first_of("([{'\" ,;\t"));
    if ((callee.ends_with("Genotype") && trimmed(text.substr(callee.size())).starts_with('(')) ||
        (text.starts_with('{') &&
         has_key_that(text, [](auto key) { return key == "normal_concat"; })))
        return spelling::genotype;
    if (!text.starts_with('{'))
        return std::nullopt;
    if (has_key_that(text, [](auto key) { return detail::without_nni_scope(key) == "0_1"; }))
        return spelling::nni201;
    return has_key_that(text, detail::is_darts_export_key) ? std::optional(spelling::genotype)
                                                           : std::nullopt;
}

architecture parse_architecture(std::string_view text, spelling how, std::optional<sameness> same) {
    text = trimmed(text);
    switch (how) {
    case spelling::nb201:
        return detail::parse_nb201(text, same.value_or(sameness::dataflow));
    case spelling::naslib201:
        return detail::parse_naslib201(text, same.value_or(sameness::dataflow));
    case spelling::nb201_index:
        return detail::parse_nb201_index(text, same.value_or(sameness::dataflow));
    case spelling::nni201:
        return detail::parse_nni201(detail::parse_literal(text), same.value_or(sameness::dataflow));
    case spelling::genotype:
        return detail::parse_genotype(detail::parse_literal(text), same.value_or(sameness::wiring));
    default:
        throw input_error("an encoding in JSON can be read only with its space");
    }
}

architecture parse_architecture(std::string_view text, search_space const& s,
                                std::optional<spelling> how) {
    if (!how)
        how = evident_spelling(text);
    if (!how) {
        text = trimmed(text);
        bool const has_objects = text.find('{') != std::string::npos;
        how = has_objects ? spelling::json : s.words->written_as;
    }
    return as_member(s, how == spelling::json
                            ? detail::parse_json_spelling(detail::parse_literal(text), s)
                            : parse_architecture(text, *how));
}

} // namespace igh
