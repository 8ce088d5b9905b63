// Finds the records in any JSON: one after another, in lists, under keys, or inside wrappers.

#include "io/formats/json/json.hpp"
#include "io/formats/json/syntax/syntax.hpp"
#include "io/formats/spellings/spellings.hpp"
#include "io/reader/read_ahead.hpp"
#include "plain_jsonl.hpp"
#include "record_copy.hpp"
#include "survey.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

/// Where the value at the start of the window stands.
struct position {
    enum { top, in_a_list, in_a_members_list, member } kind = top;
    std::size_t depth = 0;
    std::string key{};
    // For a verbatim copy: the text since the item before, and a member's key with its colon.
    std::string glue{};
    std::string head{};
};

class json_reader {
public:
    explicit json_reader(input_file& in)
        : in_(in),
          copy_(in.copy()),
          scan_(in.text),
          parser_(in, scan_),
          survey_(in.text, scan_, parser_.path(), in.options()),
          plain_(in) {}

    void run() {
        if (copy_ != nullptr)
            copy_->begin_file("JSON");
        json_query const query{!parser_.path().empty() || in_.options().from == format::adjacency,
                               parser_.path()};
        read_ahead ahead(in_, read_json);
        for (; in_.drop_comments(); ahead.take_pieces()) {
            char const opening = in_.text.view()[0];
            if (plain_.read())
                continue;
            if (!guarded([&] { read_value({.head = in_.text.indent()}, query); }))
                skip_to_line_with(opening);
            in_.text.close_line();
        }
    }

private:
    /// Reports a failure of the scanner as a broken record. Other errors pass.
    template <class Action>
    bool guarded(Action action) {
        try {
            action();
            return true;
        } catch (stream_error const& e) {
            if (open_copies_ > 0) // Nothing can be written after half a container.
                throw error(on_one_line(in_.name()) + ':' + std::to_string(in_.text.line_at()) +
                            ": " + e.what());
            throw;
        } catch (input_error const& e) {
            if (reporting_)
                throw;
            add([&](record&) -> format {
                if (auto const* const seen = dynamic_cast<syntax_error const*>(&e))
                    refuse_at(first_fault(*seen), in_);
                throw input_error(e.what());
            });
            if (open_copies_ > 0)
                throw error(on_one_line(in_.name()) + ": " + option("copy_to") +
                            " cannot write back a container whose JSON is broken");
            return false;
        }
    }

    /// The scanner may notice a fault only some way after it.
    syntax_error first_fault(syntax_error const& seen) const {
        std::string_view const text = in_.text.view();
        auto const found =
            text.starts_with('{') || text.starts_with('[') ? find_syntax_error(text) : std::nullopt;
        syntax_error fault = found && found->offset < seen.offset ? *found : seen;
        // After a line that ends in a comma, the next record passes for one more item.
        std::size_t const line_end = text.find('\n');
        if (line_end < fault.offset && text[line_end + 1] == text[0] &&
            (fault.offset == line_end + 1 ||
             std::string_view(fault.what()).find("cut short") != std::string::npos))
            return {"the JSON is cut short", text.find_last_not_of(" \t\r\n", line_end) + 1};
        return fault;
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
            in_.warn_at(first, "nothing is read from line " + std::to_string(first) +
                                   " to the end of line " + std::to_string(last));
        text.drop(text.view().empty() ? 0 : 1);
    }

    /// Reads and drops a value that has to be a record or a collection.
    void read_value(position const& at, json_query query) {
        json_finding found = survey_.look(query, at.depth);
        if (found.shape == json_shape::other && !query.is_wide) {
            query.is_wide = true;
            found = survey_.look(query, at.depth);
        }
        if (found.shape == json_shape::other && !query.takes_exports) {
            query.takes_exports = true;
            found = survey_.look(query, at.depth);
        }
        read_found(at, found, query);
    }

