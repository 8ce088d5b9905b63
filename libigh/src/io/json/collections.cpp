// Finds the records in any JSON: one after another, in lists, under keys, or inside a wrapper.

#include "json.hpp"
#include "member_names.hpp"
#include "record_parser.hpp"
#include "survey.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

class json_reader {
public:
    explicit json_reader(input_file& in)
        : in_(in), scan_(in.text), survey_(in.text, scan_), parser_(in, scan_) {}

    void run() {
        while (in_.drop_comments()) {
            char const opening = in_.text.view()[0];
            if (!guarded([&] { read_value({}, survey_.look(0), 0); }))
                skip_to_line_with(opening);
        }
    }

private:
    /// Reports a failure of the scanner as a broken record. Other errors pass.
    template <class Action>
    bool guarded(Action action) {
        try {
            action();
            return true;
        } catch (stream_error const&) {
            throw;
        } catch (input_error const& e) {
            if (reporting_)
                throw;
            std::string const cause = e.what();
            add([&](record&) -> format { throw input_error(cause); });
            return false;
        }
    }

    template <class Parse>
    void add(Parse parse) {
        reporting_ = true;
        in_.add(in_.text.line_at(), parse);
        reporting_ = false;
    }

    void skip_to_line_with(char opening) {
        text_window& text = in_.text;
        std::size_t const first = text.line_at();
        while (text.reaches(1) && (text.view()[0] != '\n' || text.view()[1] != opening))
            text.drop(1);
        if (std::size_t const last = text.line_at(); last > first)
            in_.warn_at(first, "resume " + std::to_string(text.dropped()),
                        "nothing is read from here to the end of line " + std::to_string(last));
        text.drop(text.view().empty() ? 0 : 1);
    }

    /// Reads and drops the value at the start of the window.
    void read_value(std::string const& name, json_finding const& found, std::size_t depth) {
        using enum json_shape;
        char const opening = scan_.at(0);
        char const inside = opening == '[' || opening == '{' ? scan_.at(scan_.skip_blanks(1)) : ' ';
        if (found.shape == keyed || (found.shape == wrapper && found.graph_offset == 0) ||
            (opening == '{' && inside == '}' && depth == 0))
            return read_members(found, depth);
        // A list whose first item is broken is still a list.
        if (found.shape == list ||
            (found.shape == other && opening == '[' && (inside == ']' || inside == '{')))
            return read_items(depth);
        std::size_t const end = found.length != 0 ? found.length : scan_.skip_value(0);
        add([&](record& r) {
            r.name = name;
            return parser_.parse(end, found.graph_offset, r);
        });
        in_.text.drop(end);
    }

    void read_items(std::size_t depth) {
        std::size_t offset = 0;
        for (bool first = true; scan_.next_item(offset, ']', first); first = false) {
            in_.text.drop(std::exchange(offset, 0));
            read_value({}, survey_.look(depth + 1), depth + 1);
        }
        in_.text.drop(offset);
    }

    void read_members(json_finding const& object, std::size_t depth) {
        std::size_t offset = 0;
        for (bool first = true; scan_.next_item(offset, '}', first); first = false) {
            in_.text.drop(std::exchange(offset, 0));
            auto const m = scan_.member_at(0);
            std::string const key = parser_.key_of(m);
            in_.text.drop(m.value);
            json_finding const found = survey_.look(depth + 1);
            // A broken pair is an error. What cannot be meant as a graph is only mentioned.
            bool const is_table = scan_.at(0) == '[' && scan_.at(scan_.skip_blanks(1)) == '[';
            bool const is_meant = is_table && !found.is_collection()
                                      ? !object.has_side_tables || !survey_.is_odd_table(0)
                                      : found.shape != json_shape::other;
            if (!is_meant && is_table && object.length == 0 && is_among(key, graph_keys))
                throw input_error(
                    "the member " + repr(key) +
                    " makes this object a graph, but more than 1 MiB of other graphs came "
                    "before it; move it to the front");
            if (is_meant) {
                read_value(key, found, depth + 1);
            } else {
                in_.warn_at(in_.text.line_at(), "member",
                            "the member " + repr(key) +
                                " holds no graph; it and any others like it are skipped");
                scan_.drop_value();
            }
        }
        in_.text.drop(offset);
    }

    input_file& in_;
    json_scanner scan_;
    json_survey survey_;
    json_record_parser parser_;
    bool reporting_ = false;
};

} // namespace

fit recognize_json(opening const& start) {
    return std::string_view("{[\"").find(start.line[0]) != std::string::npos ? fit::likely
                                                                             : fit::no;
}

void read_json(input_file& in) {
    json_reader(in).run();
}

} // namespace igh::io::detail
