#include "documents.hpp"

#include "io/reader/bytes/entities.hpp"

#include <re2/re2.h>

namespace igh::io::detail::xml {
namespace {

constexpr std::size_t piece_size = 16384;

void check_declaration(std::string const& declaration, input_file const& in) {
    static RE2 const encoding(R"(encoding\s*=\s*["']([^"']*))");
    std::string name;
    RE2::PartialMatch(declaration, encoding, &name);
    try {
        in.encoding.check_part(name);
    } catch (input_error const& e) {
        throw stream_error(e.what());
    }
}

/// Unless a document stands alone, Expat silently drops an unknown entity from an attribute.
std::string prolog_for(text_window& text) {
    static std::string const latin_1 = [] {
        std::string declarations = "<!DOCTYPE any [";
        for (int code = 160; std::string_view const name : entities_from_160)
            declarations.append("<!ENTITY ").append(name) +=
                " '&#" + std::to_string(code++) + ";'>";
        return declarations + "]>";
    }();
    return "<?xml version='1.0' standalone='yes'?>" + (text.has_at(0, "<!DOCTYPE") ? "" : latin_1);
}

/// Up to the end of its root. If that has not begun, up to the next declaration.
void drop_broken_document(text_window& text, std::string const& root) {
    std::string const mark = root.empty() ? "<?xml" : "</" + root + '>';
    std::size_t const found = text.find(mark, root.empty() ? 1 : 0);
    text.drop(found == npos ? text.view().size() : found + (root.empty() ? 0 : mark.size()));
}

} // namespace

bool next_document(input_file& in) {
    text_window& text = in.text;
    bool is_declared = false;
    while (text.drop_blanks()) {
        bool const is_comment = text.has_at(0, "<!--");
        std::string_view const closing = is_comment ? "-->" : "?>";
        std::size_t const end = is_comment || text.has_at(0, "<?")
                                    ? text.find(closing, is_comment ? 4 : 2)
                                    : std::string::npos;
        if (end == std::string::npos) {
            if (!is_declared)
                check_declaration({}, in);
            return true;
        }
        std::string const skipped(text.view().substr(0, end + closing.size()));
        text.drop(skipped.size());
        if (skipped.starts_with("<?xml") && is_blank(skipped[5])) {
            is_declared = true;
            check_declaration(skipped, in);
        }
    }
    return is_declared; // Then the document is missing, which Expat will say.
}

void parse_document(text_window& text, parser& p, std::function<void()> const& between_pieces) {
    std::string const prolog = prolog_for(text);
    // The parser counts bytes from the start of the prolog. What it has got but not yet taken stays
    // in the window, since that may belong to the next document.
    std::size_t dropped = prolog.size();
    auto const drop_what_is_taken = [&] {
        text.drop(std::max(p.taken(), dropped) - dropped);
        dropped = std::max(p.taken(), dropped);
    };
    try {
        p.feed(prolog, false);
        for (std::size_t fed = 0; !p.has_ended(); between_pieces()) {
            // Expat reads an unfinished tag anew with each piece, so the pieces grow with the tag.
            bool const is_last = !text.reaches(fed);
            text.look_ahead(2 * fed);
            std::string_view const piece = text.view().substr(fed, std::max(piece_size, fed));
            std::size_t const end = dropped + fed + piece.size();
            p.feed(piece, is_last);
            drop_what_is_taken();
            fed = end - dropped;
        }
    } catch (line_error const&) {
        drop_what_is_taken();
        drop_broken_document(text, p.root());
        throw;
    }
}

} // namespace igh::io::detail::xml