    void read_found(position const& at, json_finding const& found, json_query query) {
        using enum json_shape;
        char const opening = scan_.at(0);
        char const inside = opening == '[' || opening == '{' ? scan_.at(scan_.skip_blanks(1)) : ' ';
        if (found.shape == keyed || (opening == '{' && inside == '}' && at.kind == position::top))
            return read_members(at, found, query);
        json_record taken{.key = at.key, .is_rare = query.is_wide};
        if (found.shape == list && at.kind != position::member && query.path.empty() &&
            in_.options().from != format::nb201_index)
            taken.row_item = graph_in_row(at.depth);
        // A list whose first item is broken is still a list.
        if (taken.row_item == 0 &&
            (found.shape == list ||
             (found.shape == other && opening == '[' && (inside == ']' || inside == '{'))))
            return read_items(at, query);
        for (std::optional inner = found; inner && inner->shape == json_shape::record;) {
            std::size_t const object = taken.graph();
            if (object != 0)
                scan_.note_end(object, object + inner->length);
            taken.levels.push_back(
                {object, scan_.member_at(object + inner->graph_member), inner->members > 1});
            inner = survey_.inner_record(taken.graph());
        }
        taken.end = found.length != 0 ? found.length : scan_.skip_value(0);
        read_record(at, taken, found.shape == other && !query.path.empty());
    }

    /// 0 if the array is no row. If it is broken, that is reported when the item's turn comes.
    std::size_t graph_in_row(std::size_t depth) {
        try {
            return survey_.graph_in_row(depth).value_or(0);
        } catch (stream_error const&) {
            throw;
        } catch (input_error const&) {
            return 0;
        }
    }

    void read_record(position const& at, json_record const& taken, bool lacks_the_column) {
        bool has_no_place = false;
        if (copy_ != nullptr) {
            std::string text = at.head;
            hash_slot slot;
            if (copy_->adds_hash())
                slot = copy_with_hash_slot(taken, scan_, text);
            else
                text += scan_.between(0, taken.end);
            has_no_place = copy_->adds_hash() && slot.offset == std::string::npos &&
                           (at.kind != position::in_a_members_list || taken.row_item != 0);
            copy_->add_record(at.glue, text += rest_of_line(at, taken.end), slot);
        }
        add([&](record& r) {
            if (lacks_the_column)
                throw input_error("the record has no graph under " + repr(parser_.path()));
            format const f = parser_.parse(taken, r);
            if (has_no_place)
                throw input_error("the record is no JSON object, so " + option("copy_to") +
                                  " has no place for its hash; "
                                  "leave that option out");
            return f;
        });
        in_.text.drop(taken.end);
    }

    /// The white space after a value at the top, up to and with the line break.
    std::string rest_of_line(position const& at, std::size_t end) {
        std::size_t last = end;
        while (at.kind == position::top &&
               (in_.text.has_at(last, " ") || in_.text.has_at(last, "\t")))
            ++last;
        last += at.kind == position::top ? in_.text.line_break_at(last) : 0;
        return std::string(scan_.between(end, last));
    }

    /// Calls `read(glue)` with each item at the start of the window, and `read` drops it.
    template <class Read>
    void for_each_item(position const& at, char closing, Read read) {
        if (copy_ != nullptr) {
            copy_->open(at.glue, at.head + scan_.at(0));
            ++open_copies_;
        }
        std::size_t offset = 0;
        bool first = true;
        for (; scan_.next_item(offset, closing, first); first = false) {
            std::string glue(copy_ != nullptr ? scan_.between(first ? 1 : 0, offset) : "");
            in_.text.drop(std::exchange(offset, 0));
            read(std::move(glue));
        }
        if (copy_ != nullptr) {
            std::string const rest = rest_of_line(at, offset);
            copy_->close(std::string(scan_.between(first ? 1 : 0, offset)) + rest);
            --open_copies_;
        }
        in_.text.drop(offset);
    }

    void read_items(position const& at, json_query query) {
        auto const kind =
            at.kind == position::member ? position::in_a_members_list : position::in_a_list;
        for_each_item(at, ']', [&](std::string glue) {
            read_value({kind, at.depth + 1, {}, std::move(glue)}, query);
        });
    }

