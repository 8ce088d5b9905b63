#pragma once

#include "graph/dissolve.hpp"
#include "io/attributes/attributed_graph.hpp"
#include "space_check.hpp"

#include <igh/io/read.hpp>
#include <igh/system/string_table.hpp>

#include <set>

namespace igh::io::detail {

// Every reader uses the core's private types, such as attributed_graph.
using namespace igh::detail;

class batch_reader;
class transcript;

/// What reading a graph gave besides its record.
struct findings {
    std::string place; ///< "FILE:LINE: ". Empty unless there are choices.
    std::vector<choice_outcome> choices;
};

/// The state behind a graph_reader, which outlasts a file. It stands between the formats' readers
/// and the caller's handlers: it says each thing once, and decides which graphs are refused.
///
/// A graph that lacks a chosen attribute is fine if another graph has it, and a sign of a
/// misspelled name if none does. So such a graph, and those after it, wait until the attribute
/// shows up.
class intake {
public:
    intake(read_options given, read_handlers handlers);

    read_options options;
    coloring_rules rules;
    trivial_operations trivial;
    space_check spaces;
    std::size_t files_opened = 0;
    std::set<std::string, std::less<>> paths; ///< Of the files that are being read together.
    transcript* copy = nullptr;
    batch_reader* batches = nullptr;  ///< If set, its threads read ahead.
    bool expects_other_files = false; ///< What shows no sign of a graph is then no error.

    /// What the graphs so far have given to report.
    struct notes {
        std::uint64_t formats = 0; // A bit for each.
        std::set<counted_attribute> counted;
        bool has_uncolored = false; ///< Some graph could have had attributes, and none counted.
        std::optional<model_detail> detail;
        std::set<std::string, std::less<>> warnings; ///< Their texts, or their kinds.
        std::set<std::pair<owner, std::string>> attributes_met;
        std::string not_covered; ///< As graph_reader has it.

        /// Whether the graphs behind the other notes would add nothing to these.
        bool includes(notes const& other) const;
    } noted;

    /// Sets the record's `spelling` and `is_repeat`. Only so many texts are remembered.
    void look_up_spelling(std::string_view text, record& r);

    void take(record& r, findings& found);

    /// Refuses the graphs that still wait for an attribute, and hands over the others.
    void stop_waiting();

    /// Throws input_error, unless there is a handler for broken records.
    void refuse(std::string const& message) const;

    /// Each text once, or one of each kind if that is not null. Under `strict` it refuses.
    void warn(std::string const& place, std::string const& text, char const* kind);

    void note_format(format f) { noted.formats |= std::uint64_t{1} << static_cast<unsigned>(f); }
    void note_model(model_detail level);
    std::string sources() const;

    bool has_waiting() const { return !waiting_.empty(); }

    /// Forgets the graphs that wait, which an error may have left behind.
    void start_over() { waiting_.clear(); }

private:
    choice_outcome const* first_unknown(findings const& found) const;
    void hand_over(record& r);

    read_handlers handlers_;
    std::vector<std::pair<record, findings>> waiting_;
    std::size_t waiting_weight_ = 0;
    name_index spellings_;
    std::uint64_t repeats_ = 0;
    std::vector<bool> was_handed_over_; // For each spelling.
};

/// Reads the files as one input. "-" is standard input.
void read_files(intake& to, std::span<std::string const> paths);

} // namespace igh::io::detail
