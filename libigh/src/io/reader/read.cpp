#include "folder.hpp"
#include "input_file.hpp"
#include "io/formats/edges/edges.hpp"
#include "narrowing.hpp"
#include "recognition.hpp"

#include <igh/io/verbatim.hpp>

#include <utility>

namespace igh::io {
namespace {

/// `open()` gives the bytes. It is called inside the window, so that all failures of the stream
/// come by one route.
template <class Open>
void read_stream(detail::intake& to, std::string const& name, Open open) {
    detail::format_row const* binary = nullptr;
    auto const is_binary = [&](std::string_view start) {
        for (detail::format_row const& row : detail::format_table())
            if (binary == nullptr && row.has_signature != nullptr &&
                to.options.from.value_or(row.id) == row.id &&
                (row.has_signature(start) || (to.options.from && row.id != format::keras)))
                binary = &row;
        return binary != nullptr;
    };
    detail::text_encoding encoding;
    detail::input_file in(
        to,
        [&, bytes = detail::byte_stream()](char* buffer, std::size_t size) mutable {
            if (!bytes)
                bytes = detail::decoded(open(), is_binary, to.options.encoding, encoding);
            return bytes(buffer, size);
        },
        name);
    std::string failure;
    try {
        if (in.text.reaches(0) && binary != nullptr)
            return binary->read(in);
        in.encoding = encoding;
        if (in.copy() != nullptr)
            in.copy()->begin_text(encoding);
        // An empty file of edges may still belong to a data set.
        auto const f =
            !to.options.from && detail::is_of_a_tu_data_set(name) ? format::tu : recognize(in);
        if (!f && detail::names_a_document(name))
            return to.refuse(on_one_line(name) + ": the file is empty");
        if (!f)
            return in.warn_at(1, "the file is empty; it and any others like it are passed over");
        if (detail::row_of(*f).read == nullptr)
            readable_format(io::name(*f)); // Throws, with the choices.
        return detail::row_of(*f).read(in);
    } catch (detail::unknown_format const& e) {
        if (to.expects_other_files)
            return;
        failure = e.what();
    } catch (detail::stream_error const& e) {
        failure = e.what();
    }
    std::size_t const line = in.text.line_of_failure(failure);
    bool const begun = binary == nullptr &&
                       (!in.text.view().empty() || line > 1 || failure.starts_with("the text"));
    to.refuse(on_one_line(name) + (begun ? ':' + std::to_string(line) : "") + ": " + failure);
}

template <class Read>
std::vector<record> collect(read_options const& options, Read read) {
    std::vector<record> records;
    graph_reader reader(options, {.graph = [&](record& r) { records.push_back(std::move(r)); }});
    read(reader);
    return records;
}

} // namespace

graph_reader::graph_reader(read_options options, read_handlers handlers)
    : intake_(std::make_unique<detail::intake>(std::move(options), std::move(handlers))) {}

graph_reader::graph_reader(graph_reader const& other)
    : intake_(std::make_unique<detail::intake>(*other.intake_)) {}

graph_reader& graph_reader::operator=(graph_reader const& other) {
    if (this != &other)
        *intake_ = *other.intake_;
    return *this;
}

graph_reader::~graph_reader() = default;

void detail::read_files(intake& to, std::span<std::string const> paths) {
    to.start_over();
    to.paths = {paths.begin(), paths.end()};
    for (std::string const& path : paths)
        read_stream(to, path, [&path] { return open_file(path); });
    to.stop_waiting();
}

void graph_reader::read_files(std::span<std::string const> paths) {
    detail::read_files(*intake_, paths);
}

void graph_reader::read_file(std::string const& path) {
    read_files({&path, 1});
}

void graph_reader::read_bytes(std::string_view bytes, std::string const& name) {
    intake_->start_over();
    intake_->paths.clear();
    read_stream(*intake_, name, [bytes] { return detail::open_bytes(bytes); });
    intake_->stop_waiting();
}

void graph_reader::copy_to(verbatim_writer& writer) {
    intake_->copy = writer.transcript_.get();
    intake_->copy->name_lists({intake_->options.side_lists, intake_->options.ignore});
}

std::string graph_reader::sources() const {
    return intake_->sources();
}

std::string graph_reader::narrowing(colored_graph const& a, colored_graph const& b) const {
    return detail::narrowing(a, b, intake_->noted.counted);
}

std::string graph_reader::not_covered() const {
    return intake_->noted.not_covered;
}

std::vector<record> read_file(std::string const& path, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_file(path); });
}

std::vector<record> read_bytes(std::string_view bytes, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_bytes(bytes, "text"); });
}

} // namespace igh::io
