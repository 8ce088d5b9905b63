#include "io/formats/json/json.hpp"
#include "io/formats/json/member_names.hpp"
#include "io/reader/input_file.hpp"
#include "io/writer/writers.hpp"
#include "spellings.hpp"
#include "system/tuned_paths.hpp"

#include <igh/space/described/spelling.hpp>

#include <re2/re2.h>

namespace igh::io::detail {
namespace {

using namespace std::string_view_literals;

fit fit_of_evident(std::string_view text, spelling how) {
    if (evident_spelling(text) != how)
        return text[0] == '{' ? fit::possible : fit::no;
    return text.back() == (text[0] == '{' ? '}' : ')') ? fit::certain : fit::possible;
}

std::string_view first_line(input_file& in) {
    std::size_t const end = in.drop_comments() ? in.text.line_end(0, 4096) : 0;
    return trimmed(in.text.view().substr(0, end));
}

} // namespace

void refuse_if_it_looks_trivial(std::string_view op, input_file& in) {
    if (op.empty() || "0123456789"sv.find(op.back()) != std::string::npos) // As in nor_conv_3x3.
        return;
    std::string word;
    for (unsigned char const c : op)
        if (std::isalnum(c) != 0)
            word += static_cast<char>(std::tolower(c));
    bool const is_zero = word == "none" || word == "zero" || word == "zeroize";
    std::string const name(op);
    if ((is_zero || word == "skipconnect" || word == "skipconnection" || word == "skip" ||
         word == "identity") &&
        !in.trivial().names(name) && std::ranges::count(in.options().ops, name) == 0)
        throw input_error(repr(name) + " may mean " + (is_zero ? "'none'; " : "'skip_connect'; ") +
                          (is_zero ? option_with("zero", in.options().zero, name)
                                   : option_with("identity", in.options().identity, name)) +
                          " reads it so, and " + option_with("ops", in.options().ops, name) +
                          " as an operation");
}

std::size_t scan_printed_genotype(std::string_view text, input_file& in) {
    read_options const& options = in.options();
    return options.keeps_encodings || options.described_space || options.same
               ? 0
               : in.spaces().genotypes.scan(text, sameness::wiring);
}

format take_printed_genotype(input_file& in, record& r) {
    note_run(tuned_path::printed_genotype);
    architecture const& found = in.spaces().genotypes.last;
    auto const& known = found.words->operations;
    if (auto const zero = std::ranges::find(known, "zero"sv, &operation::name); zero != known.end())
        for (cell_encoding const& cell : found.cells)
            if (std::ranges::count(cell.links, zero - known.begin(), &cell_encoding::link::op) != 0)
                refuse_if_it_looks_trivial(zero->name, in);
    in.reuse_colors();
    in.spaces().make_graph(found, r.graph);
    return format::genotype;
}

format parse_architecture_text(std::string_view text, format f, input_file& in, record& r) {
    if (f == format::genotype && !text.empty() && scan_printed_genotype(text, in) == text.size())
        return take_printed_genotype(in, r);
    read_options const& options = in.options();
    spelling const how = *spelling_written_by(f);
    if (options.described_space) {
        r.encoding = parse_architecture(text, *options.described_space, how);
    } else if (how == spelling::json) {
        throw input_error("this encoding can be read only with its space; name that with " +
                          option("described_space"));
    } else if (how == spelling::genotype && options.from != f &&
               (text.starts_with('(') || text.starts_with('['))) {
        throw input_error(
            "pairs of numbers can mean many things; if these are NASLib's tuples, add " +
            option("from", "genotype") + " or " + option("described_space", "darts"));
    } else {
        r.encoding = parse_architecture(text, how, options.same);
        vocabulary const& words = *r.encoding->words;
        for (operation const& op : words.operations)
            if (op.effect == operation::kind::plain &&
                (words.same == sameness::dataflow || op.name == "zero"))
                refuse_if_it_looks_trivial(op.name, in);
    }
    in.spaces().make_graph(*r.encoding, r.graph);
    return f;
}

void append_architecture_text(std::string& out, format f, record const& r) {
    if (!r.encoding)
        throw input_error(std::string(name(f)) +
                          " spells the choices behind a graph, and this graph "
                          "comes without them; name its space with " +
                          option("described_space") + ", or write jsonl");
    append_spelled(out, *r.encoding, *spelling_written_by(f));
    out += '\n';
}

std::optional<format> architecture_format_of(std::string_view text, std::optional<format> from) {
    if (is_meant_as_nb201(text))
        return format::nb201;
    if (text.starts_with("Genotype("))
        return format::genotype;
    text = text.substr(0, text.find('"'));
    if ((from == format::naslib201 || from == format::nb101_bits) && !text.empty() &&
        row_of(*from).is_spelled(text) == fit::likely)
        return from;
    return std::nullopt;
}

bool is_naslib301(std::string_view text) {
    if (!text.starts_with('(') && !text.starts_with('['))
        return false;
    static RE2 const cells = [] {
        std::string const number = R"(\s*(?:-?\d+|np\.int\d+\(\d+\))\s*)";
        std::string const pair = R"(\s*[(\[])" + number + ',' + number + R"([)\]]\s*,?)";
        // With two pairs, a cell would be a matrix.
        return RE2(R"([(\[](?:\s*[(\[](?:)" + pair + R"(){3,}\s*[)\]]\s*,?){2}\s*[)\]])");
    }();
    return RE2::FullMatch({text.data(), text.size()}, cells);
}

bool is_an_export(std::string_view text) {
    static RE2 const plain_key(R"(['"](?:0_1|normal_concat)['"])");
    return is_naslib301(text) || (text.starts_with('{') && evident_spelling(text) &&
                                  !RE2::PartialMatch({text.data(), text.size()}, plain_key));
}

fit is_spelled_in_nb201_index(std::string_view text) {
    static RE2 const whole(R"(-?\d+(?:\.0)?)");
    return RE2::FullMatch({text.data(), text.size()}, whole) ? fit::likely : fit::possible;
}

fit is_spelled_in_naslib201(std::string_view text) {
    std::string bare(text); // Without the names that NumPy prints.
    for (std::string_view const name : {"array", "np.int64", "np.int32"})
        for (std::size_t at = 0; (at = bare.find(name, at)) != std::string::npos;)
            bare.erase(at, name.size());
    auto const digits = std::ranges::count_if(bare, [](char c) { return c >= '0' && c <= '9'; });
    return digits == 6 && bare.size() >= 11 &&
                   bare.find_first_not_of("0123456789()[], ") == std::string::npos
               ? fit::likely
               : fit::possible;
}

fit is_spelled_in_nni201(std::string_view text) {
    return fit_of_evident(text, spelling::nni201);
}

fit is_spelled_in_genotype(std::string_view text) {
    return is_naslib301(text) ? fit::certain : fit_of_evident(text, spelling::genotype);
}

fit is_spelled_in_encoding(std::string_view text) {
    if (text[0] != '[' && text[0] != '{')
        return fit::no;
    std::string start;
    for (char const c : text.substr(0, 200))
        if (!is_blank(c))
            start += c == '\'' ? '"' : c;
    return start.find(R"("in":[[)") != std::string::npos &&
                   (text.ends_with("}]") || text.ends_with("]}"))
               ? fit::certain
               : fit::possible;
}

verdict recognize_naslib201(opening const& start) {
    if (start.line[0] != '(' || is_spelled_in_naslib201(start.line) != fit::likely)
        return {};
    return {fit::near, "six numbers can mean many things"};
}

verdict recognize_nb201_index(opening const& start) {
    if (is_spelled_in_nb201_index(start.line) != fit::likely)
        return {};
    return {fit::near, "a number can mean many things"};
}

verdict recognize_nni201(opening const& start) {
    return {start.line.starts_with("{'") && is_spelled_in_nni201(start.line) == fit::certain
                ? fit::certain
                : fit::no};
}

void read_naslib201(input_file& in) {
    std::string_view const line = first_line(in);
    bool const is_json =
        line.starts_with('{') || line.starts_with('"') || line == "[" ||
        (line.starts_with('[') && line.find_first_of("[{\"", 1) != std::string::npos);
    is_json ? read_json(in) : in.add_lines("naslib201", parse_spelled_as<format::naslib201>);
}

void read_nb201_index(input_file& in) {
    starts_as_json(in) ? read_json(in)
                       : in.add_lines("nb201-index", parse_spelled_as<format::nb201_index>);
}

void read_nni201(input_file& in) {
    first_line(in).starts_with("{'") ? in.add_lines("nni201", parse_spelled_as<format::nni201>)
                                     : read_json(in);
}

} // namespace igh::io::detail
