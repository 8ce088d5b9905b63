#pragma once

// Output files, which hold what their names promise and never replace an input by accident.

#include "options.hpp"

#include <igh/io/format.hpp>
#include <igh/system/output_file.hpp>

namespace igh::cli {

/// The extension that says what a file holds: "csv" of out.csv and of out.CSV.gz. It is empty if
/// the name promises nothing, as out.txt does.
std::string promised_extension(std::string_view path);

/// Whether the two are one regular file. An input "-" is standard input.
bool is_among(std::string const& output, arguments const& inputs);

/// Packed if the name ends in .gz, .bz2, .xz or .zst.
class output : public output_file {
public:
    /// Throws input_error if the file is one of the inputs. With `lines_make_a_list`, several lines
    /// of JSON become one JSON list.
    output(std::string const& path, arguments const& inputs, bool lines_make_a_list = false);
};

/// For a program that writes only JSON lines. Throws input_error if the name promises another
/// format.
output json_lines_output(std::string const& path, arguments const& inputs);

/// --to and --output.
struct output_choice {
    output_choice() = default;

    /// `same` is the help for --to same, where a command has that.
    explicit output_choice(options& o, std::string const& same = {});

    /// --to if it is given, else what the name promises, else jsonl. Throws input_error if igh does
    /// not write what the name promises.
    io::format format(io::format for_json_files = io::format::jsonl) const;

    /// Whether records go back as they came: with --to same, in place of an input, or from tables
    /// into a table. Throws input_error if the name then promises something else.
    bool gives_back(arguments const& inputs) const;

    /// For graphs in this format.
    output open(io::format f, arguments const& inputs) const {
        return {path, inputs, !to && f == io::format::jsonl && promised_extension(path) == "json"};
    }

    std::optional<io::format> to;
    bool to_same = false;
    std::string path = "-";
};

} // namespace igh::cli
