#pragma once

// The formats in which a record is an architecture. <igh/space/described/spelling.hpp> reads and
// writes the texts themselves; here they are found in files.

#include "io/formats/formats.hpp"

namespace igh::io::detail {

/// Gives the record the architecture that a text spells, and its graph.
format parse_architecture_text(std::string_view text, format f, input_file& in, record& r);
void append_architecture_text(std::string& out, format f, record const& r);

/// The tuned path of printed_genotypes, where the options need no encoding. The first returns the
/// length of such a genotype at the start of the text, or 0. The second gives the record its graph.
std::size_t scan_printed_genotype(std::string_view text, input_file& in);
format take_printed_genotype(input_file& in, record& r);

template <format Format>
format parse_spelled_as(std::string_view text, input_file& in, record& r) {
    return parse_architecture_text(text, Format, in, r);
}

template <format Format>
void append_spelled_as(std::string& out, record const& r, placement const&) {
    append_architecture_text(out, Format, r);
}

/// The format of a JSON string or key that is meant as an architecture, whole or broken.
std::optional<format> architecture_format_of(std::string_view text, std::optional<format> from);

/// Without a space, only `none` and `skip_connect` are special, but people write them in other ways
/// too.
void refuse_if_it_looks_trivial(std::string_view op, input_file& in);

/// Whether a text is two lists of pairs of numbers, as NASLib's compact tuples of DARTS cells are.
bool is_naslib301(std::string_view text);

/// Whether a text is such tuples, a config of NAS-Bench-301, or an export of NNI with a scope or of
/// DARTS cells.
bool is_an_export(std::string_view text);

fit is_spelled_in_naslib201(std::string_view text);
fit is_spelled_in_nb201_index(std::string_view text);
fit is_spelled_in_nni201(std::string_view text);
fit is_spelled_in_genotype(std::string_view text);
fit is_spelled_in_encoding(std::string_view text);

verdict recognize_naslib201(opening const& start);
verdict recognize_nb201_index(opening const& start);
verdict recognize_nni201(opening const& start);
verdict recognize_genotypes(opening const& start);

/// Each may be on a line, or inside JSON. Genotypes may also be anywhere in a script or a log.
void read_naslib201(input_file& in);
void read_nb201_index(input_file& in);
void read_nni201(input_file& in);
void read_genotypes(input_file& in);

/// For NAS-Bench-201 strings in a script or a log. The second returns false, and reads nothing, if
/// the file has none or is JSON.
fit fit_of_nb201_in_text(opening const& start);
bool read_nb201_in_text(input_file& in);

} // namespace igh::io::detail
