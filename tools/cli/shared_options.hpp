#pragma once

// The options that several programs have, spelled once.

#include "internal.hpp"
#include "options.hpp"

#include <igh/invariant/invariant.hpp>
#include <igh/match/diff.hpp>

#include <optional>
#include <set>

namespace igh::cli {

using igh::detail::any_space;
using igh::detail::simple_graph_bounds;

/// Starts a section. The values in `s` are the defaults.
void add_space(options& o, space& s);

/// The same for a program that also takes a preset or a space file.
class space_choice {
public:
    /// `purpose` starts the help of --space. With one, the section is folded.
    explicit space_choice(options& o, std::string const& purpose = {});

    /// Whether the command line names a space or gives a bound.
    bool is_given() const { return !name_.empty() || !given_bounds_.empty() || connected_; }

    /// Throws input_error if the options do not fit the kind of space, or the method does not.
    any_space& get(method how = method::orderly) const;

    /// The space file, if the space is one.
    arguments files() const { return is_described_ ? arguments{name_} : arguments(); }

    std::optional<sameness> same;

private:
    simple_graph_bounds graph_bounds() const;

    space bounds_;
    std::string name_;
    std::set<unsigned const*> given_bounds_; // Members of `bounds_`.
    bool connected_ = false;
    bool is_described_ = false;
    bool has_own_sameness_; // --same may come without a space.
    mutable std::unique_ptr<any_space> loaded_;
};

/// Throws input_error unless the text is a positive number.
std::chrono::duration<double> parse_seconds(std::string const& text);

void add_threads(options& o, unsigned& threads);
void add_time_limit(options& o, search_options& search);
void add_time_limit(options& o, diff_options& search);

/// --invariant, --rounds and --no-size-limit.
class invariant_choice {
public:
    invariant_choice(options& o, std::string usual, bool may_be_none = false);

    /// Takes the place of the usual one, unless the user has chosen.
    void prefer(std::string const& name) { name_ = is_given_ ? name_ : name; }

    /// As make_invariant takes it: "wl1:4" for --invariant wl1 --rounds 4.
    std::string name() const { return name_ + rounds_; }
    bool is_given() const { return is_given_; }

    /// Throws input_error if --rounds comes with another invariant than wl1.
    any_invariant make() const;

    /// Nothing for "none".
    std::optional<any_invariant> make_unless_none() const;

    invariant_options settings;

private:
    std::string name_;
    std::string rounds_; // Empty, or with its colon.
    bool is_given_ = false;
};

/// An edge with a color becomes a vertex, which changes the meaning of some invariants. Throws
/// limit_error if the named one is among those and `g` has such an edge. Call it unless the user
/// has chosen what colors the edges.
void refuse_edge_colors(std::string_view invariant_name, colored_graph const& g);

} // namespace igh::cli
