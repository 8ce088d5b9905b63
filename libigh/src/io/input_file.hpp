#pragma once

#include "graph/size_limit.hpp"
#include "intake.hpp"
#include "text/text_window.hpp"

namespace igh::io::detail {

/// One file, as a format's reader sees it. It gives the reader the text, takes the graphs, and puts
/// the file and the line before each error and warning.
class input_file {
public:
    input_file(intake& to, byte_stream bytes, std::string name)
        : text(std::move(bytes)), intake_(to), name_(std::move(name)), index_(to.files_opened++) {}

    text_window text;

    read_options const& options() const { return intake_.options; }
    coloring_rules const& rules() const { return intake_.rules; }
    trivial_operations const& trivial() const { return intake_.trivial; }

    /// `parse(record&)` fills a cleared record and returns its format, or throws input_error with
    /// the cause alone.
    template <class Parse>
    void add(std::size_t line, Parse parse) {
        begin(line);
        try {
            finish(parse(record_));
        } catch (stream_error const&) {
            throw;
        } catch (input_error const& e) {
            return broken(e.what());
        }
        deliver();
    }

    /// Reads each line of `next_line` with `parse(line, colored_graph&)`.
    template <class Parse>
    void add_lines(format f, Parse parse) {
        while (auto const line = next_line()) {
            add(text.line_at(), [&](record& r) {
                parse(*line, r.graph);
                return f;
            });
        }
    }

    /// The next line that is not blank, trimmed. Comments are passed over with a warning.
    std::optional<std::string_view> next_line();

    /// Drops white space, and comment lines with a warning. Returns false if nothing else is left.
    bool drop_comments();

    /// Makes the present record's graph and vertex names.
    void color(attributed_graph& from, edge_order order = edge_order::as_added);

    /// Points the present record's errors and warnings at another line.
    void move_to(std::size_t line) { line_ = line; }

    /// A warning about the present record, which is shown if the record is not broken. Of those
    /// with one topic, the first is shown.
    void warn(std::string topic, std::string message) {
        note({std::move(topic), std::move(message)});
    }

    /// The same for something left out that could tell two graphs apart: an error under `strict`.
    void warn_of_loss(std::string topic, std::string message) {
        note({std::move(topic), std::move(message), true});
    }

    /// A warning about text that is no part of a record.
    void warn_at(std::size_t line, std::string topic, std::string message);

private:
    void begin(std::size_t line);
    void finish(format f);
    void deliver();
    void broken(std::string const& cause) const;
    void note(remark r);
    void warn_of_comment();
    std::string place() const;

    intake& intake_;
    std::string name_;
    std::size_t index_;
    std::size_t line_ = 1;
    std::size_t previous_line_ = 0;
    std::size_t number_ = 0;
    record record_;
    findings found_;
};

} // namespace igh::io::detail
