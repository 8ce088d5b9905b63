#include "input_file.hpp"

#include "io/formats/formats.hpp"
#include "io/models/model_ends.hpp"
#include "io/writer/writers.hpp"
#include "operations.hpp"
#include "read_ahead.hpp"

#include <algorithm>
#include <filesystem>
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

bool input_file::is_a_plain_file() const {
    std::error_code failure;
    return is_among_the_files(name_) && name_ != "-" &&
           std::filesystem::is_regular_file(name_, failure);
}

void input_file::broken(std::string const& cause) const {
    intake_.refuse(place() + cause);
}

void input_file::warn(std::string const& message, char const* kind) {
    if (options().strict)
        throw input_error(message + "; " + option("strict") + " refuses that");
    intake_.warn(place(), message, kind);
}

void input_file::warn_at(std::size_t line, std::string const& message, char const* kind) {
    intake_.warn(on_one_line(name_) + ':' + std::to_string(line) + ": ", message, kind);
}

void input_file::warn_of_comment() {
    warn_at(text.line_at(), "the line is a comment; it and any others like it are passed over");
}

void input_file::doubt(std::string const& cause, format f, std::string const& meaning) const {
    if (!options().from)
        throw input_error(cause + "; " + option("from", io::name(f)) + ' ' + meaning);
}

void input_file::doubt_member(std::string_view key, std::string const& cause) const {
    if (std::ranges::count(options().ignore, key) == 0)
        throw input_error(cause + "; " + option_with("ignore", options().ignore, key) +
                          " leaves it out");
}

void input_file::refuse_to_add_hashes(std::string const& where) const {
    if (copy() != nullptr && copy()->adds_hash())
        throw stream_error(option("copy_to") + " has no place for a hash " + where +
                           "; leave that option out");
}

void input_file::pass_over(std::size_t bytes) {
    if (copy() != nullptr)
        copy()->add_filler(text.view().substr(0, bytes));
    text.drop(bytes);
}

std::optional<std::string_view> input_file::next_line() {
    text.drop_open_line();
    return drop_comments() ? text.next_line() : std::nullopt;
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
    else
        refuse_to_add_hashes("in these lines");
    copy()->add_record({}, copied.append(text.view().substr(length, end - length)), slot);
}

void input_file::add_lines(std::string const& kind,
                           format (*parse)(std::string_view, input_file&, record&),
                           bool takes_a_hash) {
    if (copy() != nullptr)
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
    while (true) {
        while (std::size_t const blank = copy() != nullptr ? text.blank_line() : 0)
            pass_over(blank);
        if (!text.drop_blanks())
            return false;
        if (text.view()[0] == '/')
            text.reaches(1);
        if (!is_comment(text.view()))
            return true;
        warn_of_comment();
        if (copy() != nullptr)
            copy()->add_filler(text.indent());
        pass_over(text.line_end(0));
    }
}

void input_file::color(attributed_graph& from, edge_order order) {
    coloring_report report = color_graph(from, record_.graph, order);
    record_.vertex_names = std::move(from.names);
    record_.undirected = std::ranges::none_of(from.ends, &marked_edge::directed);
    intake_.noted.counted.insert(report.counted.begin(), report.counted.end());
    intake_.noted.has_uncolored |=
        std::ranges::count(report.counted, owner::vertex, &counted_attribute::of) == 0;
    found_.choices = std::move(report.choices);
}

model_detail input_file::begin_model() {
    model_detail const level = options().detail.value_or(model_detail::architecture);
    intake_.note_model(level);
    record_.model_level = level;
    return level;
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
    record_.model_level.reset();
    record_.parameters.clear();
    found_.choices.clear();
}

void input_file::finish(format f) {
    check_size(record_.graph.order(), record_.graph.edges.size());
    check_edges(record_.graph);
    if (copy() != nullptr && std::exchange(last_serial_, record_.serial) == record_.serial)
        throw stream_error(option("copy_to") + " cannot give back the graphs of " +
                           std::string(io::name(f)) +
                           " as they came; name a format to write them in, and another file");
    if (!record_.is_repeat) {
        intake_.note_format(f);
        warn_of_idle_options(f);
        std::size_t const order = record_.graph.order();
        settle_operations(record_, row_of(f).origin, intake_);
        if (record_.graph.order() != order) // The vertices have other numbers now.
            record_.parameters.clear();
    }
    record_.undirected |= record_.graph.edges.empty() || f == format::graph6 ||
                          f == format::sparse6 || f == format::dimacs;
    if (record_.model_level && line_ == 0)
        record_.label = name_;
    else if (record_.name.empty())
        has_final_numbers_ ? label_by_number(record_) : record_.label.clear();
    else if (f == format::keras || f == format::dot || f == format::graphml || f == format::gml ||
             f == format::gexf || f == format::gspan)
        record_.label.assign(name_).append(1, ':') += record_.name;
    else
        record_.label = record_.name;
}

/// Such an option may be meant for another file.
void input_file::warn_of_idle_options(format f) {
    auto const idle = [&](char const* name, char const* reason) {
        warn(option(name) + " does not apply to " + std::string(io::name(f)) + ", which " + reason);
    };
    color_origin const origin = row_of(f).origin;
    if (options().detail && !record_.model_level) {
        if (has_the_ends_of_a_model(record_.graph))
            throw input_error("the graph is a converted model that does not record its level, so " +
                              option("detail") +
                              " cannot apply; give the model's own file, or convert that to jsonl");
        idle("detail", "has its colors as they were written");
    }
    if (origin != color_origin::attributes && !rules().vertices.names.empty())
        idle("color_by", "has no attributes");
    if (origin != color_origin::attributes && !rules().edges.names.empty() &&
        found_.choices.empty())
        idle("edge_color_by", "has no attributes");
    if (options().same && !record_.encoding && !options().described_space)
        idle("same", "has no choices to make a graph of");
}

void input_file::label_by_number(record& r) const {
    append_number(r.label.assign(name_) += ':', r.number);
}

void input_file::deliver() {
    if (!found_.choices.empty())
        found_.place = place();
    intake_.take(record_, found_);
}

} // namespace igh::io::detail
