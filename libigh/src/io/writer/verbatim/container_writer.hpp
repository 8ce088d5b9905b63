#pragma once

#include "io/reader/bytes/decoding.hpp"
#include "side_arrays.hpp"

#include <functional>
#include <optional>

namespace igh::io::detail {

/// Writes items of which some are omitted, and keeps the text around them right: line breaks at the
/// top, and commas and side arrays inside JSON's containers.
///
/// A side array is a list beside a list of graphs, and as long. Its items can be chosen only when
/// the graphs have been, so the output waits from a side array to the end of its object.
class container_writer {
public:
    explicit container_writer(std::function<void(std::string_view)> write)
        : write_(std::move(write)) {}

    void encode_as(text_encoding const& encoding);

    void filler(std::string_view text);
    void item(std::string_view glue, std::string_view text);

    /// Call it before `item` for a record that is kept, and alone for one that is not.
    void decide(std::string_view glue, std::string_view text, bool is_kept);

    void other(std::string_view glue, std::string_view text, std::size_t value);
    void open(std::string_view glue, std::string_view text);
    void close(std::string_view text);
    void bytes(std::string_view binary) { write_(binary); }

    /// The hash of the last item, which has no place for it. It goes into a new side array.
    void list_hash(std::string_view hash);

    /// If one file ends with an array and the next starts with one, the two become one.
    void next_file() { may_merge_ = is_at_a_files_start_ = true; }
    void finish();

    named_lists names;

private:
    struct frame {
        bool is_array = false;
        std::string key{};
        std::optional<std::string> first_glue{};
        bool is_empty = true;
        std::vector<bool> kept{}; // Of an array's items, or of an inner object's records.
        std::vector<std::string> keys{};
        std::vector<graph_list> lists{}; // Inside an object, however deep.
        std::string hashes{};            // As JSON, without brackets.
        std::size_t first_held = 0;
    };

    /// A member that may have side arrays, and the output after it.
    struct held_member {
        std::string key;
        std::string value;
        std::string after{};
    };

    void put(std::string_view text);
    void write(std::string_view text);
    void end_the_last_file();
    void separate(std::string_view glue);
    void end_top_array();
    void close_object(frame& object);

    std::function<void(std::string_view)> write_;
    std::vector<frame> path_;
    std::vector<held_member> held_;
    std::optional<std::pair<frame, std::string>> top_array_; // With its closing text, unwritten.
    bool may_merge_ = false;
    bool is_at_a_files_start_ = false;
    bool line_is_open_ = false;
    std::string waiting_; // A byte-order mark, or an open container, which may yet be refused.
    std::optional<recoder> recode_;
};

} // namespace igh::io::detail
