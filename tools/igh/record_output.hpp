#pragma once

#include "cli/input.hpp"
#include "cli/output.hpp"

#include <igh/invariant/invariant.hpp>
#include <igh/io/write.hpp>

#include <map>

namespace igh::cli {

/// A file of records in one format. For nasbench, it hashes them and holds them until they are
/// sorted. GraphML declares the type of its labels first, so records with integer colors are held,
/// up to a bound, until it is known whether all have those.
class record_output {
public:
    /// A record that the format cannot hold goes to `source.reject`.
    record_output(output_choice const& to, input& source);

    /// Only jsonl holds the hash.
    void write(io::record const& r, std::string_view hash = {});

    /// Returns the number of records.
    std::uint64_t commit();

private:
    void begin(io::color_range colors);
    void hold(io::record const& r);

    io::format format_;
    output file_;
    input& source_;
    std::optional<io::color_range> colors_; // Set when the header is written.
    std::vector<io::record> undeclared_;
    std::size_t undeclared_weight_ = 0;
    std::string text_;
    std::uint64_t count_ = 0;
    std::optional<any_invariant> key_of_;
    std::map<std::string, std::pair<std::string, std::string>> by_key_; // The label, the entry.
};

} // namespace igh::cli
