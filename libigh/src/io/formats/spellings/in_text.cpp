// Finds genotypes, or NAS-Bench-201 strings, in a Python file or a log. Nothing is run.

#include "io/formats/dot/dot.hpp"
#include "io/formats/json/json.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/read_ahead.hpp"
#include "spellings.hpp"
#include "text/literal.hpp"

#include <re2/re2.h>

namespace igh::io::detail {
namespace {

constexpr std::size_t lookahead = 1 << 20;
constexpr std::size_t longest_genotype = 1 << 16;

bool is_in_an_identifier(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

std::optional<std::size_t> first_match(RE2 const& pattern, std::string_view text, std::size_t from,
                                       std::size_t end) {
    re2::StringPiece found;
    if (!pattern.Match({text.data(), text.size()}, from, end, RE2::UNANCHORED, &found, 1))
        return std::nullopt;
    return static_cast<std::size_t>(found.data() - text.data());
}

/// Where the first call starts that begins before `end`. Its name has "Genotype" in it, and its
/// first argument is a list or has a keyword, which rules out a class's definition and plain prose.
std::optional<std::size_t> find_call(std::string_view text, std::size_t from, std::size_t end) {
    static RE2 const call(R"(Genotype\w* *\((?:\s|#[^\n]*)*(?:[\[(*]|\w+\s*=|$))", RE2::Latin1);
    for (std::size_t at = from;
         (at = text.substr(0, end).find("Genotype", at)) != std::string::npos; ++at) {
        if (!call.Match({text.data(), text.size()}, at, text.size(), RE2::ANCHOR_START, nullptr, 0))
            continue;
        while (at > from && is_in_an_identifier(text[at - 1]))
            --at;
        return at;
    }
    return std::nullopt;
}

/// The same for the dict of a NAS-Bench-301 config, or of NNI's export of DARTS cells.
std::optional<std::size_t> find_export(std::string_view text, std::size_t from, std::size_t end) {
    static RE2 const dict(
        R"(\{[^{}]*?(?:edge_(?:normal|reduce)_|(?:normal|reduce)(?:_n\d+_p|/op_\d+_))\d+['"]\s*:)",
        RE2::Latin1);
    for (std::size_t at = from; (at = text.substr(0, end).find('{', at)) != std::string::npos; ++at)
        if (dict.Match({text.data(), text.size()}, at, text.size(), RE2::ANCHOR_START, nullptr, 0))
            return at;
    return std::nullopt;
}

/// The same for NASLib's tuples, which start with three brackets and a pair of numbers.
std::optional<std::size_t> find_tuples(std::string_view text, std::size_t from, std::size_t end) {
    static RE2 const first_pair(
        R"((?:[(\[] *){3}(?:-?\d+|np\.int\d+\(\d+\)) *, *(?:-?\d+|np\.int\d+\(\d+\)) *[)\]])",
        RE2::Latin1);
    return first_match(first_pair, text, from, end);
}

/// The same for a NAS-Bench-201 string, whose first node reads from node 0.
std::optional<std::size_t> find_nb201(std::string_view text, std::size_t from, std::size_t end) {
    static RE2 const first_node(R"(\|[\w.-]+~0\|)", RE2::Latin1);
    return first_match(first_node, text, from, end);
}

/// It takes in what is left of a string that is cut short, so that the parser refuses that.
std::size_t length_of_nb201(std::string_view text) {
    static RE2 const whole(R"((?:[\w.+-]*(?:~\d*)?\|)+(?:\+|[\w-]+(?:~\d*)?|\.\.\.)?)",
                           RE2::Latin1);
    re2::StringPiece found;
    whole.Match({text.data(), text.size()}, 0, text.size(), RE2::ANCHOR_START, &found, 1);
    return found.size();
}

std::size_t length_of_call(std::string_view text) {
    std::size_t length = 0;
    parse_leading_literal(text, length);
    return length;
}

/// A spelling that may stand anywhere in a text.
struct sought {
    format spelling;
    std::optional<std::size_t> (*find)(std::string_view text, std::size_t from, std::size_t end);
    std::size_t (*length)(std::string_view from_its_start); ///< May throw literal_error.
    std::string_view opening{}; ///< Of one that `find` may need later lines to recognize.

