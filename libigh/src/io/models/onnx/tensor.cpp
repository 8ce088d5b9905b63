#include "tensor.hpp"

#include "io/models/model_graph.hpp"

#include <igh/digest/hex.hpp>

#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>
#include <filesystem>
#include <fstream>

namespace igh::io::detail::onnx {
namespace {

using protozero::pbf_wire_type;

enum class number_kind { other, floating, signed_integer, unsigned_integer };

struct type_row {
    std::string_view name;
    unsigned bits;
    number_kind kind;
};

type_row row_of_type(std::int64_t type) {
    using enum number_kind;
    // clang-format off
    static constexpr auto rows = std::to_array<type_row>({
        {"undefined", 0, other}, {"float32", 32, floating}, {"uint8", 8, unsigned_integer},
        {"int8", 8, signed_integer}, {"uint16", 16, unsigned_integer}, {"int16", 16, signed_integer},
        {"int32", 32, signed_integer}, {"int64", 64, signed_integer}, {"string", 0, other},
        {"bool", 8, unsigned_integer}, {"float16", 16, floating}, {"float64", 64, floating},
        {"uint32", 32, unsigned_integer}, {"uint64", 64, unsigned_integer}, {"complex64", 64, other},
        {"complex128", 128, other}, {"bfloat16", 16, floating}, {"float8e4m3fn", 8, floating},
        {"float8e4m3fnuz", 8, floating}, {"float8e5m2", 8, floating}, {"float8e5m2fnuz", 8, floating},
        {"uint4", 4, unsigned_integer}, {"int4", 4, signed_integer}, {"float4e2m1", 4, floating},
        {"float8e8m0", 8, floating}, {"uint2", 2, unsigned_integer}, {"int2", 2, signed_integer}});
    // clang-format on
    return static_cast<std::uint64_t>(type) < rows.size() ? rows.at(static_cast<std::size_t>(type))
                                                          : type_row{"", 0, other};
}

std::uint64_t bits_at(std::string_view bytes, std::uint64_t item, unsigned bits) {
    std::uint64_t value = 0;
    for (unsigned i = 0; i < (bits + 7) / 8; ++i)
        value |= std::uint64_t{static_cast<unsigned char>(bytes[item * bits / 8 + i])} << 8 * i;
    return bits >= 8 ? value : value >> item * bits % 8 & ((1U << bits) - 1);
}

double from_half(std::uint64_t bits) {
    auto const exponent = static_cast<int>(bits >> 10 & 31);
    auto const fraction = static_cast<double>(bits & 1023);
    double const size = exponent == 31 ? (fraction == 0 ? INFINITY : NAN)
                                       : std::ldexp(fraction + (exponent == 0 ? 0 : 1024),
                                                    std::max(exponent, 1) - 25);
    return bits >> 15 != 0 ? -size : size;
}

std::string print_item(std::uint64_t bits, type_row const& type) {
    if (type.kind == number_kind::signed_integer)
        return std::to_string(static_cast<std::int64_t>(bits << (64 - type.bits)) >>
                              (64 - type.bits));
    if (type.kind == number_kind::unsigned_integer)
        return std::to_string(bits);
    if (type.bits < 16) // The small floats are known by their bits.
        return std::string(type.name) + ':' + std::to_string(bits);
    if (type.name == "float16" || type.bits == 64)
        return exact_numeral(type.bits == 64 ? std::bit_cast<double>(bits) : from_half(bits));
    return exact_numeral(
        std::bit_cast<float>(static_cast<std::uint32_t>(bits << (32 - type.bits))));
}

/// Throws for a field of the wrong wire type, which protozero would only assert.
void expect(protozero::pbf_reader const& field, pbf_wire_type type) {
    if (field.wire_type() != type)
        throw protozero::unknown_pbf_wire_type_exception();
}

std::string first_half_of(CryptoPP::SHA256& hash) {
    std::array<std::uint8_t, 16> half{};
    hash.TruncatedFinal(half.data(), half.size());
    return {to_hex(half).data(), 32};
}

bool is_inside(std::filesystem::path const& folder, std::filesystem::path const& path) {
    return std::ranges::mismatch(folder, path).in1 == folder.end();
}

} // namespace

void append_little_endian(std::string& out, std::uint64_t value, unsigned bytes) {
    for (unsigned i = 0; i < bytes; ++i)
        out += static_cast<char>(value >> 8 * i);
}

std::string_view take_bytes(protozero::pbf_reader& field) {
    expect(field, pbf_wire_type::length_delimited);
    return view_of(field.get_view());
}

std::int64_t take_integer(protozero::pbf_reader& field) {
    expect(field, pbf_wire_type::varint);
    return field.get_int64();
}

void take_integers(protozero::pbf_reader& field, std::vector<std::int64_t>& list) {
    if (field.wire_type() != pbf_wire_type::length_delimited)
        return list.push_back(take_integer(field));
    for (std::int64_t const number : field.get_packed_int64())
        list.push_back(number);
}

void take_floats(protozero::pbf_reader& field, std::vector<float>& list) {
    if (field.wire_type() == pbf_wire_type::fixed32)
        return list.push_back(field.get_float());
    std::string_view const bytes = take_bytes(field);
    for (std::size_t i = 0; i < bytes.size() / 4; ++i)
        list.push_back(std::bit_cast<float>(static_cast<std::uint32_t>(bits_at(bytes, i, 32))));
}

std::string printed_integers(std::span<std::int64_t const> list) {
    return bracketed(list, [](std::int64_t number) { return std::to_string(number); });
}

std::string name_of_element_type(std::int64_t type) {
    std::string_view const name = row_of_type(type).name;
    return name.empty() ? "type" + std::to_string(type) : std::string(name);
}

raw_bytes::raw_bytes(std::int64_t type, purpose wanted)
    : type_(type),
      keeps_(wanted == purpose::keep),
      finds_mask_(wanted == purpose::digest_and_mask) {}

void raw_bytes::add_raw(std::string_view bytes) {
    size_ += type_ == string ? 0 : bytes.size();
    if (keeps_) {
        kept_ += bytes;
        return;
    }
    hash_.Update(reinterpret_cast<CryptoPP::byte const*>(bytes.data()), bytes.size());
    if (finds_mask_)
        note_low_items(bytes);
}

/// Negative floats descend as their bits ascend.
void raw_bytes::note_low_items(std::string_view bytes) {
    type_row const row = row_of_type(type_);
    if (row.kind != number_kind::floating || row.bits < 16)
        return;
    std::uint64_t const highest = row.name == "float16" ? 0xd640
                                  : row.bits == 64
                                      ? std::bit_cast<std::uint64_t>(-100.0)
                                      : std::bit_cast<std::uint32_t>(-100.0F) >> (32 - row.bits);
    std::size_t const count = cut_item_.append(bytes).size() * 8 / row.bits;
    for (std::size_t i = 0; i < count; ++i, ++whole_items_) {
        if ((bits_at(cut_item_, i, row.bits) >= highest) == is_low_)
            continue;
        is_low_ = !is_low_;
        has_low_items_ = true;
        std::string place;
        append_little_endian(place, whole_items_, 8);
        turns_.Update(reinterpret_cast<CryptoPP::byte const*>(place.data()), place.size());
    }
    cut_item_.erase(0, count * row.bits / 8);
}

void raw_bytes::add(protozero::pbf_tag_type field, std::string_view piece) {
    std::string bytes;
    if (field == 6) { // string_data
        append_little_endian(bytes, piece.size(), 8);
        add_raw(bytes.append(piece));
        ++size_;
        return;
    }
    if (field != 5 && field != 7 && field != 11) // Not int32_data, int64_data or uint64_data.
        return add_raw(piece);
    // Items of fewer than 8 bits are packed, a byte to each integer.
    unsigned const width = std::clamp(row_of_type(type_).bits / 8, 1U, 8U);
    for (char const c : piece) {
        varint_ |= std::uint64_t{c & 127U} << std::min(std::exchange(shift_, shift_ + 7), 63U);
        if ((c & 128) == 0) {
            append_little_endian(bytes, std::exchange(varint_, 0), width);
            shift_ = 0;
        }
    }
    add_raw(bytes);
}

void raw_bytes::check_count(std::uint64_t items) const {
    unsigned const bits = row_of_type(type_).bits;
    std::uint64_t const expected = type_ == string ? items : (items * bits + 7) / 8;
    if (size_ != expected && (bits != 0 || type_ == string))
        throw input_error("its shape calls for " + std::to_string(expected) +
                          (type_ == string ? " strings" : " bytes") + ", but it has " +
                          std::to_string(size_));
}

std::string raw_bytes::digest() {
    return first_half_of(hash_);
}

std::string raw_bytes::mask() {
    return has_low_items_ ? first_half_of(turns_) : "";
}

std::uint64_t count_items(std::span<std::int64_t const> dims) {
    constexpr std::uint64_t most = std::uint64_t{1} << 56;
    std::uint64_t count = 1;
    for (std::int64_t const extent : dims) {
        if (extent < 0)
            throw input_error("a tensor has the extent " + std::to_string(extent));
        count = extent != 0 && count > most / static_cast<std::uint64_t>(extent)
                    ? most
                    : count * static_cast<std::uint64_t>(extent);
    }
    return count;
}

tensor::tensor(std::int64_t its_type, std::vector<std::int64_t> its_dims, std::string bytes)
    : dims(std::move(its_dims)), type(its_type), own_bytes_(std::move(bytes)) {}

tensor::tensor(std::string_view message, bool is_sparse, input_file const& in)
    : message_(message), in_(&in) {
    std::array<std::string_view, 2> parts;
    for (auto field = fields_of(message); field.next();) {
        protozero::pbf_tag_type const tag = field.tag();
        if (tag == (is_sparse ? 3 : 1)) {
            take_integers(field, dims);
        } else if (is_sparse && tag <= 2) {
            parts.at(tag - 1) = take_bytes(field);
        } else if (tag == 2) {
            type = take_integer(field);
        } else if (tag == 3) {
            throw input_error("a tensor is stored in segments, which igh does not read");
        } else if (tag == 8) {
            name = take_bytes(field);
        } else if (tag == 14) {
            is_external_ = take_integer(field) == 1;
        } else if (tag == digest_field) {
            digest_ = take_bytes(field);
        } else if (tag == mask_field) {
            mask_ = take_bytes(field);
        } else if (tag == offset_field || tag == length_field) {
            in_the_file_.at(tag - offset_field) = take_integer(field);
        } else if (tag == 13) {
            std::array<std::string_view, 2> entry;
            for (auto part = fields_of(take_bytes(field)); part.next();)
                part.tag() <= 2 ? void(entry.at(part.tag() - 1) = take_bytes(part)) : part.skip();
            if (entry[0] == "location" || entry[0] == "offset" || entry[0] == "length")
                (entry[0] == "location" ? location_
                 : entry[0] == "offset" ? offset_
                                        : length_) = entry[1];
        } else {
            field.skip();
        }
    }
    if (is_sparse) {
        sparse_parts_ = {tensor(parts[0], false, in), tensor(parts[1], false, in)};
        name = sparse_parts_[0].name;
        type = sparse_parts_[0].type;
    }
    items();
    if (!is_external_)
        return;
    auto const path = std::filesystem::path(location_).lexically_normal();
    if (path.empty() || path.is_absolute() || *path.begin() == ".." ||
        location_.find('\0') != std::string::npos)
        throw input_error("the tensor " + repr(name) + " has its data at " + repr(location_) +
                          ", which is outside the model's folder");
}

bool tensor::is_small() const {
    number_kind const kind = row_of_type(type).kind;
    return kind != number_kind::other &&
           (dims.empty() || (kind != number_kind::floating && dims.size() == 1 && dims[0] <= 64));
}

bool tensor::is_floating() const {
    return row_of_type(type).kind == number_kind::floating;
}

bool tensor::is_discrete() const {
    type_row const row = row_of_type(type);
    return type == string || row.name == "bool" ||
           (row.kind != number_kind::other && !is_floating() && row.bits >= 32);
}

bool tensor::can_be_printed() const {
    return row_of_type(type).kind != number_kind::other && items() <= most_items_kept;
}

void tensor::feed_external(raw_bytes& to) const {
    namespace fs = std::filesystem;
    if (!in_->is_a_plain_file())
        throw input_error("its data is in the file " + repr(location_) +
                          ", which can be found only from the model's path");
    std::error_code failure;
    fs::path const folder = fs::absolute(in_->name()).parent_path();
    fs::path const path = fs::canonical(folder / location_, failure);
    if (failure || !fs::is_regular_file(path))
        throw input_error("its data is in the file " + repr(location_) +
                          ", which is not beside the model");
    // In a model hub's cache, the model and its data are both links into another folder.
    if (!is_inside(fs::canonical(folder), path) &&
        !is_inside(fs::weakly_canonical(in_->name()).parent_path(), path))
        throw input_error("its data is at " + repr(location_) +
                          ", which leads outside the model's folder");

    auto const number = [](std::string_view text, std::uint64_t otherwise) {
        if (!text.empty() &&
            std::from_chars(text.data(), text.data() + text.size(), otherwise).ptr !=
                text.data() + text.size())
            throw input_error("its external data has the offset or length " + repr(text));
        return otherwise;
    };
    std::uint64_t const size = fs::file_size(path);
    std::uint64_t const offset = number(offset_, 0);
    std::uint64_t const whole = (items() * row_of_type(type).bits + 7) / 8;
    std::uint64_t left =
        number(length_, whole != 0 || items() == 0 ? whole : size - std::min(offset, size));
    std::ifstream file(path, std::ios::binary);
    std::string buffer(std::min<std::uint64_t>(left, 1 << 17), '\0');
    for (file.seekg(static_cast<std::streamoff>(std::min(offset, size))); left > 0;
         left -= buffer.size()) {
        buffer.resize(std::min<std::uint64_t>(left, buffer.size()));
        if (!file.read(buffer.data(), std::ssize(buffer)))
            throw input_error("the file " + repr(location_) + " is cut short, or cannot be read");
        to.add_raw(buffer);
    }
}

/// As the dense tensor would. An index is one place, or one for each axis.
void tensor::feed_sparse(raw_bytes& to) const {
    unsigned const width = row_of_type(type).bits / 8;
    if (width == 0 || items() * width > max_record_bytes)
        throw input_error(
            "igh reads the values of a sparse tensor only for whole bytes, and up to 2 GiB");
    std::string const values = sparse_parts_[0].bytes();
    std::string const indices = sparse_parts_[1].bytes();
    std::uint64_t const count = sparse_parts_[0].items();
    std::size_t const axes = sparse_parts_[1].dims.size() == 2 ? dims.size() : 1;
    if (count > 0 && (sparse_parts_[1].type != int64 || sparse_parts_[1].items() != count * axes))
        throw input_error("its indices do not match its values");
    std::string const zeros(1 << 12, '\0');
    std::uint64_t next = 0;
    for (std::uint64_t i = 0; i <= count; ++i) {
        std::uint64_t place = i < count ? 0 : items();
        for (std::size_t axis = 0; i < count && axis < axes; ++axis)
            place = place * static_cast<std::uint64_t>(axis > 0 ? dims[axis] : 0) +
                    bits_at(indices, i * axes + axis, 64);
        if (place < next || (i < count && place >= items()))
            throw input_error("its indices do not ascend within its shape");
        for (std::uint64_t left = (place - next) * width; left > 0;
             left -= std::min<std::uint64_t>(left, zeros.size()))
            to.add_raw(std::string_view(zeros).substr(0, left));
        to.add_raw(std::string_view(values).substr(i * width, width));
        next = place + 1;
    }
}

void tensor::feed_fields(raw_bytes& to) const {
    std::string whole;
    if (auto const [offset, length] = in_the_file_; length != 0) {
        std::ifstream file;
        if (in_->is_a_plain_file())
            file.open(in_->name(), std::ios::binary | std::ios::ate);
        if (offset < 0 || length < 0 || length > file.tellg())
            throw input_error("the file cannot be read again");
        whole.resize(static_cast<std::size_t>(length));
        if (!file.seekg(offset).read(whole.data(), length))
            throw input_error("the file has changed while it was read");
    }
    for (auto field = fields_of(whole.empty() ? message_ : whole); field.next();) {
        protozero::pbf_tag_type const tag = field.tag();
        std::string_view const rest = view_of(field.data());
        if (holds_values(tag) && field.wire_type() == pbf_wire_type::length_delimited)
            to.add(tag, take_bytes(field));
        else if (field.skip();
                 holds_values(tag)) // One item, with the bytes that it would have if packed.
            to.add(tag, rest.substr(0, rest.size() - field.length()));
    }
}

void tensor::feed(raw_bytes& to) const {
    try {
        if (in_ == nullptr)
            return to.add_raw(own_bytes_);
        !sparse_parts_.empty() ? feed_sparse(to)
        : is_external_         ? feed_external(to)
                               : feed_fields(to);
        to.check_count(items());
    } catch (input_error const& e) {
        throw input_error("the tensor " + repr(name) + ": " + e.what());
    }
}

std::string tensor::bytes() const {
    raw_bytes all(type, raw_bytes::purpose::keep);
    feed(all);
    return all.kept();
}

std::string tensor::printed() const {
    std::string const all = bytes();
    type_row const row = row_of_type(type);
    std::vector<std::string> list;
    list.reserve(items());
    for (std::uint64_t i = 0; i < items(); ++i)
        list.push_back(print_item(bits_at(all, i, row.bits), row));
    if (dims.empty())
        return list[0];
    std::string const text = bracketed(list, std::identity());
    return dims.size() == 1 ? text : text + '@' + printed_integers(dims);
}

void tensor::find_digests(raw_bytes::purpose wanted) const {
    raw_bytes all(type, wanted);
    feed(all);
    digest_ = all.digest();
    if (wanted == raw_bytes::purpose::digest_and_mask)
        mask_ = all.mask();
}

std::string const& tensor::digest() const {
    if (digest_.empty())
        find_digests(raw_bytes::purpose::digest);
    return digest_;
}

std::string const& tensor::mask() const {
    if (!mask_)
        find_digests(raw_bytes::purpose::digest_and_mask);
    return *mask_;
}

} // namespace igh::io::detail::onnx
