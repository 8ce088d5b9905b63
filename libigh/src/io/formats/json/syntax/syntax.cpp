#include "syntax.hpp"

#include "scanner.hpp"

#include <re2/re2.h>
#include <simdjson.h>

namespace igh::io::detail {
namespace {

/// The scanner checks the brackets, commas and colons, and simdjson each value between them.
struct fault_finder {
    json_scanner& scan;
    simdjson::dom::parser parser{};

    /// Returns the offset past the value.
    std::size_t check(std::size_t offset, std::size_t depth) {
        json_scanner::check_nesting(depth);
        char const opening = scan.at(offset);
        if (opening != '[' && opening != '{')
            return check_scalar(offset);
        for (bool first = true; scan.next_item(offset, opening == '[' ? ']' : '}', first);
             first = false) {
            std::size_t const value = opening == '{' ? scan.member_at(offset).value : offset;
            if (value != offset)
                check_scalar(offset);
            offset = check(value, depth + 1);
        }
        return offset;
    }

    std::size_t check_scalar(std::size_t offset) {
        std::size_t const end = scan.skip_value(offset);
        std::string_view const text = scan.between(offset, end);
        if (parser.parse(made_strict(text)).error() == simdjson::SUCCESS)
            return end;
        std::string const start = "the text is not valid JSON: ";
        if (text[0] != '"')
            throw syntax_error(start + repr(text.substr(0, 20)) + " is no value", offset);
        static RE2 const valid(R"("(?:[^\\\x00-\x1f]|\\["\\/bfnrt]|\\u[[:xdigit:]]{4})*)");
        re2::StringPiece rest(text.data(), text.size());
        RE2::Consume(&rest, valid);
        throw syntax_error(start + (rest.empty() || rest[0] != '\\'
                                        ? "a control character in a string needs an escape"
                                        : "the backslash starts no escape; write it twice"),
                           end - rest.size());
    }
};

} // namespace

char const* cause_of_a_bad_name(char first) {
    return first == '\'' ? "a name is in single quotes, as Python prints it; JSON needs double "
                           "ones, which json.dump writes"
                         : "expected a JSON name in double quotes";
}

std::optional<syntax_error> find_syntax_error(std::string_view text) {
    text_window window(text);
    json_scanner scan(window);
    try {
        fault_finder{scan}.check(0, 0);
    } catch (syntax_error const& e) {
        if (e.offset <= text.find_last_not_of(" \t\r\n") || text.ends_with('\n'))
            return e;
    }
    return std::nullopt;
}

void refuse_at(syntax_error const& fault, input_file& in) {
    in.move_to(in.text.line_at(fault.offset));
    throw input_error(std::string(fault.what()) + " (column " +
                      std::to_string(in.text.column_at(fault.offset)) + ')');
}

} // namespace igh::io::detail
