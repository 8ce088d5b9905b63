#pragma once

#include "bytes/text_window.hpp"
#include "graph/size_limit.hpp"
#include "intake.hpp"
#include "io/writer/verbatim/transcript.hpp"

namespace igh::io::detail {

/// One file, as a format's reader sees it. It gives the reader the text, takes the graphs, and puts
/// the file and the line before each error and warning.
///
/// A reader that has to guess has three ways out. If every user would mean the same, it reads the
/// file so. If the guess cannot change a graph, it may `warn`. Otherwise it throws input_error with
/// the cause and an option that settles the doubt.
class input_file {
public:
    input_file(intake& to, byte_stream bytes, std::string name)
        : text(std::move(bytes)), intake_(to), name_(std::move(name)), index_(to.files_opened++) {}

    text_window text;
    text_encoding encoding; ///< Of the bytes behind `text`, once that has been looked at.

    read_options const& options() const { return intake_.options; }
    coloring_rules const& rules() const { return intake_.rules; }
    trivial_operations const& trivial() const { return intake_.trivial; }
    space_check& spaces() { return intake_.spaces; }

    std::string const& name() const { return name_; }
    /// Whether this path was given along with the present one, or is the present one.
    bool is_among_the_files(std::string_view path) const { return intake_.paths.contains(path); }

    /// Whether the bytes can be read again from the file of that name. A pipe's cannot.
    bool is_a_plain_file() const;

    /// Null unless a verbatim copy is wanted. A reader that can give one begins the file there, and
    /// adds each record's text before it adds the record here.
    transcript* copy() const { return intake_.copy; }

    /// `parse(record&)` fills a cleared record and returns its format, or throws input_error with
    /// the cause alone. `line` is 0 in a file that has no lines and one graph.
    template <class Parse>
    void add(std::size_t line, Parse parse) {
        begin(line);
        try {
            finish(parse(record_));
        } catch (stream_error const&) {
            throw;
        } catch (not_a_graph const& e) {
            return intake_.expects_other_files ? void() : broken(e.what());
        } catch (input_error const& e) {
            return broken(e.what());
        }
        deliver();
    }

    /// Reads a graph from each line of `next_line`, with `parse(line, *this, record&)`. `kind` is
    /// the same for formats whose lines may be mixed. With a hash after it, a line of a format that
    /// `takes_a_hash` is a row of a table.
    void add_lines(std::string const& kind, format (*parse)(std::string_view, input_file&, record&),
                   bool takes_a_hash = false);

    /// Throws stream_error if the verbatim copy is to get hashes. `where` is such as "in DOT".
    void refuse_to_add_hashes(std::string const& where) const;

    /// Drops text that belongs to no record. A verbatim copy keeps it.
    void pass_over(std::size_t bytes);

    /// The next line that is not blank, trimmed. Comments are passed over with a warning.
    std::optional<std::string_view> next_line();

    /// Drops white space, and comment lines with a warning. Returns false if nothing else is left.
    bool drop_comments();

    /// Makes the present record's graph and vertex names.
    void color(attributed_graph& from, edge_order order = edge_order::as_added);

    /// If the present record's graph has this text, which has been read before, marks the record as
    /// a repeat and gives a format for `parse` to return.
    std::optional<format> as_repeat(std::string_view spelling) {
        intake_.look_up_spelling(spelling, record_);
        return record_.is_repeat ? std::optional(format::none) : std::nullopt;
    }

    /// Gives the present record the colors of an old one. A reader that overwrites them need not
    /// allocate their texts.
    void reuse_colors() { record_.graph.colors.swap(old_colors_); }

    /// How many records have been added, broken ones too.
    std::size_t count() const { return number_; }

    /// The present record is known by its line, as a table's row is.
    void number_by_line() {
        record_.number = line_;
        is_numbered_by_line_ = true;
    }

    /// Marks the present record as a model, and returns how much of it counts.
    model_detail begin_model();

    /// For the summary, of a format that holds others.
    void note_format(format f) { intake_.note_format(f); }

    /// For the line at the start of the window.
    void warn_of_comment();

    /// Points the present record's errors and warnings at another line.
    void move_to(std::size_t line) { line_ = line; }

    /// These are for text that is passed over and cannot change a graph. The first is for the
    /// present record. A run gives each message once, or one of each `kind`.
    void warn(std::string const& message, char const* kind = nullptr);
    void warn_at(std::size_t line, std::string const& message, char const* kind = nullptr);

    /// Refuses the present record, unless `from` names a format. That says that the file is meant
    /// as it stands, and `meaning` tells how it is then read.
    void doubt(std::string const& cause, format f, std::string const& meaning) const;

    /// Refuses the present record for a member that is not read, unless `ignore` names it.
    void doubt_member(std::string_view key, std::string const& cause) const;

private:
    friend class read_ahead;

    void begin(std::size_t line);
    void finish(format f);
    void label_by_number(record& r) const;
    void warn_of_idle_options(format f);
    void deliver();
    void broken(std::string const& cause) const;
    void copy_line(std::size_t length, bool takes_a_hash);
    std::string place() const;

    intake& intake_;
    std::string name_;
    std::size_t index_;
    std::size_t line_ = 1;
    std::size_t previous_line_ = 0;
    std::size_t number_ = 0;
    std::uint64_t last_serial_ = copy() != nullptr ? copy()->records() : 0;
    bool is_numbered_by_line_ = false;
    bool has_final_numbers_ = true; // Those of a piece that is read ahead get an offset later.
    record record_;
    findings found_;
    std::vector<igh::color> old_colors_;
};

} // namespace igh::io::detail
