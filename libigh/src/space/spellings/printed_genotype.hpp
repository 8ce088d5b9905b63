#pragma once

#include "text/plain_text.hpp"

#include <igh/space/described/architecture.hpp>

namespace igh::detail {

/// The tuned path for a genotype as Python prints it, which is how logs and tables have it:
/// `Genotype(normal=[('none', 0), ...], normal_concat=range(2, 6), reduce=..., reduce_concat=...)`.
/// It is tested equal to parse_genotype.
class printed_genotypes {
public:
    /// Reads the genotype at the start of the text, and returns its length. Returns 0 for one in
    /// any other form, or with a fault.
    std::size_t scan(std::string_view text, sameness same);

    /// The last that was scanned. Its vocabulary also has the operations of the earlier ones, which
    /// spares making a new one.
    architecture last;

private:
    bool scan_cell(plain_text_cursor& text, std::string_view name, cell_encoding& cell);
    operation_id number_of(std::string_view op);
};

} // namespace igh::detail
