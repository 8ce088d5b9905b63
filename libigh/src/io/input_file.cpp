#include "input_file.hpp"

#include "formats.hpp"
#include "operations.hpp"
#include "read_ahead.hpp"
#include "writers.hpp"

#include <algorithm>
#include <utility>

namespace igh::io::detail {

std::string input_file::place() const {
    if (line_ == 0)
        return on_one_line(name_) + ": ";
    std::string where = on_one_line(name_) + ':' + std::to_string(line_) + ": ";
    if (!record_.name.empty())
        return where + "record " + repr(record_.name) + ": ";
    return line_ == previous_line_ ? where + "record " + std::to_string(number_) + ": " : where;
}

void input_file::broken(std::string const& cause) const {
    intake_.refuse(place() + cause);
}

void input_file::note(remark r) {
    if (intake_.matters(r))
        found_.remarks.push_back(std::move(r));
}

void input_file::gather_warnings(char const* kind, std::string message) {
    bool is_loss = false;
    for (char const* glue = ". As it is, "; remark const& r : std::exchange(found_.remarks, {})) {
        message.append(std::exchange(glue, ". Also, ")) += r.text;
        is_loss |= r.is_loss;
    }
    note({kind, std::move(message), is_loss});
}

void input_file::warn_at(std::size_t line, topic about, std::string message) {
    intake_.warn(on_one_line(name_) + ':' + std::to_string(line) + ": ",
                 {about.kind, std::move(message), false, {std::move(about.subject)}});
}

void input_file::warn_of_comment() {
    warn_at(text.line_at(), {"comment", name_},
            "the line is a comment; it and any others like it are passed over");
}

std::optional<std::string_view> input_file::next_line() {
    auto line = text.next_line();
    for (; line && is_comment(*line); line = text.next_line())
        warn_of_comment();
    return line;
}

void input_file::copy_line(std::size_t length, bool takes_a_hash) {
    std::size_t end = text.line_end(length);
    end += text.line_break_at(end);
    std::string copied = text.indent();
    if (copied.empty() && !copy()->adds_hash())
        return copy()->add_record({}, text.view().substr(0, end));
    copied += text.view().substr(0, length);
    hash_slot slot;
    if (copy()->adds_hash() && takes_a_hash)
        slot = {copied.append(",").size(), ','};
    else if (copy()->adds_hash())
        throw stream_error(option("copy_to") +
                           " has no place for a hash in these lines; leave that option out");
    copy()->add_record({}, copied.append(text.view().substr(length, end - length)), slot);
}

void input_file::add_lines(std::string const& kind,
                           format (*parse)(std::string_view, input_file&, record&),
                           bool takes_a_hash) {
    if (copy() != nullptr && !is_a_piece_)
        copy()->begin_file("lines of " + kind);
    read_ahead ahead(*this, [&](input_file& piece) { piece.add_lines(kind, parse, takes_a_hash); });
    for (; auto const found = next_line(); ahead.take_pieces()) {
        bool const is_nautys_heading = found->starts_with(">>") && found->ends_with("<<");
        if (!is_nautys_heading) {
            if (copy() != nullptr)
                copy_line(found->size(), takes_a_hash);
            std::string_view const line = text.view().substr(0, found->size());
            add(text.line_at(), [&](record& r) {
                auto const repeat = takes_a_hash ? as_repeat(line) : std::nullopt;
                return repeat ? *repeat : parse(line, *this, r);
            });
        }
        text.close_line();
    }
}

bool input_file::drop_comments() {
    while (text.drop_blanks()) {
        if (text.view()[0] == '/')
            text.reaches(1);
        if (!is_comment(text.view()))
            return true;
        warn_of_comment();
        text.drop(text.line_end(0));
    }
    return false;
}

void input_file::color(attributed_graph& from, edge_order order) {
    coloring_report report = color_graph(from, record_.graph, order);
    record_.vertex_names = std::move(from.names);
    record_.undirected = std::ranges::none_of(from.ends, &marked_edge::directed);
    intake_.note_color_source(report.source);
    for (remark& r : report.remarks)
        note(std::move(r));
    found_.choices = std::move(report.choices);
}

void input_file::begin(std::size_t line) {
    constexpr std::size_t most_colors_to_reuse = 256;
    previous_line_ = number_++ == 0 ? 0 : line_;
    line_ = line;
    if (record_.graph.order() <= most_colors_to_reuse)
        record_.graph.colors.swap(old_colors_);
    record_.graph.colors.clear();
    record_.graph.edges.clear();
    record_.name.clear();
    record_.vertex_names.clear();
    record_.fields.clear();
    record_.stored_key.clear();
    record_.file = index_;
    record_.number = number_;
    record_.serial = copy() != nullptr ? copy()->records() : 0;
    record_.spelling = 0;
    record_.is_repeat = false;
    record_.encoding.reset();
    record_.undirected = false;
    found_.remarks.clear();
    found_.choices.clear();
}

void input_file::finish(format f) {
    check_size(record_.graph.order(), record_.graph.edges.size());
    check_edges(record_.graph);
    if (copy() != nullptr && std::exchange(last_serial_, record_.serial) == record_.serial)
        throw stream_error(option("copy_to") + " cannot give back the graphs of " +
                           std::string(io::name(f)) +
                           " as they came; name a format to write them in");
    if (!record_.is_repeat) {
        intake_.note_format(f);
        settle_operations(record_, row_of(f), *this);
        intake_.spaces.admit(options(), record_);
    }
    record_.undirected |= record_.graph.edges.empty() || f == format::graph6 ||
                          f == format::sparse6 || f == format::dimacs;
    if (f == format::onnx)
        record_.label = name_;
    else if (record_.name.empty())
        is_a_piece_ ? record_.label.clear() : label_by_number(record_);
    else if (f == format::keras || f == format::dot || f == format::graphml || f == format::gml ||
             f == format::gexf)
        record_.label.assign(name_).append(1, ':') += record_.name;
    else
        record_.label = record_.name;
}

void input_file::label_by_number(record& r) const {
    append_number(r.label.assign(name_) += ':', r.number);
}

void input_file::deliver() {
    if (!found_.remarks.empty() || !found_.choices.empty())
        found_.place = place();
    intake_.take(record_, found_);
}

} // namespace igh::io::detail
