#include "intake.hpp"

#include "formats.hpp"
#include "graph/size_limit.hpp"
#include "verbatim/transcript.hpp"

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

} // namespace

intake::intake(read_options given, read_handlers handlers)
    : options(std::move(given)),
      rules{attribute_choice(options.color_by), attribute_choice(options.edge_color_by),
            remover_of(options.color_strip), options.keep_spelling},
      trivial{options.zero, options.identity, !options.keep_dead},
      handlers_(std::move(handlers)) {
    trivial.check();
    if (options.keep_dead && options.prune)
        throw input_error(option("keep_dead") + " turns off the pruning that " + option("prune") +
                          " asks for");
    options.expects_dead_vertices |= options.described_space || options.bounded_space;
}

bool intake::notes::includes(notes const& other) const {
    auto const is_known = [&](auto const& entry) {
        auto const own = topics.find(entry.first);
        return own != topics.end() &&
               std::ranges::includes(own->second.subjects, entry.second.subjects);
    };
    return (other.formats & ~formats) == 0 && std::ranges::all_of(other.topics, is_known) &&
           std::ranges::includes(color_sources, other.color_sources) &&
           std::ranges::includes(attributes_met, other.attributes_met) &&
           (other.not_covered.empty() || other.not_covered == not_covered);
}

void intake::copy_to(transcript& target) {
    copy = &target;
    target.warn_through([warning = handlers_.warning,
                         said = std::set<std::string>()](std::string const& text) mutable {
        if (warning && said.insert(text).second)
            warning(text);
    });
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
        return hand_over(r, found);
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
            hand_over(r, found);
    }
}

void intake::hand_over(record& r, findings const& found) {
    std::string losses;
    for (remark const& loss : found.remarks)
        if (options.strict && loss.is_loss && losses.size() < 2000)
            losses.append(losses.empty() ? "" : ". Also, ") += loss.text;
    if (!losses.empty())
        return refuse(found.place + losses);
    for (remark const& each : found.remarks)
        warn(found.place, each);
    if (r.spelling != 0)
        was_handed_over_[r.spelling - 1] = true;
    handlers_.graph(r);
}

void intake::refuse(std::string const& message) const {
    if (!handlers_.broken)
        throw input_error(message);
    handlers_.broken(message);
}

bool intake::matters(remark const& r) const {
    auto const topic = noted.topics.find(r.topic);
    auto const is_new = [&](std::string const& subject) {
        return !topic->second.subjects.contains(subject);
    };
    return (options.strict && r.is_loss) ||
           (handlers_.warning &&
            (topic == noted.topics.end() || std::ranges::any_of(r.subjects, is_new)));
}

void intake::warn(std::string const& place, remark const& r) {
    if (!handlers_.warning)
        return;
    notes::topic_state& topic = noted.topics[r.topic];
    bool const is_first = topic.subjects.empty();
    std::vector<std::string> fresh;
    std::ranges::copy_if(r.subjects, std::back_inserter(fresh), [&](std::string const& subject) {
        return topic.subjects.insert(subject).second;
    });
    if (is_first)
        handlers_.warning(place + r.text);
    else if (!fresh.empty() && topic.next_warning.empty())
        topic.next_warning = place + r.text;
    else
        topic.others.insert(topic.others.end(), fresh.begin(), fresh.end());
}

void intake::finish() {
    stop_waiting();
    for (auto& [name, topic] : noted.topics) {
        auto const others = std::exchange(topic.others, {});
        if (!topic.next_warning.empty())
            handlers_.warning(std::exchange(topic.next_warning, {}) +
                              (others.empty() ? "" : ". The same goes for " + listed(others)));
    }
}

void intake::note_model(model_detail level, std::string const& also_left_out) {
    constexpr std::array below{
        "attributes, constants, element types, the shapes of inputs and the values of weights",
        "element types, the shapes of inputs and the values of weights", "the values of weights",
        ""};
    note_color_source("detail " + std::string(name(level)));
    std::string const left_out = below.at(static_cast<std::size_t>(level));
    noted.not_covered = option("detail", name(level)) + " leaves out " + left_out +
                        (left_out.empty() ? "" : "; nor does it count ") + also_left_out;
}

std::string intake::sources() const {
    std::string list;
    for (format_row const& row : format_table())
        if ((noted.formats >> static_cast<unsigned>(row.id) & 1) != 0)
            list.append(list.empty() ? "" : ", ") += row.name;
    for (std::string const& source : noted.color_sources)
        list.append(list.empty() ? "" : "; ") += on_one_line(source);
    return list;
}

} // namespace igh::io::detail
