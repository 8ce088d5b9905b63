#pragma once

// Invariants that are programs, in any language.

#include "cli/shared_options.hpp"
#include "internal.hpp"

namespace igh::experiments {

/// The words of a command, as Python's `shlex.split` finds them. Throws input_error if there are
/// none, or if a quote or an escape is left open.
cli::arguments split_command(std::string const& text);

/// The program reads graphs as jsonl and prints a line for each, which is the value. It is run once
/// for each batch, for `limit.time_limit` at most. If a run fails, the other runs are stopped, and
/// every call throws the error of that run.
any_invariant command_invariant(std::string const& command, search_options const& limit);

/// Adds --invariant-command, whose texts go to `take`, and --time-limit.
void add_command_options(cli::options& o, std::function<void(std::string const&)> take,
                         search_options& limit);

void add_tolerance(cli::options& o, std::optional<double>& tolerance);

/// With a tolerance, each value of `f` is read as a list of numbers.
detail::candidate within(std::optional<double> tolerance, any_invariant f);

/// For a program that has not read its standard input, in case something is waiting there.
void warn_of_unread_input();

/// The one invariant that an experiment tries: --invariant or --invariant-command.
class candidate {
public:
    explicit candidate(cli::options& o);

    any_invariant make() const;
    bool is_a_command() const { return command_.has_value(); }

private:
    cli::invariant_choice named_;
    std::optional<std::string> command_;
};

} // namespace igh::experiments
