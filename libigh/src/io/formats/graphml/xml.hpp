#pragma once

// Expat behind a C++ face.

#include <igh/error.hpp>

#include <exception>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

struct XML_ParserStruct;

namespace igh::io::detail::xml {

/// A fault on a line of the file.
class line_error : public input_error {
public:
    line_error(std::string const& cause, std::size_t at) : input_error(cause), line(at) {}

    std::size_t line;
};

/// A start tag. Its texts last until the listener returns.
struct tag {
    std::string_view name;
    char const* const* attributes; ///< A name and a value in turn, and then null.

    std::optional<std::string_view> operator[](std::string_view attribute) const;
};

/// A name without its namespace prefix.
inline std::string_view local(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

class listener {
public:
    virtual void start(tag const& opened) = 0;
    virtual void end() = 0;

    /// A whole run of text, or a CDATA section. White space alone is passed on only if it is all
    /// that its element holds, or stands between two other pieces of text.
    virtual void text(std::string_view run, bool is_cdata) = 0;

protected:
    ~listener() = default;
};

/// Parses one document in UTF-8, a piece at a time. Internal entities are expanded within bounds,
/// and a reference to an external one is an error.
class parser {
public:
    parser(listener& to, std::size_t first_line);

    /// Throws line_error if the XML is malformed, and passes on what the listener throws. It
    /// takes nothing after the end of the root.
    void feed(std::string_view piece, bool is_last);

    /// Where the present event is.
    std::size_t line() const;

    /// The bytes up to the end of the last end tag.
    std::size_t taken() const { return taken_; }
    /// The name of the outermost element, once that has begun.
    std::string const& root() const { return root_; }
    bool has_ended() const { return !root_.empty() && depth_ == 0; }

private:
    template <class Action>
    static void guarded(void* self, Action action);

    void set_handlers();
    void end_run(bool closes_element);
    void pass_on_run(bool is_cdata);
    [[noreturn]] void fail(std::string_view piece) const;

    listener& to_;
    std::size_t first_line_;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> expat_;
    std::exception_ptr thrown_; // It may not pass through Expat's C frames.
    std::size_t bytes_fed_ = 0;
    std::size_t taken_ = 0;
    std::string root_;
    std::size_t depth_ = 0;
    std::size_t entities_ = 0;
    std::string run_;
    std::optional<std::string>
        gap_; // The white space since the last text, if no tag has come since.
    bool run_has_reference_ = false;
    bool element_is_empty_ = false;
};

bool is_well_formed(std::string_view document);

/// XML has no way to write most control characters, or U+FFFE and U+FFFF.
bool can_hold(std::string_view text);

} // namespace igh::io::detail::xml
