#include "table.hpp"

#include "internal.hpp"

#include <algorithm>

namespace igh::cli {

std::string table::aligned() const {
    std::size_t const columns = rows_.front().size();
    std::vector<std::size_t> widths(columns);
    std::vector<bool> numeric(columns, true);
    for (row const& r : rows_) {
        for (std::size_t c = 0; c < columns; ++c) {
            widths[c] = std::max(widths[c], r.at(c).size());
            if (&r != rows_.data() && r[c].find_first_not_of("0123456789.-") != std::string::npos)
                numeric[c] = false;
        }
    }
    std::string text;
    for (row const& r : rows_) {
        for (std::size_t c = 0; c < columns; ++c) {
            std::string const gap(widths[c] - r[c].size(), ' ');
            text += (numeric[c] ? gap + r[c] : r[c] + gap) + "  ";
        }
        text.erase(text.find_last_not_of(' ') + 1) += '\n';
    }
    return text;
}

std::string table::csv() const {
    std::string text;
    for (row const& r : rows_) {
        for (std::string const& cell : r) {
            io::detail::append_csv_field(text, cell == "-" ? "" : cell, ',');
            text += cell == "-" ? "-," : ",";
        }
        text.back() = '\n';
    }
    return text;
}

} // namespace igh::cli
