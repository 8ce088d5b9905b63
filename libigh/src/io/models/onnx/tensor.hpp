#pragma once

#include "io/reader/input_file.hpp"

#include <cryptopp/sha.h>
#include <protozero/pbf_reader.hpp>

namespace igh::io::detail::onnx {

inline std::string_view view_of(protozero::data_view bytes) {
    return {bytes.data(), bytes.size()};
}

inline protozero::pbf_reader fields_of(std::string_view message) {
    return {message.data(), message.size()};
}

void append_little_endian(std::string& out, std::uint64_t value, unsigned bytes);

/// These throw for a field of the wrong wire type.
std::string_view take_bytes(protozero::pbf_reader& field);
std::int64_t take_integer(protozero::pbf_reader& field);
/// A repeated field may be packed or not.
void take_integers(protozero::pbf_reader& field, std::vector<std::int64_t>& list);
void take_floats(protozero::pbf_reader& field, std::vector<float>& list);

enum element_type : std::int64_t { float32 = 1, int64 = 7, string = 8 };

std::string name_of_element_type(std::int64_t type);
std::string printed_integers(std::span<std::int64_t const> list); ///< "[1,2]".

/// The values of a tensor with more items are only ever digested, and never printed.
inline constexpr std::uint64_t most_items_kept = 256;

/// In a slim copy, a tensor whose values are left out has either their digests, or its own place in
/// the file.
enum slim_field : protozero::pbf_tag_type {
    digest_field = 1000,
    mask_field,
    offset_field,
    length_field
};

inline bool holds_values(protozero::pbf_tag_type field) {
    return (field >= 4 && field <= 7) || (field >= 9 && field <= 11);
}

/// Turns the pieces of a tensor's fields into the bytes that `raw_data` would have.
class raw_bytes {
public:
    enum class purpose { keep, digest, digest_and_mask };

    raw_bytes(std::int64_t type, purpose wanted);

    /// A packed field may come in pieces. A string has to come whole.
    void add(protozero::pbf_tag_type field, std::string_view piece);
    void add_raw(std::string_view bytes);

    /// Throws input_error unless they are those of so many items.
    void check_count(std::uint64_t items) const;

    std::string const& kept() const { return kept_; }
    std::string digest();

    /// A digest of which items are floats of -100 or less. Empty if none is.
    std::string mask();

private:
    void note_low_items(std::string_view bytes);

    std::int64_t type_;
    bool keeps_;
    bool finds_mask_;
    std::string kept_;
    CryptoPP::SHA256 hash_;  // Of the bytes that are not kept.
    std::uint64_t size_ = 0; // In bytes, or in strings.
    std::uint64_t varint_ = 0;
    unsigned shift_ = 0;
    CryptoPP::SHA256 turns_; // Of the places at which a run of low items starts or ends.
    bool has_low_items_ = false;
    bool is_low_ = false;
    std::uint64_t whole_items_ = 0;
    std::string cut_item_;
};

/// Saturates, and throws input_error for a negative extent.
std::uint64_t count_items(std::span<std::int64_t const> dims);

/// A TensorProto, a SparseTensorProto, or a Constant's list of numbers.
class tensor {
public:
    std::string_view name;
    std::vector<std::int64_t> dims;
    std::int64_t type = 0;

    /// The message must outlive the tensor. `in` tells where external data is.
    tensor(std::string_view message, bool is_sparse, input_file const& in);
    tensor(std::int64_t its_type, std::vector<std::int64_t> its_dims, std::string bytes);

    std::uint64_t items() const { return count_items(dims); }

    /// An integer or Boolean tensor of rank 0 or 1 with up to 64 items, or a float of rank 0.
    bool is_small() const;
    bool is_floating() const;
    /// Booleans, strings, and integers of 32 or 64 bits. Quantized weights have fewer.
    bool is_discrete() const;
    bool can_be_printed() const;

    /// These open external data. They throw input_error if that fails, or values are missing.
    std::string printed() const; ///< 2, [1,2], or [1,2,3,4]@[2,2] for a higher rank.
    std::string const& digest() const;
    std::string const& mask() const; ///< As raw_bytes has it.

private:
    void find_digests(raw_bytes::purpose wanted) const;
    void feed(raw_bytes& to) const;
    void feed_fields(raw_bytes& to) const;
    void feed_external(raw_bytes& to) const;
    void feed_sparse(raw_bytes& to) const;
    std::string bytes() const;

    std::string_view message_;
    std::string own_bytes_;
    input_file const* in_ = nullptr;
    std::vector<tensor> sparse_parts_; // The values and the indices.
    bool is_external_ = false;
    std::string_view location_;
    std::string_view offset_;
    std::string_view length_;
    std::array<std::int64_t, 2>
        in_the_file_{}; // The offset and the length, if values were left out.
    mutable std::string digest_;
    mutable std::optional<std::string> mask_;
};

} // namespace igh::io::detail::onnx
