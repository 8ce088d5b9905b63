#include "reading.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace igh::io {
namespace {

bool starts_with_dot_keyword(std::string_view line) {
    std::string word;
    for (char const c : line.substr(0, 9)) {
        if (std::isalpha(static_cast<unsigned char>(c)) == 0)
            break;
        word += static_cast<char>(std::tolower(c));
    }
    return word == "digraph" || word == "graph" || word == "strict";
}

/// Any JSON is given as jsonl: each of its records shows its own format.
std::optional<format> recognize(detail::text_window& text) {
    constexpr std::size_t enough = 4096;
    std::size_t length = 0;
    while (length < enough && text.reaches(length) && text.view()[length] != '\n' &&
           text.view()[length] != '\r')
        ++length;
    std::string_view line = text.view().substr(0, length);
    line = line.substr(0, line.find_last_not_of(" \t") + 1);
    auto const first_of = [&](std::string_view set) {
        return set.find(line[0]) != std::string::npos;
    };
    bool const six_bits =
        std::all_of(line.begin(), line.end(), [](char c) { return c >= 63 && c < 127; });

    // graph6 can start with a bracket, a bar or a letter, so its length is asked first.
    if (line.starts_with(">>graph6<<") || detail::is_graph6(line) || (six_bits && line[0] == '~'))
        return format::graph6;
    if (line.starts_with(">>digraph6<<") || line[0] == '&')
        return format::digraph6;
    if (first_of("{[\""))
        return format::jsonl;
    if (line[0] == '<')
        return format::graphml;
    if (line[0] == '|')
        return format::nb201;
    if (first_of("/#") || starts_with_dot_keyword(line))
        return format::dot;
    if (line.find_first_not_of("0123456789- \t") == std::string::npos)
        return format::vcolg;
    return six_bits ? std::optional(format::graph6) : std::nullopt;
}

void read_as(format f, reading& in) {
    switch (f) {
    case format::nb201:
        return in.text.view()[0] == '|' ? detail::read_nb201(in) : detail::read_json(in);
    case format::dot:
        return detail::read_dot(in);
    case format::graphml:
        return detail::read_graphml(in);
    case format::digraph6:
    case format::graph6:
        return detail::read_graph6(in, f);
    case format::vcolg:
        return detail::read_vcolg(in);
    default:
        return detail::read_json(in);
    }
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
    : options_(std::move(options)), handlers_(std::move(handlers)) {}

void graph_reader::read(detail::byte_stream bytes, std::string const& name) {
    // The stream is opened inside the window, so that all its failures come by one route.
    reading in(
        *this,
        [bytes = std::move(bytes), opened = false](char* buffer, std::size_t size) mutable {
            if (!std::exchange(opened, true))
                bytes = detail::decoded(std::move(bytes));
            return bytes(buffer, size);
        },
        name);
    std::string failure;
    try {
        if (!in.text.drop_blanks())
            return in.warn_once(name, "the file is empty");
        if (in.text.reaches(3) && in.text.view().starts_with("```") && !options_.from &&
            !detail::is_graph6(in.text.view().substr(0, in.text.view().find_first_of("\r\n"))))
            throw detail::stream_error("the text starts with a Markdown code fence; remove it");
        if (auto const f = options_.from ? options_.from : recognize(in.text))
            return read_as(*f, in);
        failure = "the text is in no known format; --from names one to try";
    } catch (detail::stream_error const& e) {
        failure = e.what();
    }
    bool const begun = !in.text.view().empty() || in.text.line_at() > 1;
    failure =
        on_one_line(name) + (begun ? ':' + std::to_string(in.text.line_at()) : "") + ": " + failure;
    if (!handlers_.broken)
        throw input_error(failure);
    handlers_.broken(failure);
}

void graph_reader::read_file(std::string const& path) {
    read(
        [&path, file = detail::byte_stream()](char* buffer, std::size_t size) mutable {
            if (!file)
                file = detail::open_file(path);
            return file(buffer, size);
        },
        path);
}

void graph_reader::read_bytes(std::string_view bytes, std::string const& name) {
    read(detail::open_bytes(bytes), name);
}

std::string graph_reader::sources() const {
    std::string list;
    for (unsigned f = 0; formats_ >> f != 0; ++f)
        if ((formats_ >> f & 1) != 0)
            list.append(list.empty() ? "" : ", ") += name(static_cast<format>(f));
    for (std::string const& source : color_sources_)
        list.append(list.empty() ? "" : "; ") += source;
    return list;
}

std::vector<record> read_file(std::string const& path, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_file(path); });
}

std::vector<record> read_bytes(std::string_view bytes, read_options const& options) {
    return collect(options, [&](graph_reader& reader) { reader.read_bytes(bytes, "text"); });
}

} // namespace igh::io
