#include "xml.hpp"

#include "io/reader/bytes/text_window.hpp"

#include <igh/graph/color.hpp>

// Expat declares its bounds on entities only under these.
#define XML_DTD 1
#define XML_GE 1
#include <expat.h>

#include <algorithm>

// Recent versions of Expat deprecate the calls for a place in the text; older ones have no others.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

namespace igh::io::detail::xml {
namespace {

/// Expat before 2.7 expands entities by recursion, so a long chain of them would overflow the
/// stack.
constexpr std::size_t most_entities = 1024;

bool starts_with_zero(std::string_view text) {
    if (!text.starts_with("&#"))
        return text.starts_with('\0');
    auto const end = text.find_first_not_of('0', text.starts_with("&#x") ? 3 : 2);
    return end != std::string::npos && text[end] == ';' && text[end - 1] == '0';
}

bool follows_an_ampersand(std::string_view before) {
    std::size_t const last = before.find_last_of("&;<> \t\r\n\"'");
    return last != std::string::npos && before[last] == '&';
}

} // namespace

std::optional<std::string_view> tag::operator[](std::string_view attribute) const {
    for (auto const* pair = attributes; *pair != nullptr; pair += 2)
        if (attribute == pair[0])
            return pair[1];
    return std::nullopt;
}

template <class Action>
void parser::guarded(void* self, Action action) {
    parser& p = *static_cast<parser*>(self);
    try {
        if (!p.thrown_)
            action(p);
    } catch (...) {
        p.thrown_ = std::current_exception();
        XML_StopParser(p.expat_.get(), XML_FALSE);
    }
}

parser::parser(listener& to, std::size_t first_line)
    : to_(to), first_line_(first_line), expat_(XML_ParserCreate("UTF-8"), XML_ParserFree) {
    if (!expat_)
        throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(expat_.get(), 10);
    set_handlers();
}

void parser::set_handlers() {
    XML_ParserStruct* const expat = expat_.get();
    XML_SetElementHandler(
        expat,
        [](void* self, char const* name, char const** attributes) {
            guarded(self, [&](parser& p) {
                p.end_run(false);
                p.gap_.reset();
                p.element_is_empty_ = true;
                if (p.depth_++ == 0)
                    p.root_ = name;
                p.to_.start({name, attributes});
            });
        },
        [](void* self, char const*) {
            guarded(self, [](parser& p) {
                p.end_run(true);
                p.gap_.reset();
                p.element_is_empty_ = false;
                p.to_.end();
                p.taken_ = static_cast<std::size_t>(XML_GetCurrentByteIndex(p.expat_.get()) +
                                                    XML_GetCurrentByteCount(p.expat_.get()));
                if (--p.depth_ == 0)
                    XML_StopParser(p.expat_.get(), XML_FALSE);
            });
        });
    XML_SetCharacterDataHandler(expat, [](void* self, char const* text, int length) {
        guarded(self, [&](parser& p) {
            p.run_.append(text, static_cast<std::size_t>(length));
            p.run_has_reference_ |= length == 1 && XML_GetCurrentByteCount(p.expat_.get()) > 2;
        });
    });
    XML_SetCdataSectionHandler(
        expat, [](void* self) { guarded(self, [](parser& p) { p.end_run(false); }); },
        [](void* self) {
            guarded(self, [](parser& p) {
                p.pass_on_run(true);
                p.run_.clear();
            });
        });
    XML_SetCommentHandler(
        expat, [](void* self, char const*) { guarded(self, [](parser& p) { p.end_run(false); }); });
    XML_SetProcessingInstructionHandler(expat, [](void* self, char const*, char const*) {
        guarded(self, [](parser& p) { p.end_run(false); });
    });
    XML_SetEntityDeclHandler(expat, [](void* self, char const*, int, char const*, int, char const*,
                                       char const*, char const*, char const*) {
        guarded(self, [](parser& p) {
            if (++p.entities_ > most_entities)
                throw line_error("the XML declares more entities than the limit of " +
                                     std::to_string(most_entities),
                                 p.line());
        });
    });
    XML_SetExternalEntityRefHandler(expat,
                                    [](XML_ParserStruct*, char const*, char const*, char const*,
                                       char const*) -> int { return XML_STATUS_ERROR; });
}

void parser::pass_on_run(bool is_cdata) {
    if (gap_ && !gap_->empty())
        to_.text(*gap_, false);
    to_.text(run_, is_cdata);
    gap_.emplace();
    element_is_empty_ = false;
}

void parser::end_run(bool closes_element) {
    if (!run_.empty() && (run_has_reference_ || (closes_element && element_is_empty_) ||
                          !std::ranges::all_of(run_, is_blank))) {
        pass_on_run(false);
    } else if (gap_) {
        *gap_ += run_;
    }
    run_.clear();
    run_has_reference_ = false;
}

std::size_t parser::line() const {
    return first_line_ + XML_GetCurrentLineNumber(expat_.get()) - 1;
}

void parser::feed(std::string_view piece, bool is_last) {
    if (piece.size() >> 30 != 0)
        throw line_error("a text or a tag is longer than the limit of 1 GiB", line());
    if (XML_Parse(expat_.get(), piece.data(), static_cast<int>(piece.size()), is_last ? 1 : 0) !=
            XML_STATUS_OK &&
        !has_ended())
        fail(piece);
    bytes_fed_ += piece.size();
}

void parser::fail(std::string_view piece) const {
    if (thrown_)
        std::rethrow_exception(thrown_);
    auto const offset =
        static_cast<std::size_t>(XML_GetCurrentByteIndex(expat_.get())) - bytes_fed_;
    std::string_view const rest = piece.substr(std::min(offset, piece.size()));
    XML_Error const code = XML_GetErrorCode(expat_.get());
    std::string cause = std::string("the XML is cut short or malformed: ") + XML_ErrorString(code);
    if (starts_with_zero(rest))
        cause = "XML cannot have a zero byte, not even as &#0;";
    else if (code == XML_ERROR_UNDEFINED_ENTITY ||
             (code == XML_ERROR_INVALID_TOKEN && follows_an_ampersand(piece.substr(0, offset))))
        cause = "an & starts no entity that the file declares; write a plain & as &amp;";
    else if (code == XML_ERROR_BAD_CHAR_REF)
        cause = "XML has no character " +
                repr(rest.substr(0, std::min<std::size_t>(rest.find(';') + 1, 20))) +
                "; write a character beyond U+FFFF as one reference, and not as two surrogates";
    else if (code == XML_ERROR_EXTERNAL_ENTITY_HANDLING)
        cause = "the XML refers to an external entity, and igh loads nothing but the file";
    else if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        cause = "the XML's entities expand past the limit of 8 MiB and ten times the file";
    throw line_error(cause, line());
}

bool is_well_formed(std::string_view document) {
    struct deaf final : listener {
        void start(tag const&) override {}
        void end() override {}
        void text(std::string_view, bool) override {}
    } nobody;
    try {
        parser(nobody, 1).feed(document, true);
        return true;
    } catch (line_error const&) {
        return false;
    }
}

bool can_hold(std::string_view text) {
    return find_invalid_utf8(text) == std::string::npos &&
           text.find("\xef\xbf\xbe") == std::string::npos &&
           text.find("\xef\xbf\xbf") == std::string::npos && std::ranges::none_of(text, [](char c) {
               return static_cast<unsigned char>(c) < ' ' && !is_blank(c);
           });
}

} // namespace igh::io::detail::xml
