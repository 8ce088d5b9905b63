#include "report/text.hpp"

#include <igh/io/record.hpp>

namespace igh::io {

std::string on_one_line(std::string_view text) {
    return report::on_one_line(text);
}

void append_json_string(std::string& out, std::string_view text) {
    report::append_json_string(out, text);
}

} // namespace igh::io
