#include "input_file.hpp"
#include "recognition.hpp"

#include <utility>

namespace igh::io {
namespace {

/// `open()` gives the bytes. It is called inside the window, so that all failures of the stream
/// come by one route.
template <class Open>
void read_stream(detail::intake& to, std::string const& name, Open open) {
    detail::input_file in(
        to,
        [open, bytes = detail::byte_stream()](char* buffer, std::size_t size) mutable {
            if (!bytes)
                bytes = detail::decoded(open());
            return bytes(buffer, size);
        },
        name);
    std::string failure;
    try {
        if (!in.text.drop_blanks())
            return in.warn_at(1, "empty " + name, "the file is empty");
        auto const& row = detail::row_of(to.options.from ? *to.options.from : recognize(in));
        if (row.read == nullptr)
            readable_format(row.name); // Throws, with the choices.
        return row.read(in);
    } catch (detail::stream_error const& e) {
        failure = e.what();
    }
    bool const begun = !in.text.view().empty() || in.text.line_at() > 1;
    to.refuse(on_one_line(name) + (begun ? ':' + std::to_string(in.text.line_at()) : "") + ": " +
              failure);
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

void graph_reader::read_files(std::span<std::string const> paths) {
    intake_->start_over();
    for (std::string const& path : paths)
        read_stream(*intake_, path, [&path] { return detail::open_file(path); });
    intake_->stop_waiting();
}

void graph_reader::read_file(std::string const& path) {
    read_files({&path, 1});
}

void graph_reader::read_bytes(std::string_view bytes, std::string const& name) {
    intake_->start_over();
    read_stream(*intake_, name, [bytes] { return detail::open_bytes(bytes); });
    intake_->stop_waiting();
}

std::string graph_reader::sources() const {
    return intake_->sources();
}

std::vector<record> read_file(std::string const& path, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_file(path); });
}

std::vector<record> read_bytes(std::string_view bytes, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_bytes(bytes, "text"); });
}

} // namespace igh::io
