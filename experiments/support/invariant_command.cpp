#include "invariant_command.hpp"

#include "cli/program.hpp"
#include "internal.hpp"

#include <igh/io/write.hpp>

#include <charconv>
#include <cmath>
#include <mutex>
#include <sstream>

namespace igh::experiments {
namespace {

/// Enough that starting an interpreter and importing its libraries costs little for each graph.
constexpr std::size_t graphs_a_run = 16384;

/// Without their ends, which may be those of Windows.
void append_lines(std::string_view text, std::vector<std::string>& lines) {
    while (!text.empty()) {
        std::string_view const line = text.substr(0, text.find('\n'));
        lines.emplace_back(line.ends_with('\r') ? line.substr(0, line.size() - 1) : line);
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
}

/// What the threads share.
class program {
public:
    program(std::string const& command, search_options const& limit)
        : words_(split_command(command)), name_("the command " + repr(command)), limit_(limit) {}

    /// Until one run has gone well there is one at a time, so a broken program complains once.
    void run(std::string const& jsonl, std::size_t count, std::vector<std::string>& values) {
        std::unique_lock alone(first_run_);
        if (is_proven_)
            alone.unlock();
        if (!has_failed_) {
            auto const result = detail::run_child(words_, jsonl,
                                                  {.time_limit = limit_.time_limit,
                                                   .max_lines = count,
                                                   .shares_errors = true,
                                                   .called_off = &has_failed_});
            std::size_t const before = values.size();
            append_lines(result.output, values);
            if (result.outcome == detail::child_outcome::succeeded &&
                values.size() - before == count) {
                is_proven_ = true;
                return;
            }
            std::call_once(first_failure_, [&] {
                failure_ = name_ + ' ' + fault(result, std::span(values).subspan(before), count);
                has_failed_ = true;
            });
        }
        throw error(failure_);
    }

private:
    std::string fault(detail::child_result const& result, std::span<std::string const> lines,
                      std::size_t count) const {
        using enum detail::child_outcome;
        std::string const graphs = cli::counted(count, "graph");
        std::string const progress = cli::counted(lines.size(), "line") + " for " + graphs;
        std::string const rule =
            "; it should print one line for each graph, and anything else to standard error";
        std::ostringstream text;
        switch (result.outcome) {
        case not_started:
            text << "could not be started: " << result.ending
                 << "; its first word should be a program, since no shell runs it";
            break;
        case out_of_time:
            text << "was stopped at the --time-limit of " << limit_.time_limit->count()
                 << " s, after " << progress;
            break;
        case too_many_lines:
            text << "gave too many lines: more than " << count << " for " << graphs
                 << ", of which the first is " << repr(lines[0].substr(0, 60)) << rule;
            break;
        case too_many_bytes:
            text << "gave more than 1 GiB for " << graphs
                 << "; let it print a digest of each value";
            break;
        case succeeded:
            text << "gave too few lines: " << progress << rule;
            break;
        default:
            text << "ended with " << result.ending << ", after " << progress;
        }
        return text.str();
    }

    cli::arguments words_;
    std::string name_;
    search_options limit_;
    std::mutex first_run_;
    std::atomic<bool> is_proven_ = false;
    std::once_flag first_failure_;
    std::string failure_; // Set before has_failed_ is.
    std::atomic<bool> has_failed_ = false;
};

struct program_caller {
    std::string operator()(colored_graph const& g) const {
        std::vector<std::string> values;
        (*this)(std::span(&g, 1), values);
        return values[0];
    }

    template <class Graph>
    void operator()(std::span<Graph const> graphs, std::vector<std::string>& values) const {
        values.clear();
        while (values.size() < graphs.size()) {
            auto const batch = graphs.subspan(
                values.size(), std::min(graphs.size() - values.size(), graphs_a_run));
            std::string jsonl;
            if constexpr (std::same_as<Graph, small_graph>)
                io::append(jsonl, io::format::jsonl, batch, 0);
            else
                for (colored_graph const& g : batch)
                    io::append(jsonl, io::format::jsonl, {.graph = g}, 0);
            shared->run(jsonl, batch.size(), values);
        }
    }

    std::shared_ptr<program> shared;
};

/// Turns lines of numbers into the bytes of doubles.
struct number_reader {
    std::string operator()(colored_graph const& g) { return numbers_in(lines(g)); }

    template <class Graph>
    void operator()(std::span<Graph const> graphs, std::vector<std::string>& values) {
        lines(graphs, values);
        for (std::string& value : values)
            value = numbers_in(value);
    }

    std::string numbers_in(std::string_view line) const {
        constexpr std::string_view separators = " \t,;[]()";
        std::string bytes;
        for (std::size_t at = 0;
             (at = line.find_first_not_of(separators, at)) != std::string::npos;) {
            std::string_view const word = line.substr(at, line.find_first_of(separators, at) - at);
            at += word.size();
            double x = 0;
            auto const [stop, failure] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0),
                                                         word.data() + word.size(), x);
            if (failure != std::errc() || stop != word.data() + word.size() || !std::isfinite(x))
                throw error(
                    "the command " + repr(lines.info().name) + " printed " +
                    repr(word.substr(0, 40)) +
                    ", and with --tolerance a line has finite numbers, with blanks or commas "
                    "between");
            bytes.append(reinterpret_cast<char const*>(&x), sizeof x);
        }
        return bytes;
    }

