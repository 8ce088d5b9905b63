#include "slim.hpp"

#include "tensor.hpp"

#include <protozero/varint.hpp>

#include <filesystem>
#include <fstream>

namespace igh::io::detail::onnx {
namespace {

using protozero::pbf_wire_type;

/// A message of up to this length is copied whole.
constexpr std::uint64_t longest_copied = 1024;

enum class message {
    other,
    model,
    graph,
    function,
    node,
    attribute,
    tensor,
    sparse_tensor,
    unused
};

message inside(message outer, protozero::pbf_tag_type field) {
    using enum message;
    switch (outer) {
    case model:
        return field == 7 ? graph : field == 25 ? function : field == 8 ? other : unused;
    case graph:
        return field == 1                   ? node
               : field == 5                 ? tensor
               : field == 15                ? sparse_tensor
               : field == 11 || field == 12 ? other
                                            : unused;
    case function:
        return field == 7 ? node : field == 11 ? attribute : other;
    case node:
        return field == 5 ? attribute : field == 6 || field == 9 ? unused : other;
    case attribute:
        return field == 5 || field == 10    ? tensor
               : field == 6 || field == 11  ? graph
               : field == 22 || field == 23 ? sparse_tensor
                                            : other;
    case sparse_tensor:
        return field <= 2 ? tensor : other;
    default:
        return other;
    }
}

/// The bytes of the input, from the file itself where that allows seeking.
class byte_source {
public:
    explicit byte_source(input_file& in) : window_(in.text) {
        if (!in.is_a_plain_file())
            return;
        std::error_code failure;
        file_.rdbuf()->pubsetbuf(nullptr, 0);
        file_.open(in.name(), std::ios::binary);
        size_ = std::filesystem::file_size(in.name(), failure);
        if (failure || file_.peek() != window_.view()[0]) // It is packed.
            file_.close();
    }

    bool can_seek() const { return file_.is_open(); }
    std::uint64_t offset() const { return offset_; }
    bool is_at_end() { return ahead_.empty() && !refill(); }

    /// Calls `take` with pieces that have `count` bytes in all.
    template <class Take>
    void read(std::uint64_t count, Take take) {
        while (count > 0) {
            if (is_at_end())
                refuse(offset_);
            std::string_view const piece = ahead_.substr(0, count);
            take(piece);
            ahead_.remove_prefix(piece.size());
            offset_ += piece.size();
            count -= piece.size();
        }
    }

    void skip(std::uint64_t count) {
        if (!file_.is_open() || count <= ahead_.size())
            return read(count, [](std::string_view) {});
        if (count > size_ - std::min(offset_, size_))
            refuse(size_);
        ahead_ = {};
        chunk_ = least_chunk;
        file_.seekg(static_cast<std::streamoff>(offset_ += count));
    }

    std::uint64_t varint() {
        std::uint64_t number = 0;
        for (unsigned shift = 0, more = 1; more != 0; shift += 7) {
            if (shift > 63)
                throw protozero::varint_too_long_exception();
            read(1, [&](std::string_view byte) {
                number |= std::uint64_t{byte[0] & 127U} << shift;
                more = byte[0] & 128U;
            });
        }
        return number;
    }

private:
    static constexpr std::size_t least_chunk = 1 << 12;
    static constexpr std::size_t greatest_chunk = 1 << 17;

    [[noreturn]] static void refuse(std::uint64_t size) {
        throw input_error("the ONNX model is cut short: the file ends after " +
                          std::to_string(size) + " bytes, inside a field");
    }

    bool refill() {
        if (file_.is_open()) {
            buffer_.resize(std::max(buffer_.size(), chunk_));
            file_.read(buffer_.data(), static_cast<std::streamsize>(chunk_));
            ahead_ = {buffer_.data(), static_cast<std::size_t>(file_.gcount())};
            chunk_ = std::min(2 * chunk_, greatest_chunk);
        } else {
            window_.drop_bytes(std::exchange(in_the_window_, 0));
            ahead_ = window_.reaches(0) ? window_.view() : "";
            in_the_window_ = ahead_.size();
        }
        return !ahead_.empty();
    }

    text_window& window_;
    std::size_t in_the_window_ = 0;
    std::ifstream file_;
    std::uint64_t size_ = 0;
    std::string buffer_;
    std::size_t chunk_ = least_chunk;
    std::string_view ahead_;
    std::uint64_t offset_ = 0;
};

struct field_head {
    protozero::pbf_tag_type tag;
    pbf_wire_type type;
    std::uint64_t number; // The value of a varint, and else the length of the bytes that follow.

    std::uint64_t length() const { return type == pbf_wire_type::varint ? 0 : number; }

