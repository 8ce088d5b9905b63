#pragma once

#include <string>
#include <vector>

namespace igh::cli {

/// Rows of text, the first of which has the headings.
class table {
public:
    using row = std::vector<std::string>;

    explicit table(row headings) : rows_{std::move(headings)} {}

    template <class... Cells>
    void add(Cells const&... cells) {
        rows_.push_back({as_text(cells)...});
    }

    std::vector<row> const& rows() const { return rows_; }

    /// In columns for a terminal, with numbers to the right.
    std::string aligned() const;

    /// As in RFC 4180, with plain newlines.
    std::string csv() const;

private:
    template <class Cell>
    static std::string as_text(Cell const& cell) {
        if constexpr (std::is_integral_v<Cell>)
            return std::to_string(cell);
        else
            return std::string(cell);
    }

    std::vector<row> rows_;
};

} // namespace igh::cli
