#pragma once

#include "text_window.hpp"

#include <igh/io/read.hpp>

namespace igh::io {

/// One file on its way through a format's reader. It gives the reader the text, and does for each
/// graph what all formats share: names of operations, pruning, and errors with their place.
class reading {
public:
    reading(graph_reader& reader, detail::byte_stream bytes, std::string file)
        : text(std::move(bytes)), reader_(reader), file_(std::move(file)) {}

    detail::text_window text;

    read_options const& options() const { return reader_.options_; }

    /// `parse(record&)` fills a cleared record and returns its format, or throws input_error with
    /// the cause alone.
    template <class Parse>
    void add(std::size_t line, Parse parse) {
        begin(line);
        try {
            finish(parse(record_));
        } catch (detail::stream_error const&) {
            throw;
        } catch (input_error const& e) {
            return broken(e.what());
        }
        reader_.handlers_.graph(record_);
    }

    /// Reads each line that is not blank with `parse(line, colored_graph&)`.
    template <class Parse>
    void add_lines(format f, Parse parse) {
        while (auto const line = text.next_line()) {
            add(text.line_at(), [&](record& r) {
                parse(*line, r.graph);
                return f;
            });
        }
    }

    /// Points the present record's errors and warnings at another line.
    void move_to(std::size_t line) { line_ = line; }

    /// Reports the present record, or the file from here on, as broken.
    void broken(std::string const& cause) const;

    void warn_once(std::string_view kind, std::string const& message) const;
    void note_color_source(std::string source) const {
        reader_.color_sources_.insert(std::move(source));
    }

    /// Throws input_error if a graph of this size is past the limits.
    static void check_size(std::uint64_t vertices, std::uint64_t edges);

private:
    void begin(std::size_t line);
    void finish(format f);
    void name_operations(format f);
    void prune(format f);
    std::string place() const;

    graph_reader& reader_;
    std::string file_;
    std::size_t line_ = 1;
    std::size_t previous_line_ = 0;
    std::size_t number_ = 0;
    record record_;
};

namespace detail {

void read_json(reading& in);
void read_nb201(reading& in);
void read_dot(reading& in);
void read_graphml(reading& in);
void read_graph6(reading& in, format f);
void read_vcolg(reading& in);

void parse_nb201(std::string_view text, colored_graph& g);

/// Whether a line has the characters and the length of graph6.
bool is_graph6(std::string_view line);

} // namespace detail
} // namespace igh::io
