#pragma once

#include "internal.hpp"
#include "program.hpp"
#include "shared_options.hpp"
#include "stored_keys.hpp"

#include <igh/io/read.hpp>
#include <igh/io/verbatim.hpp>

namespace igh::cli {

using io::detail::record_batch;

/// The files of a command, and the options on how to read them.
class input {
public:
    /// Adds a section of options, which `parse` then fills in.
    /// `space_purpose` starts the help of --space.
    explicit input(
        options& o,
        std::string const& space_purpose =
            "prune and color each graph as this space does, and refuse one that is not in it: ");

    /// For other files, whose format and column are found on their own. The other options are those
    /// of `main`.
    input(input const& main, arguments files);

    /// Standard input if the command line names none. A folder stands for the graph files in it.
    arguments const& files() const;

    bool names_a_folder() const;

    /// In place of those on the command line.
    void name_files(arguments paths) {
        files_ = std::move(paths);
        listed_.clear();
    }

    /// Unless the level of detail is given, refuses a model that has the names of an earlier one's
    /// inputs in other places.
    void check_ends(io::record const& r) {
        if (!settings.detail)
            ends_->check(r);
    }

    /// For a command whose first operand is no file of graphs. Throws input_error if there is none.
    std::string take_first_operand(std::string const& what);
    std::size_t operands() const { return files_.size(); }

    /// The files, and the space file.
    arguments all_files() const;

    space_choice const& space() const { return *space_; }

    /// Records keep their encodings, and their dead vertices in a space of bounds.
    void prepare_for_neighbors();

    io::read_options settings{.keeps_encodings = false};
    io::verbatim_writer* copy = nullptr; ///< If set, it gets the text of the files.

    /// Where warnings go, and with --keep-going the errors.
    std::function<void(std::string const&)> on_warning = warn;
    std::function<void(std::string const&)> on_broken = complain;

    /// `settings`, with the space that the options name.
    io::read_options all_settings() const;

    void read(arguments const& paths, std::function<void(io::record&)> const& take);

    /// One graph from each of two files, or both from one, for the command of this name.
    std::vector<io::record> read_pair(std::string const& command);

    /// Reads all files. `work(batch, thread)` runs in parallel, and then `take(record, value)` for
    /// each graph in input order. What came before a broken record is still taken. A record that is
    /// marked as a repeat gets the value of the first with its spelling. `work` may also get
    /// graphs that are never taken, and two calls with the same `thread` never overlap.
    void read_in_batches(unsigned threads, std::function<void(record_batch&, unsigned)> const& work,
                         std::function<void(io::record&, std::string const&)> const& take);

    /// If set, it sees the values of each batch shortly before they are taken.
    std::function<void(std::span<std::string const>)> preview;

    /// Throws, or with --keep-going reports it and goes on.
    void reject(std::string const& message);

    /// Counts the other input's broken records as this one's.
    void add_failures_of(input const& other) { rejected_ += other.rejected_; }

    bool keeps_going() const { return keep_going_; }

    io::graph_reader const& reader() const { return *reader_; }
    std::string not_covered() const { return reader_ ? reader_->not_covered() : ""; }

    /// Gives the summary, with the formats and colors that were read, and returns the exit status.
    int finish(std::string const& summary) const;

private:
    void read_unchecked(arguments const& paths, std::function<void(io::record&)> const& take,
                        io::detail::batch_reader* batches = nullptr);
    void check_key(io::record const& r, std::string const& key, std::string const& file);
    void deliver(record_batch& batch,
                 std::function<void(io::record&, std::string const&)> const& take);

    arguments files_;
    mutable arguments listed_;
    std::shared_ptr<io::detail::model_ends> ends_ = std::make_shared<io::detail::model_ends>();
    std::shared_ptr<space_choice> space_;
    bool checks_bounds_ = true;
    bool keep_going_ = false;
    std::uint64_t rejected_ = 0;
    std::optional<io::graph_reader> reader_;
    std::function<void(io::record&)> take_;
    key_report keys_;
};

/// Adds --against, which may be repeated.
class files_against {
public:
    files_against(options& o, std::string const& help);

    /// The files, with folders listed. Call it after parsing. In `--against a b c`, b could be
    /// meant for the option or as a file of `queries`, so that is refused.
    arguments checked(arguments const& given, input const& queries) const;

private:
    arguments files_;
};

} // namespace igh::cli