    any_invariant lines;
};

} // namespace

// By hand, since users' scripts hold commands that were written for shlex.split. Boost's split_unix
// drops the inner quotes of `python3 -c 'print("a")'`, and wordexp expands $1 and *.
cli::arguments split_command(std::string const& text) {
    cli::arguments words;
    bool in_a_word = false;
    char quote = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        char const c = text[i];
        if (quote == 0 && std::string_view(" \t\r\n").find(c) != std::string::npos) {
            in_a_word = false;
            continue;
        }
        if (!std::exchange(in_a_word, true))
            words.emplace_back();
        if (c == '\\' && quote != '\'') {
            if (++i == text.size())
                throw input_error(repr(text) + " ends with a backslash that escapes nothing");
            if (quote != 0 && text[i] != quote && text[i] != c)
                words.back() += c;
            words.back() += text[i];
        } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
            quote = quote == 0 ? c : '\0';
        } else {
            words.back() += c;
        }
    }
    if (quote != 0)
        throw input_error(repr(text) + " lacks the closing " + quote);
    if (words.empty())
        throw input_error("the command is empty; give a program and its arguments");
    return words;
}

any_invariant command_invariant(std::string const& command, search_options const& limit) {
    return any_invariant::from({.name = io::on_one_line(command)},
                               program_caller{std::make_shared<program>(command, limit)},
                               graphs_a_run);
}

void add_command_options(cli::options& o, std::function<void(std::string const&)> take,
                         search_options& limit) {
    o.value("invariant-command", "'PROGRAM ARGS'",
            "try a program that reads graphs as jsonl and prints a line for each; no shell runs it",
            [take = std::move(take)](std::string const& text) {
                split_command(text);
                take(text);
            });
    o.value("time-limit", "SECONDS",
            "give up if one run of that program, on up to " + std::to_string(graphs_a_run) +
                " graphs, or one search by the invariant exact takes longer (default: no limit)",
            [&limit](std::string const& text) { limit.time_limit = cli::parse_seconds(text); });
}

void add_tolerance(cli::options& o, std::optional<double>& tolerance) {
    o.value("tolerance", "X",
            "that program prints floats, and confuses two graphs if none differs by more than X",
            [&tolerance](std::string const& text) {
                double& x = tolerance.emplace(-1);
                char const* const end = text.data() + text.size();
                if (std::from_chars(text.data(), end, x).ptr != end || x < 0 || !std::isfinite(x))
                    throw input_error("expected a number such as 1e-8, not " + repr(text));
            });
}

detail::candidate within(std::optional<double> tolerance, any_invariant f) {
    if (tolerance)
        f = any_invariant::from(f.info(), number_reader{f}, f.batch_size());
    return {std::move(f), tolerance};
}

void warn_of_unread_input() {
    if (cli::has_unread_input())
        cli::warn("standard input has something, and is not read; igh-verify - and igh-adversary - "
                  "take graphs from there");
}

candidate::candidate(cli::options& o) : named_(o, "igh-md5") {
    add_command_options(
        o, [this](std::string const& text) { command_ = text; }, named_.settings.search);
}

any_invariant candidate::make() const {
    if (command_ && named_.is_given())
        throw input_error(
            "--invariant and --invariant-command each choose the invariant; give one");
    return command_ ? command_invariant(*command_, named_.settings.search) : named_.make();
}

} // namespace igh::experiments