    /// A copy may leave out members of a collection, but not of a record that has two graphs.
    void refuse_to_split(position const& at, json_finding const& object) {
        if (copy_ != nullptr && object.graphs == 1 && object.collections == 1)
            throw stream_error(
                "the graph under " + repr(parser_.key_of(scan_.member_at(object.graph_member))) +
                " stands beside a collection, and either could be left out for the other; "
                "choose one with " +
                option("column"));
        if (copy_ == nullptr || object.graphs < 2 || object.length == 0 ||
            at.kind == position::member)
            return;
        std::size_t const next = in_.text.skip_blanks(object.length);
        if (at.kind != position::top || in_.text.has_at(next, "{"))
            throw stream_error("the record holds " + std::to_string(object.graphs) +
                               " graphs, such as " +
                               repr(parser_.key_of(scan_.member_at(object.graph_member))) +
                               "; choose one with " + option("column"));
    }

    void read_members(position const& at, json_finding const& object, json_query query) {
        refuse_to_split(at, object);
        for_each_item(at, '}', [&](std::string glue) {
            auto const m = scan_.member_at(0);
            position const inner{position::member, at.depth + 1, parser_.key_of(m), std::move(glue),
                                 std::string(copy_ != nullptr ? scan_.between(0, m.value) : "")};
            auto const rest = json_survey::path_inside(query.path, scan_.key_of(m));
            in_.text.drop(m.value);
            if (object.is_on_the_path && !rest)
                return pass_over(inner);
            read_member(inner, object,
                        {query.is_wide, rest.value_or(query.path.empty() ? "" : parser_.path()),
                         query.takes_exports});
        });
    }

    void read_member(position const& at, json_finding const& object, json_query query) {
        json_finding const found = survey_.look(query, at.depth);
        bool const is_table = scan_.at(0) == '[' && scan_.at(scan_.skip_blanks(1)) == '[';
        if (object.has_graph_keys && found.shape == json_shape::other &&
            architecture_format_of(at.key, in_.options().from))
            return read_record(
                at, {.end = scan_.skip_value(0), .key = at.key, .key_is_the_graph = true}, false);
        // A broken pair is an error. What cannot be meant as a graph is only mentioned.
        if (is_table && !found.is_collection() && query.path.empty()
                ? !object.has_side_tables || !survey_.is_a_table_but_no_pair(0)
                : found.shape != json_shape::other)
            return read_found(at, found, query);
        if (is_table && object.length == 0 && is_among(at.key, graph_keys))
            throw input_error(
                "the member " + repr(at.key) +
                " makes this object a graph, but more than 1 MiB of other graphs came "
                "before it; move it to the front");
        if (query.path.empty() && has_a_broken_nb201(0))
            return read_found(at, found, query);
        pass_over(at);
    }

    /// Among whole strings, one that is cut short is an error, also as a member of an object.
    bool has_a_broken_nb201(std::size_t offset) {
        if (scan_.at(offset) != '"')
            return offset == 0 && scan_.at(0) == '{' &&
                   scan_.any_member(0, [&](json_scanner::member const& m) {
                       return has_a_broken_nb201(m.value);
                   });
        std::string_view const text = scan_.between(offset, scan_.skip_value(offset));
        return text.find(' ') == std::string::npos && text.size() > 4 &&
               (text.starts_with("\"|") || text.ends_with("|\""));
    }

    void pass_over(position const& at) {
        if (copy_ != nullptr)
            copy_->add_other(at.glue, at.head + std::string(scan_.between(0, scan_.skip_value(0))),
                             at.head.size());
        else if (parser_.path().empty())
            in_.warn_at(in_.text.line_at(),
                        "the member " + repr(at.key) +
                            " holds no graph; it and any others like it are skipped",
                        "member");
        scan_.drop_value();
    }

    input_file& in_;
    transcript* copy_;
    json_scanner scan_;
    json_record_parser parser_;
    json_survey survey_;
    plain_jsonl plain_;
    std::size_t open_copies_ = 0;
    bool reporting_ = false;
};

} // namespace

verdict recognize_json(opening const& start) {
    if (start.line[0] == '{' || start.line[0] == '[' || start.line.starts_with("\"|"))
        return {fit::likely};
    return {};
}

bool starts_as_json(input_file& in) {
    return in.drop_comments() &&
           std::string_view("{[\"").find(in.text.view()[0]) != std::string::npos;
}

void read_json(input_file& in) {
    json_reader(in).run();
}

} // namespace igh::io::detail
