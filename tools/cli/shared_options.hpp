#pragma once

// The options that several programs have, spelled once.

#include "architecture/any_space.hpp"
#include "options.hpp"

#include <igh/edit/diff.hpp>
#include <igh/invariant/invariant.hpp>
#include <igh/io/format.hpp>

#include <optional>
#include <set>

namespace igh::cli {

using igh::detail::any_space, igh::detail::member_batch, igh::detail::member_stages;
using igh::detail::simple_graph_bounds;

/// Starts a section. The values in `s` are the defaults.
void add_space(options& o, space& s);

/// The same for a program that also takes a preset or a space file.
class space_choice {
public:
    /// `purpose` starts the help of --space.
    explicit space_choice(options& o, std::string const& purpose = {});

    /// Whether the command line names a space or gives a bound.
    bool is_given() const { return !name_.empty() || !given_bounds_.empty() || connected_; }

    /// Throws input_error if the options do not fit the kind of space, or the method does not.
    any_space& get(method how = method::orderly) const;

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
    explicit invariant_choice(options& o, bool may_be_none = false);

    /// As make_invariant takes it: "wl1:4" for --invariant wl1 --rounds 4.
    std::string name() const { return name_ + rounds_; }
    bool is_given() const { return is_given_; }

    /// Throws input_error if --rounds comes with another invariant than wl1.
    any_invariant make() const;

    /// Nothing for "none".
    std::optional<any_invariant> make_unless_none() const;

    invariant_options settings;

private:
    std::string name_ = "igh-md5";
    std::string rounds_; // Empty, or with its colon.
    bool is_given_ = false;
};

/// Warns if `g` has edge colors, which become vertices, and the named invariant is therefore not
/// the one of the literature. A program warns once at most, whichever threads call this.
void warn_of_edge_colors(std::string_view invariant_name, colored_graph const& g);

/// --to and --output.
struct output_choice {
    /// `same` is the help for --to same, where a command has that.
    explicit output_choice(options& o, std::string const& same = {});

    /// --to if it is given, else what the file's extension suggests, else jsonl, with a warning if
    /// the extension is another format's.
    io::format format(io::format for_json_files = io::format::jsonl) const;

    std::optional<io::format> to;
    bool to_same = false;
    std::string path = "-";
    mutable bool has_warned = false;
};

} // namespace igh::cli
