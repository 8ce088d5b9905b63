#include "python_literal.hpp"

#include "scanner.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

class translator {
public:
    explicit translator(std::string_view text) : rest_(text) {}

    std::string run() {
        value(0);
        rest_ = trimmed(rest_);
        if (!rest_.empty())
            fail();
        return std::move(out_);
    }

private:
    [[noreturn]] void fail() const {
        if (rest_.starts_with("..."))
            throw input_error(
                "the list was shortened with '...' when it was printed; write it with .tolist()");
        throw input_error(rest_.empty() ? "a list is cut short"
                                        : "a list is neither JSON nor Python at " +
                                              repr(rest_.substr(0, 20)));
    }

    char peek() {
        while (!rest_.empty() && is_blank(rest_[0]))
            rest_.remove_prefix(1);
        return rest_.empty() ? '\0' : rest_[0];
    }

    bool accept(char c) {
        bool const is_next = peek() == c;
        rest_.remove_prefix(is_next ? 1 : 0);
        return is_next;
    }

    void value(std::size_t depth) {
        json_scanner::check_nesting(depth);
        if (accept('['))
            items(']', depth);
        else if (accept('('))
            items(')', depth);
        else if (accept('{'))
            items('}', depth);
        else if (peek() == '"' || peek() == '\'')
            string();
        else
            word(depth);
    }

    /// NumPy leaves the commas out.
    void items(char closing, std::size_t depth) {
        out_ += closing == '}' ? '{' : '[';
        for (bool first = true; !accept(closing); first = false) {
            out_ += first ? "" : ",";
            std::size_t const start = out_.size();
            value(depth + 1);
            if (closing == '}') {
                if (!accept(':'))
                    fail();
                if (out_[start] != '"')
                    out_.insert(start, 1, '"') += '"';
                out_ += ':';
                value(depth + 1);
            }
            accept(',');
        }
        out_ += closing == '}' ? '}' : ']';
    }

    void string() {
        char const quote = rest_[0];
        out_ += '"';
        std::size_t i = 1;
        for (; i < rest_.size() && rest_[i] != quote; ++i) {
            if (rest_[i] != '\\' || i + 1 == rest_.size())
                out_ += rest_[i] == '"' ? std::string("\\\"") : std::string(1, rest_[i]);
            else if (char const escaped = rest_[++i]; escaped == '\'' || escaped == 'x')
                out_ += escaped == 'x' ? "\\u00" : "'";
            else
                out_ += {'\\', escaped};
        }
        rest_.remove_prefix(i);
        if (!accept(quote))
            fail();
        out_ += '"';
    }

    void word(std::size_t depth) {
        auto const end = std::ranges::find_if(rest_, [](char c) {
            return std::isalnum(static_cast<unsigned char>(c)) == 0 &&
                   std::string_view("+-._").find(c) == std::string::npos;
        });
        std::string_view const taken(rest_.begin(), end);
        if (taken.empty() || taken.starts_with("..."))
            fail();
        rest_.remove_prefix(taken.size());
        if (rest_.starts_with('('))
            return call(depth);
        using spelling = std::pair<std::string_view, std::string_view>;
        for (auto const& [python, json] : {spelling{"True", "true"},
                                           {"False", "false"},
                                           {"None", "null"},
                                           {"nan", "NaN"},
                                           {"inf", "Infinity"},
                                           {"-inf", "-Infinity"},
                                           {"np.True_", "true"},
                                           {"np.False_", "false"}}) {
            if (taken == python || taken == json) {
                out_ += json;
                return;
            }
        }
        if (taken.find_first_not_of("0123456789+-.eE") == std::string::npos &&
            taken.find_first_of("0123456789") < 2)
            out_.append(taken) += taken.ends_with('.') ? "0" : "";
        else // As Ruby and some loggers print names.
            out_.append("\"").append(taken) += '"';
    }

    /// array(VALUE, dtype=int8) and np.int64(VALUE) are their value.
    void call(std::size_t depth) {
        accept('(');
        value(depth + 1);
        if (accept(')'))
            return;
        if (!accept(','))
            fail();
        // Only keywords may follow, or something of the value would be lost.
        if (peek(); rest_.find('=') > rest_.find_first_of(",)[('\""))
            fail();
        for (int open = 1; open > 0; rest_.remove_prefix(1)) {
            if (rest_.empty())
                fail();
            open += rest_[0] == '(' ? 1 : rest_[0] == ')' ? -1 : 0;
        }
    }

    std::string_view rest_;
    std::string out_;
};

} // namespace

std::string python_as_json(std::string_view text) {
    return translator(text).run();
}

std::optional<std::string> python_list_as_json(std::string_view text) {
    if (!text.ends_with(']') && !text.ends_with(')'))
        return std::nullopt;
    try {
        std::string json = python_as_json(text);
        return json.starts_with('[') ? std::optional(std::move(json)) : std::nullopt;
    } catch (input_error const&) {
        return std::nullopt;
    }
}

} // namespace igh::io::detail
