#pragma once

#include <igh/io/format.hpp>
#include <igh/io/record.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace igh::io {

/// A file that goes past one of these is refused before the memory is taken.
inline constexpr std::uint64_t max_vertices = 1 << 25;
inline constexpr std::uint64_t max_edges = 1 << 26;
inline constexpr std::size_t max_nesting = 256;
inline constexpr std::size_t max_record_bytes = std::size_t{1} << 31;

/// Which members of a JSON record go into record::fields.
enum class kept_fields {
    none,
    others, ///< Those that do not describe the graph.
    all,    ///< Also a cell's own matrix and operations, and the hash that the record claims.
};

struct read_options {
    std::optional<format> from; ///< By default the content decides.
    bool prune = false;
    /// Names to color 0, 1, 2, ..., with "input" -1 and "output" -2. By default cells get
    /// NAS-Bench-101's, and other formats none.
    std::vector<std::string> ops;
    std::vector<std::string> op_codes; ///< The name that each integer or one-hot column stands for.
    std::string color_by; ///< By default the first of op, label and color that is used.
    std::string edge_color_by;
    kept_fields fields = kept_fields::none;
};

struct read_handlers {
    /// May take the record's contents away, or swap them with an old record's to save allocations.
    std::function<void(record&)> graph;
    /// Optional. Each kind of warning comes once.
    std::function<void(std::string const&)> warning;
    /// If set, it hears of each broken record or file and reading goes on. Otherwise they throw.
    std::function<void(std::string const&)> broken;
};

/// The one door for every format. Line formats and JSON collections are read in constant memory.
/// Errors are input_error, and start with the file and the line.
class graph_reader {
public:
    graph_reader(read_options options, read_handlers handlers);

    /// "-" is standard input.
    void read_file(std::string const& path);
    void read_bytes(std::string_view bytes, std::string const& name);

    /// For a summary: the formats met so far and where the colors came from.
    std::string sources() const;

private:
    friend class reading;

    void read(std::function<std::size_t(char*, std::size_t)> bytes, std::string const& name);

    read_options options_;
    read_handlers handlers_;
    unsigned formats_ = 0; // A bit for each.
    std::set<std::string> color_sources_;
    std::set<std::string, std::less<>> warned_;
};

/// All graphs of a file, or of its bytes.
std::vector<record> read_file(std::string const& path, read_options const& options = {});
std::vector<record> read_bytes(std::string_view bytes, read_options const& options = {});

} // namespace igh::io
