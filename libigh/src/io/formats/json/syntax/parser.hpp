#pragma once

#include "value.hpp"

namespace igh::io::detail {

/// simdjson's parser, made to take what Python writes.
class json_parser {
public:
    /// The value lasts until the next call. The text must be followed by text_window::padding
    /// bytes.
    json_value parse_padded(std::string_view text);

    /// For a field of a table, which may also be as Python prints it.
    json_value parse_printed(std::string_view text);

    /// For a record that was made from the values parsed since the last call. A name may have a
    /// lone surrogate, as a file's name can. A color may not, since it has no UTF-8.
    void settle_surrogates(record& r);

private:
    json_value checked(simdjson::simdjson_result<json_value> first_try, std::string_view text);

    simdjson::dom::parser parser_;
    bool has_marks_ = false;
};

void erase_surrogate_marks(std::string& text);

} // namespace igh::io::detail
