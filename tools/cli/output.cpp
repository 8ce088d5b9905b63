#include "output.hpp"

#include "internal.hpp"

#include <igh/io/record.hpp>

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <utility>

namespace igh::cli {
namespace {

/// Each list has a space before and after every extension.
constexpr std::string_view only_given_back = " csv tsv tab s6 sparse6 tfrecord gspan ";
constexpr std::string_view other_packings = " zip 7z tar tgz lz4 ";
constexpr std::string_view never_written =
    " xls xlsx ods parquet feather edges edgelist mtx gml gexf mmd mermaid net xml yaml yml toml md"
    " html onnx keras h5 hdf5 pb tflite safetensors npy npz pkl pickle pt pth db sqlite svg png pdf"
    " jpg jpeg gif eps ";

bool is_in(std::string_view list, std::string const& extension) {
    return list.find(' ' + extension + ' ') != std::string::npos;
}

using filter = std::function<std::string(std::string_view, bool)>;

/// One line is JSON as it is, so the first waits until a second begins.
filter lines_as_a_list() {
    return [waiting = std::string(), is_open = false](std::string_view text, bool is_last) mutable {
        std::string out;
        for (char const c : text) {
            if (waiting.ends_with('\n')) {
                waiting.pop_back();
                out.append(std::exchange(is_open, true) ? "" : "[\n").append(waiting) += ",\n";
                waiting.clear();
            }
            waiting += c;
        }
        if (is_last)
            out += waiting + (is_open ? "]\n" : waiting.empty() ? "[]\n" : "");
        return out;
    };
}

std::string checked(std::string const& path, arguments const& inputs) {
    if (is_among(path, inputs))
        throw input_error(
            io::on_one_line(path) +
            " is an input too, and the output would hold less; write to another file");
    if (is_in(other_packings, io::extension_of(path)))
        throw input_error(io::on_one_line(path) +
                          ": igh cannot pack an output so; end its name in .gz, .bz2, .xz or .zst");
    return path;
}

[[noreturn]] void refuse(std::string const& path, std::string const& written,
                         std::string const& advice) {
    throw input_error(io::on_one_line(path) + " would hold " + written +
                      ", and not what its name says; " + advice);
}

bool promise_the_same(std::string const& a, std::string const& b) {
    return a == b || (io::format_of_extension('.' + a) &&
                      io::format_of_extension('.' + a) == io::format_of_extension('.' + b));
}

} // namespace

std::string promised_extension(std::string_view path) {
    path = io::detail::without_packing(path);
    std::string const extension = io::extension_of(path);
    return extension == "json" || io::format_of_extension(path) ||
                   is_in(only_given_back, extension) || is_in(never_written, extension)
               ? extension
               : "";
}

bool is_among(std::string const& output, arguments const& inputs) {
    struct stat written{};
    return output != "-" && ::stat(output.c_str(), &written) == 0 && S_ISREG(written.st_mode) &&
           std::ranges::any_of(inputs, [&](std::string const& input) {
               struct stat read{};
               return (input == "-" ? ::fstat(STDIN_FILENO, &read)
                                    : ::stat(input.c_str(), &read)) == 0 &&
                      read.st_dev == written.st_dev && read.st_ino == written.st_ino;
           });
}

output::output(std::string const& path, arguments const& inputs, bool lines_make_a_list)
    : output_file(checked(path, inputs)) {
    if (lines_make_a_list)
        filter_ = lines_as_a_list();
    if (filter const pack = io::detail::packer_for(path))
        filter_ = [first = filter_, pack](std::string_view text, bool is_last) {
            return first ? pack(first(text, is_last), is_last) : pack(text, is_last);
        };
}

output json_lines_output(std::string const& path, arguments const& inputs) {
    std::string const extension = promised_extension(path);
    if (!extension.empty() && extension != "json" && !promise_the_same(extension, "jsonl"))
        refuse(path, "JSON lines", "end it in .jsonl");
    return {path, inputs, extension == "json"};
}

output_choice::output_choice(options& o, std::string const& same) {
    o.value("to", "FORMAT",
            io::writable_formats() + "; none writes the number alone" +
                (same.empty() ? "" : "; " + same) +
                " (default: by the file's extension, else jsonl)",
            [this, has_same = !same.empty()](std::string const& text) {
                to_same = has_same && text == "same";
                to = to_same ? std::nullopt : std::optional(io::writable_format(text));
            });
    o.text("output,o", "FILE", path,
           "write here, packed if the name ends in .gz, .bz2, .xz or .zst; an old file is replaced "
           "only by a whole new one");
}

io::format output_choice::format(io::format for_json_files) const {
    std::string const extension = promised_extension(path);
    if (auto const chosen = to ? to : io::format_of_extension('.' + extension))
        return *chosen;
    if (!extension.empty() && extension != "json")
        refuse(path, "JSON lines",
               "end it in .jsonl, .dot or .graphml, or choose a format with --to" +
                   (is_in(only_given_back, extension)
                        ? ". dedupe and hash write ." + extension + " from files of that kind"
                        : ""));
    return extension == "json" ? for_json_files : io::format::jsonl;
}

bool output_choice::gives_back(arguments const& inputs) const {
    std::string const extension = promised_extension(path);
    auto const is_alike = [&](std::string const& input) {
        std::string const own = promised_extension(input);
        return extension.empty() || (own.empty() ? to_same : promise_the_same(own, extension));
    };
    bool const fits = std::ranges::all_of(inputs, is_alike) && !is_in(never_written, extension);
    if (to_same && !fits)
        refuse(path, "the records as they came", "give it the extension of the input");
    return to_same ||
           (!to && fits && (is_in(only_given_back, extension) || is_among(path, inputs)));
}

} // namespace igh::cli
