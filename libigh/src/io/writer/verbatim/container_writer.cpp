#include "container_writer.hpp"

#include "io/formats/formats.hpp"
#include "io/reader/bytes/text_window.hpp"

#include <igh/io/record.hpp>
#include <igh/text/utf8.hpp>

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

/// Of a member's text, with its escapes as they are. Empty for an item of an array.
std::string key_in(std::string_view head) {
    auto const first = head.find('"');
    return first == std::string::npos
               ? ""
               : std::string(head.substr(first + 1, head.rfind('"') - first - 1));
}

} // namespace

void container_writer::encode_as(text_encoding const& encoding) {
    waiting_ = encoding.has_a_mark ? byte_order_mark : "";
    if (encoding.name != "utf-8")
        recode_.emplace("utf-8", encoding.name);
}

void container_writer::write(std::string_view text) {
    if (!recode_)
        return write_(text);
    std::string bytes;
    if (!(*recode_)(text, bytes))
        throw input_error("the encoding of the first file has no " +
                          repr(text.substr(0, igh::detail::first_code_point(text).length)) +
                          "; name a file in UTF-8 first");
    write_(bytes);
}

void container_writer::put(std::string_view text) {
    if (text.empty())
        return;
    line_is_open_ = text.back() != '\n' && text.back() != '\r';
    if (!held_.empty())
        held_.back().after += text;
    else if (waiting_.empty() && path_.empty() && !text.ends_with('{'))
        write(text);
    else if (waiting_ += text; (path_.empty() && !text.ends_with('{')) || waiting_.size() > 1 << 16)
        write(std::exchange(waiting_, {}));
}

void container_writer::end_the_last_file() {
    if (std::exchange(is_at_a_files_start_, false) && line_is_open_)
        put("\n");
}

void container_writer::filler(std::string_view text) {
    if (top_array_)
        return void(top_array_->second += text);
    end_the_last_file();
    put(text);
}

void container_writer::end_top_array() {
    if (top_array_)
        put(std::exchange(top_array_, std::nullopt)->second);
}

void container_writer::separate(std::string_view glue) {
    if (path_.empty()) {
        end_top_array();
        may_merge_ = false;
        return end_the_last_file();
    }
    frame& around = path_.back();
    if (!around.first_glue)
        around.first_glue = glue;
    if (std::exchange(around.is_empty, false)) {
        put(*around.first_glue);
    } else {
        put(glue.find(',') == std::string::npos ? "," : ""); // The first item of a merged array.
        put(glue);
    }
    if (around.is_array)
        around.kept.push_back(true);
}

void container_writer::item(std::string_view glue, std::string_view text) {
    separate(glue);
    put(text);
}

void container_writer::decide(std::string_view glue, std::string_view text, bool is_kept) {
    if (path_.empty())
        return;
    frame& around = path_.back();
    if (!around.first_glue)
        around.first_glue = glue;
    if (!around.is_array && path_.size() > 1 && !path_[path_.size() - 2].is_array) {
        std::size_t end = 1;
        while (text[end] != '"')
            end += text[end] == '\\' ? 2 : 1;
        around.keys.emplace_back(text.substr(1, end - 1));
        around.kept.push_back(is_kept);
    } else if (around.is_array && !is_kept) {
        around.kept.push_back(false);
    }
}

void container_writer::list_hash(std::string_view hash) {
    std::string& hashes = path_.back().hashes;
    append_json_string(hashes += hashes.empty() ? "" : ", ", hash);
}

void container_writer::other(std::string_view glue, std::string_view text, std::size_t value) {
    std::string key = key_in(text.substr(0, value));
    if (key != "hash" && text.find_first_of("[{", value) == std::string::npos)
        return item(glue, text);
    item(glue, text.substr(0, value));
    held_.push_back({std::move(key), std::string(text.substr(value))});
}

void container_writer::open(std::string_view glue, std::string_view text) {
    bool const is_array = text.back() == '[';
    if (is_array && top_array_ && std::exchange(may_merge_, false))
        return path_.push_back(std::exchange(top_array_, std::nullopt)->first);
    item(glue, text);
    path_.push_back({.is_array = is_array, .key = key_in(text), .first_held = held_.size()});
}

void container_writer::close_object(frame& object) {
    std::vector<held_member> members(
        std::make_move_iterator(held_.begin() + static_cast<std::ptrdiff_t>(object.first_held)),
        std::make_move_iterator(held_.end()));
    held_.resize(object.first_held);
    std::string const hashes = object.hashes.empty() ? "" : '[' + object.hashes + ']';
    std::string text;
    for (held_member const& m : members)
        text.append(m.key == "hash" && !hashes.empty()
                        ? hashes
                        : without_omitted(m.key, m.value, object.lists, names)) += m.after;
    put(text);
    if (!hashes.empty() && std::ranges::count(members, "hash", &held_member::key) == 0)
        put(R"(, "hash": )" + hashes);
}

void container_writer::close(std::string_view text) {
    frame closed = std::move(path_.back());
    path_.pop_back();
    if (!closed.is_array)
        close_object(closed);
    if (path_.empty() && closed.is_array) {
        may_merge_ = false;
        top_array_.emplace(std::move(closed), text);
        return;
    }
    put(text);
    if (path_.empty() || path_.back().is_array)
        return;
    frame& object = path_.back();
    if (closed.is_array && !closed.hashes.empty()) {
        if (!object.hashes.empty())
            throw input_error("an object has several lists of graphs, and can get only one list of "
                              "hashes; choose one with " +
                              option("column"));
        object.hashes = std::move(closed.hashes);
    }
    if (closed.is_array || !closed.keys.empty())
        object.lists.push_back({closed.key, std::move(closed.kept), std::move(closed.keys)});
    std::ranges::move(closed.lists, std::back_inserter(object.lists));
}

void container_writer::finish() {
    end_top_array();
    if (!waiting_.empty())
        write(std::exchange(waiting_, {}));
}

} // namespace igh::io::detail