    std::string noun() const {
        return spelling == format::nb201 ? "NAS-Bench-201 string" : "genotype";
    }
};

constexpr sought genotypes{format::genotype, find_call, length_of_call, "Genotype"};
constexpr sought exports{format::genotype, find_export, length_of_call, "{"};
constexpr sought tuples{format::genotype, find_tuples, length_of_call};
constexpr sought nb201_strings{format::nb201, find_nb201, length_of_nb201};

/// The text before the call on its line.
bool is_commented_out(std::string_view before) {
    return trimmed(before).starts_with('#') || trimmed(before).starts_with("//") ||
           before.find("  # ") != std::string::npos;
}

/// Certain if a call stands outside of double quotes, where JSON and tables would have it.
fit fit_of_calls(sought const& what, text_window& text) {
    text.look_ahead(lookahead);
    std::string_view const start = text.view().substr(0, lookahead);
    fit best = fit::no;
    std::size_t line = 0;
    std::ptrdiff_t quotes = 0;
    bool is_escaped = false;
    for (std::size_t at = 0; auto const call = what.find(start, at, start.size());) {
        for (; at < *call; ++at) {
            if (start[at] == '\n' || start[at] == '\r')
                std::tie(line, quotes) = std::pair(at + 1, 0);
            quotes += start[at] == '"' && !is_escaped ? 1 : 0;
            is_escaped = !is_escaped && start[at] == '\\';
        }
        if (quotes % 2 == 0 &&
            !is_commented_out(start.substr(line, std::min<std::size_t>(at - line, 200))))
            return fit::certain;
        best = fit::possible;
        at = std::min(start.find_first_of("(~}),", at + 1), start.size());
    }
    return best;
}

/// After any comments. A log may start with a bracket too, and a printed dict with a brace.
bool is_plainly_json(text_window const& text) {
    static RE2 const json(R"((?:\s|(?:#|//).*\n)*(?:\{\s*"|(?:\[\s*)+(?:\{?\s*"|[\d.]+\s*,)))",
                          RE2::Latin1);
    return json.Match({text.view().data(), text.view().size()}, 0, text.view().size(),
                      RE2::ANCHOR_START, nullptr, 0);
}

/// JSON has a reader of its own, which keeps the rest of each record.
bool is_printed_in(text_window& text, sought const& what) {
    return !is_plainly_json(text) && fit_of_calls(what, text) == fit::certain;
}

/// Of `NAME = ` or `'NAME': `. A log's "genotype = " names nothing.
std::string name_before(std::string_view before) {
    static RE2 const assigned(
        R"(\s*(?:([\pL_][\pL\pN_]*)\s*(?::[\w. ]+)?=|['"]([^'"]+)['"]\s*:)\s*(?:\w+\.)*)");
    std::string variable;
    std::string key;
    RE2::FullMatch({before.data(), before.size()}, assigned, &variable, &key);
    return lower_case(variable + key) == "genotype" ? "" : variable + key;
}

class text_reader {
public:
    text_reader(sought const& what, input_file& in) : what_(what), in_(in), text_(in.text) {}

    void run() {
        if (in_.copy() != nullptr)
            in_.copy()->begin_file("text with " + what_.noun() + 's');
        in_.refuse_to_add_hashes("in this text");
        read_lines();
        if (in_.count() == 0)
            in_.warn_at(1, "the file has no Genotype(...)");
    }

private:
    void read_lines() {
        read_ahead ahead(in_,
                         [this](input_file& piece) { text_reader(what_, piece).read_lines(); });
        for (; text_.reaches(0); ahead.take_pieces()) {
            if (text_.has_at(0, byte_order_mark))
                text_.drop(byte_order_mark.size());
            if (what_.find == find_call && read_printed_line())
                continue;
            auto const call = next_call(0);
            std::string_view const before = text_.view().substr(0, call.value_or(0));
            bool const is_code =
                call && trimmed(before).starts_with("return") && !names_operations(*call);
            if (call && !is_commented_out(before) && !is_code) {
                read_call(*call);
                continue;
            }
            if (call)
                in_.warn_at(text_.line_at(), "the " + what_.noun() + " is " +
                                                 (is_code ? "made of variables" : "in a comment") +
                                                 "; it and any others like it are passed over");
            std::size_t const end = past_the_line(0);
            if (!what_.opening.empty() && text_.view().substr(0, end).find(what_.opening) != npos)
                text_.look_ahead(end + opening::longest_line,
                                 true); // The next lines have had a say.
            in_.pass_over(end);
        }
    }

    /// Whether there is a quote before the call's first closing bracket.
    bool names_operations(std::size_t call) const {
        return what_.spelling == format::nb201 ||
               text_.view().find_first_of("'\"", call) < text_.view().find(')', call) ||
               what_.find == find_tuples;
    }

    /// A shortcut for a line that is a printed genotype and nothing else.
    bool read_printed_line() {
        std::size_t const length = scan_printed_genotype(text_.view(), in_);
        std::size_t const line_break = length == 0 ? 0 : text_.line_break_at(length);
        if (line_break == 0)
            return false;
        if (in_.copy() != nullptr)
            in_.copy()->add_record({}, text_.view().substr(0, length + line_break));
        in_.add(text_.line_at(), [&](record& r) {
            in_.number_by_line();
            return take_printed_genotype(in_, r);
        });
        text_.drop(length + line_break);
        return true;
    }

    std::optional<std::size_t> next_call(std::size_t from) {
        std::size_t const end = text_.line_end(from);
        text_.look_ahead(end + opening::longest_line);
        return what_.find(text_.view(), from, end);
    }

    std::size_t past_the_line(std::size_t from) {
        std::size_t const end = text_.line_end(from);
        return end + text_.line_break_at(end);
    }

    void read_call(std::size_t first) {
        text_.look_ahead(first + longest_genotype);
        std::size_t length = 0;
        std::optional<literal_error> failure;
        try {
            std::string_view const rest = text_.view().substr(first, longest_genotype);
            length = scan_printed_genotype(rest, in_);
            length = length != 0 ? length : what_.length(rest);
        } catch (literal_error const& e) {
            failure = e;
            length = text_.view().find_first_of("([{", first) + 1 - first;
        }
        std::size_t const end =
            next_call(first + length) ? first + length : past_the_line(first + length);
        if (in_.copy() != nullptr)
            in_.copy()->add_record({}, text_.view().substr(0, end));
        in_.add(text_.line_at(), [&](record& r) {
            r.name = name_before(text_.view().substr(0, first));
            in_.number_by_line();
            try {
                if (failure)
                    throw *failure;
                return row_of(what_.spelling)
                    .parse_spelled(text_.view().substr(first, length), in_, r);
            } catch (literal_error const& e) {
                in_.move_to(text_.line_at(first + e.offset));
                throw input_error(
                    std::string(failure ? "the genotype is not plain Python data: " : "") +
                    e.what());
            }
        });
        text_.drop(end);
    }

    sought what_;
    input_file& in_;
    text_window& text_;
};

} // namespace

verdict recognize_genotypes(opening const& start) {
    if (start.is_xml() || starts_with_a_dot_graph(start))
        return {};
    fit const calls = fit_of_calls(genotypes, start.text);
    auto const& space = start.options.described_space;
    bool const may_be_tuples =
        (space && space->words->written_as == spelling::genotype) || is_naslib301(start.line);
    bool const has_other_forms =
        calls != fit::certain && (is_printed_in(start.text, exports) ||
                                  (may_be_tuples && is_printed_in(start.text, tuples)));
    // Two words and a dict, as in "Final architecture: {...}", are also a line of an edge list.
    return {has_other_forms && fit_of_calls(nb201_strings, start.text) != fit::certain ? fit::proven
                                                                                       : calls};
}

void read_genotypes(input_file& in) {
    if (in.text.reaches(0) && fit_of_calls(genotypes, in.text) != fit::certain) {
        for (sought const& other : {exports, tuples})
            if (is_printed_in(in.text, other))
                return text_reader(other, in).run();
        std::string_view const start = trimmed(in.text.view());
        if (start.starts_with('{') || start.starts_with('[') || is_plainly_json(in.text))
            return read_json(in);
    }
    text_reader(genotypes, in).run();
}

fit fit_of_nb201_in_text(opening const& start) {
    if (start.is_xml() || starts_with_a_dot_graph(start) ||
        recognize_genotypes(start).level == fit::certain)
        return fit::no;
    // A line that is a graph in another format is read as that, and the lines after it are errors.
    return spelling_of(start.line, std::nullopt) != nullptr
               ? fit::no
               : fit_of_calls(nb201_strings, start.text);
}

bool read_nb201_in_text(input_file& in) {
    fit const found = fit_of_calls(nb201_strings, in.text);
    bool const may_be_json = std::string_view("{[\"").find(in.text.view()[0]) != std::string::npos;
    if (found == fit::no || (found == fit::possible && may_be_json))
        return false;
    text_reader(nb201_strings, in).run();
    return true;
}

} // namespace igh::io::detail
