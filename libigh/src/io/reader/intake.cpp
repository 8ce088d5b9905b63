#include "intake.hpp"

#include "graph/size_limit.hpp"
#include "io/formats/formats.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

static_assert(max_vertices == vertex_limit && max_edges == edge_limit);

/// In vertices and edges, besides those of the first graph that waits.
constexpr std::size_t most_waiting = 1 << 20;

std::function<std::string(std::string const&)> remover_of(std::string const& pattern) {
    if (pattern.empty())
        return nullptr;
    auto const compiled = std::make_shared<RE2>(pattern, RE2::Quiet);
    if (!compiled->ok())
        throw input_error(option("color_strip") + ": " + repr(pattern) +
                          " is no regular expression: " + compiled->error());
    return [compiled](std::string text) {
        RE2::GlobalReplace(&text, *compiled, "");
        return text;
    };
}

/// "op,kernel". A long list ends in "and 7 more".
std::string listed(std::vector<std::string> const& names) {
    constexpr std::size_t most_named = 20;
    std::string list;
    for (std::size_t i = 0; i < std::min(names.size(), most_named); ++i)
        list.append(i == 0 ? "" : ",") += on_one_line(names[i]);
    return names.size() > most_named
               ? list + " and " + std::to_string(names.size() - most_named) + " more"
               : list;
}

} // namespace

intake::intake(read_options given, read_handlers handlers)
    : options(std::move(given)),
      rules{attribute_choice(options.color_by, options.ignore),
            attribute_choice(options.edge_color_by, options.ignore),
            options.strip ? options.strip : remover_of(options.color_strip)},
      trivial{options.zero, options.identity, !options.keep_dead},
      handlers_(std::move(handlers)) {
    trivial.check();
    if (options.keep_dead && options.prune)
        throw input_error(option("keep_dead") + " turns off the pruning that " + option("prune") +
                          " asks for");
    options.expects_dead_vertices |= options.described_space || options.bounded_space;
}

bool intake::notes::includes(notes const& other) const {
    return (other.formats & ~formats) == 0 && std::ranges::includes(warnings, other.warnings) &&
           std::ranges::includes(counted, other.counted) &&
           (has_uncolored || !other.has_uncolored) &&
           std::ranges::includes(attributes_met, other.attributes_met) &&
           (other.not_covered.empty() || other.not_covered == not_covered);
}

void intake::look_up_spelling(std::string_view text, record& r) {
    constexpr std::size_t longest = 1024;
    bool const is_full = spellings_.size() >= 1 << 16 || spellings_.bytes() >= 1 << 23;
    bool const repeats_are_rare = is_full && repeats_ < spellings_.size() / 8;
    if (!options.marks_repeats || text.size() > longest || repeats_are_rare)
        return;
    auto number = spellings_.find(text);
    repeats_ += number ? 1 : 0;
    if (!number && !is_full) {
        number = spellings_.insert(text).number;
        was_handed_over_.push_back(false);
    }
    r.spelling = number ? *number + 1 : 0;
    r.is_repeat = number && was_handed_over_[*number];
}

choice_outcome const* intake::first_unknown(findings const& found) const {
    for (choice_outcome const& choice : found.choices)
        if (!choice.complaint.empty() && !noted.attributes_met.contains({choice.of, choice.name}))
            return &choice;
    return nullptr;
}

void intake::take(record& r, findings& found) {
    bool met_more = false;
    for (choice_outcome const& choice : found.choices)
        if (choice.complaint.empty())
            met_more |= noted.attributes_met.emplace(choice.of, choice.name).second;
    if (waiting_.empty() && first_unknown(found) == nullptr)
        return hand_over(r);
    waiting_weight_ =
        waiting_.empty() ? 0 : waiting_weight_ + 16 + r.graph.order() + r.graph.edges.size();
    waiting_.emplace_back(std::move(r), std::move(found));
    if (waiting_weight_ > most_waiting ||
        (met_more && std::ranges::none_of(waiting_, [&](auto const& entry) {
             return first_unknown(entry.second) != nullptr;
         })))
        stop_waiting();
}

void intake::stop_waiting() {
    for (auto& [r, found] : std::exchange(waiting_, {})) {
        if (choice_outcome const* const unknown = first_unknown(found))
            refuse(found.place + unknown->complaint);
        else
            hand_over(r);
    }
}

void intake::hand_over(record& r) {
    if (r.spelling != 0)
        was_handed_over_[r.spelling - 1] = true;
    handlers_.graph(r);
}

void intake::refuse(std::string const& message) const {
    if (!handlers_.broken)
        throw input_error(message);
    handlers_.broken(message);
}

void intake::warn(std::string const& place, std::string const& text, char const* kind) {
    if (options.strict)
        refuse(place + text + "; " + option("strict") + " refuses that");
    else if (noted.warnings.emplace(kind != nullptr ? kind : text).second && handlers_.warning)
        handlers_.warning(place + text);
}

void intake::note_model(model_detail level) {
    constexpr std::array added{"attributes, fixed tensors, the shapes of weights, ",
                               "element types, the shapes of inputs, ", "the values of weights, ",
                               "the names of inputs and outputs, and opsets"};
    noted.detail = level;
    std::string left_out;
    for (char const* const part : std::span(added).subspan(static_cast<std::size_t>(level)))
        left_out += part;
    noted.not_covered =
        left_out.empty() ? "" : option("detail", name(level)) + " leaves out " + left_out;
}

std::string intake::sources() const {
    std::string list;
    for (format_row const& row : format_table())
        if ((noted.formats >> static_cast<unsigned>(row.id) & 1) != 0)
            list.append(list.empty() ? "" : ", ") += row.name;
    std::array<std::vector<std::string>, 2> names; // Of the vertices' attributes, and the edges'.
    for (counted_attribute const& each : noted.counted)
        if (auto& own = names[each.of == owner::edge ? 1 : 0];
            std::ranges::count(own, each.name) == 0)
            own.push_back(each.name);
    if (!names[0].empty() || noted.has_uncolored)
        list += names[0].empty() ? "; no colors" : "; colored by " + listed(names[0]);
    if (!names[1].empty())
        list += "; edges by " + listed(names[1]);
    if (noted.detail)
        list.append("; detail ") += name(*noted.detail);
    return list;
}

} // namespace igh::io::detail
