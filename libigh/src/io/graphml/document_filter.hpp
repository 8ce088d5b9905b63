#pragma once

#include "io/input_file.hpp"

#include <set>

namespace igh::io::detail::xml {

/// Stands between a file and Expat, and mends what real files have and XML forbids:
/// - several documents in a row, which it hands out one at a time;
/// - HTML's entities for Latin-1, such as &nbsp;, which it turns into their characters;
/// - a bare & or an unknown entity, which it turns into that text, with a warning.
///
/// It only finds where tags end. Whether they are right is for Expat to say.
class document_filter {
public:
    explicit document_filter(input_file& in) : in_(in), text_(in.text) {}

    /// Drops what lies between documents. Returns false at the end of the file.
    bool next_document();

    /// Sets `piece` to the document's next whole tags and texts. Returns false if it is the last.
    bool next_piece(std::string& piece);

private:
    std::size_t past(std::string_view closing, std::size_t from);
    std::size_t end_of_tag(std::size_t from);
    std::size_t copy_markup(std::size_t first, std::string& piece);
    void copy_mending(std::size_t first, std::size_t end, std::string& piece);
    bool is_reference(std::string_view name) const;
    void check_declaration(std::string_view declaration) const;

    input_file& in_;
    text_window& text_;
    std::size_t depth_ = 0;
    bool has_ended_ = false;
    bool has_warned_ = false;
    std::set<std::string, std::less<>> entities_;
};

} // namespace igh::io::detail::xml