    void append_to(std::string& out) const {
        protozero::write_varint(std::back_inserter(out),
                                std::uint64_t{tag} << 3 | static_cast<unsigned>(type));
        if (type == pbf_wire_type::varint || type == pbf_wire_type::length_delimited)
            protozero::write_varint(std::back_inserter(out), number);
    }
};

void append_field(std::string& out, protozero::pbf_tag_type tag, std::string const& bytes) {
    field_head{tag, pbf_wire_type::length_delimited, bytes.size()}.append_to(out);
    out += bytes;
}

class slimmer {
public:
    slimmer(input_file& in, bool weights_count)
        : source_(in),
          weights_count_(weights_count),
          digests_(weights_count || !source_.can_seek()) {}

    std::string copy(message kind, std::uint64_t end, std::size_t depth) {
        if (depth > 3 * deepest_nesting + 3) // A graph is in an attribute, which is in a node.
            throw input_error("the graphs are nested deeper than the limit of " +
                              std::to_string(deepest_nesting));
        // A sparse tensor is digested as a whole, from the values of its parts.
        std::uint64_t const most_kept =
            kind == message::sparse_tensor && digests_ ? UINT64_MAX : most_items_kept;
        std::string out;
        while (kind == message::model ? !source_.is_at_end() : source_.offset() < end) {
            field_head const head = next_head(end);
            message const inner = head.type == pbf_wire_type::length_delimited
                                      ? inside(kind, head.tag)
                                      : message::other;
            std::uint64_t const inner_end = source_.offset() + head.length();
            if (inner == message::unused) {
                source_.skip(head.length());
            } else if (inner == message::other || head.length() <= longest_copied) {
                copy_whole(head, out);
            } else {
                append_field(out, head.tag,
                             inner == message::tensor ? copy_tensor(inner_end, most_kept)
                                                      : copy(inner, inner_end, depth + 1));
            }
        }
        return out;
    }

private:
    field_head next_head(std::uint64_t end) {
        using enum pbf_wire_type;
        std::uint64_t const first = source_.offset();
        std::uint64_t const key = source_.varint();
        field_head head{static_cast<protozero::pbf_tag_type>(key >> 3),
                        static_cast<pbf_wire_type>(key & 7), 0};
        bool const has_a_varint = head.type == varint || head.type == length_delimited;
        head.number = has_a_varint ? source_.varint() : head.type == fixed32 ? 4 : 8;
        if (head.tag == 0 || key >> 32 != 0 ||
            (!has_a_varint && head.type != fixed32 && head.type != fixed64) ||
            source_.offset() > end || head.length() > end - source_.offset())
            throw input_error("the file is damaged or is no ONNX model: byte " +
                              std::to_string(first) + " starts no field");
        return head;
    }

    void copy_whole(field_head const& head, std::string& out) {
        head.append_to(out);
        source_.read(head.length(), [&](std::string_view piece) {
            if (out.append(piece).size() > max_record_bytes)
                throw input_error(
                    "without its weights, the model is still larger than the limit of 2 GiB");
        });
    }

    /// Writers put the shape and the type before the values. Values that come earlier are kept.
    std::string copy_tensor(std::uint64_t end, std::uint64_t most_kept) {
        using enum raw_bytes::purpose;
        std::uint64_t const start = source_.offset();
        std::string out;
        std::vector<std::int64_t> dims;
        std::int64_t type = 0;
        bool keeps = false;
        std::optional<raw_bytes> left_out;
        while (source_.offset() < end) {
            field_head const head = next_head(end);
            if (!holds_values(head.tag)) {
                std::size_t const first = out.size();
                copy_whole(head, out);
                if (auto field = fields_of(std::string_view(out).substr(first));
                    field.next() && head.tag <= 2)
                    head.tag == 1 ? take_integers(field, dims) : void(type = take_integer(field));
                continue;
            }
            if (!left_out && !keeps) {
                keeps = type == 0 || count_items(dims) <= most_kept;
                if (!keeps)
                    left_out.emplace(type, weights_count_ ? digest : digest_and_mask);
            }
            if (keeps)
                copy_whole(head, out);
            else if (digests_)
                feed(head, *left_out);
            else
                source_.skip(head.length());
        }
        if (left_out && digests_) {
            left_out->check_count(count_items(dims));
            append_field(out, digest_field, left_out->digest());
            append_field(out, mask_field, left_out->mask());
        } else if (left_out) {
            field_head{offset_field, pbf_wire_type::varint, start}.append_to(out);
            field_head{length_field, pbf_wire_type::varint, end - start}.append_to(out);
        }
        return out;
    }

    void feed(field_head const& head, raw_bytes& to) {
        std::string whole;
        if (head.type == pbf_wire_type::varint)
            protozero::write_varint(std::back_inserter(whole), head.number);
        source_.read(head.length(), [&](std::string_view piece) {
            head.tag == 6 ? void(whole += piece) : to.add(head.tag, piece);
        });
        if (head.tag == 6 || head.type == pbf_wire_type::varint)
            to.add(head.tag, whole);
    }

    byte_source source_;
    bool weights_count_;
    bool digests_;
};

} // namespace

std::string slim_copy(input_file& in, bool weights_count) {
    return slimmer(in, weights_count).copy(message::model, UINT64_MAX / 2, 0);
}

} // namespace igh::io::detail::onnx
