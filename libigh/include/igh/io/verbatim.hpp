#pragma once

#include <igh/io/record.hpp>

#include <functional>
#include <memory>
#include <string_view>

namespace igh::io {

namespace detail {
class transcript;
}

/// Writes records back as they came: lines as lines, rows under their table's header, and JSON
/// records in their container, in the encoding of the first file. Skipping a graph also drops the
/// item at its index from the JSON lists beside it; see read_options::side_lists.
///
/// Give it to graph_reader::copy_to, and then call `keep` or `skip` for the records in their order.
/// A record that gets neither is skipped. Reading throws input_error if the files cannot be joined
/// into one, as with tables whose headers differ, or if their format cannot be given back.
class verbatim_writer {
public:
    /// With `adds_hash`, each row gets a column `hash` and each JSON record such a member.
    explicit verbatim_writer(std::function<void(std::string_view)> write, bool adds_hash = false);
    verbatim_writer(verbatim_writer const&) = delete;
    verbatim_writer& operator=(verbatim_writer const&) = delete;
    ~verbatim_writer();

    void keep(record const& r, std::string_view hash = {});

    /// Frees the record's text.
    void skip(record const& r);

    /// Writes what follows the last record.
    void finish();

private:
    friend class graph_reader;

    std::unique_ptr<detail::transcript> transcript_;
};

} // namespace igh::io
