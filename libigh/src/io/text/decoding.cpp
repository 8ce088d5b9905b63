#include "decoding.hpp"

#include "numpy_strings.hpp"

#include <igh/graph/color.hpp>
#include <igh/graph/utf8.hpp>

#include <fcntl.h>
#include <iconv.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>
#include <memory>

namespace igh::io::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_size = 65536;

/// A stream with an object behind it that cannot be copied.
template <class Stream, class... Arguments>
byte_stream shared(Arguments&&... arguments) {
    return [stream = std::make_shared<Stream>(std::forward<Arguments>(arguments)...)](
               char* buffer, std::size_t size) { return stream->read(buffer, size); };
}

/// Returns the first bytes of a stream, and leaves them in it.
std::string peek(byte_stream& bytes) {
    std::string start(16, '\0');
    std::size_t size = 0;
    for (std::size_t got = 1; size < start.size() && got > 0; size += got)
        got = bytes(start.data() + size, start.size() - size);
    bool const ended = size < start.size();
    start.resize(size);
    bytes = joined(start, ended ? nullptr : std::move(bytes));
    return start;
}

class file_stream {
public:
    explicit file_stream(std::string const& path)
        : descriptor_(path == "-" ? ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3)
                                  : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
        if (descriptor_ < 0)
            throw input_error(std::strerror(errno));
    }
    file_stream(file_stream const&) = delete;
    file_stream& operator=(file_stream const&) = delete;
    ~file_stream() { ::close(descriptor_); }

    std::size_t read(char* buffer, std::size_t size) const {
        while (true) {
            if (auto const got = ::read(descriptor_, buffer, size); got >= 0)
                return static_cast<std::size_t>(got);
            if (errno != EINTR)
                throw input_error(std::strerror(errno));
        }
    }

private:
    int descriptor_;
};

class gunzip_stream {
public:
    explicit gunzip_stream(byte_stream packed) : packed_(std::move(packed)) {
        if (inflateInit2(&state_, 16 + MAX_WBITS) != Z_OK)
            throw std::bad_alloc();
    }
    gunzip_stream(gunzip_stream const&) = delete;
    gunzip_stream& operator=(gunzip_stream const&) = delete;
    ~gunzip_stream() { inflateEnd(&state_); }

    std::size_t read(char* buffer, std::size_t size) {
        auto const room = static_cast<uInt>(std::min(size, 16 * chunk_size));
        state_.next_out = reinterpret_cast<Bytef*>(buffer);
        state_.avail_out = room;
        while (state_.avail_out == room) {
            if (state_.avail_in == 0) {
                state_.next_in = reinterpret_cast<Bytef*>(input_.data());
                state_.avail_in = static_cast<uInt>(packed_(input_.data(), input_.size()));
            }
            if (between_members_ && state_.avail_in == 0)
                return 0;
            // Tapes and some downloads fill the last block with zeros, which gzip ignores too.
            if (between_members_ && *state_.next_in == 0) {
                ++state_.next_in;
                --state_.avail_in;
                continue;
            }
            int const status = inflate(&state_, Z_NO_FLUSH);
            between_members_ = status == Z_STREAM_END;
            if (between_members_)
                inflateReset(&state_);
            else if (status != Z_OK)
                throw input_error(status == Z_BUF_ERROR ? "the gzip data is cut short"
                                                        : "the gzip data is damaged");
        }
        return room - state_.avail_out;
    }

private:
    byte_stream packed_;
    z_stream state_{};
    std::array<char, chunk_size> input_{};
    bool between_members_ = false;
};

class recoding_stream {
public:
    recoding_stream(byte_stream source, std::string encoding)
        : source_(std::move(source)),
          encoding_(std::move(encoding)),
          state_(iconv_open("UTF-8", encoding_.c_str())) {
        if (reinterpret_cast<std::intptr_t>(state_) == -1)
            throw input_error("the encoding " + repr(encoding_) +
                              " is unknown; save the file as UTF-8");
    }
    recoding_stream(recoding_stream const&) = delete;
    recoding_stream& operator=(recoding_stream const&) = delete;
    ~recoding_stream() { iconv_close(state_); }

    std::size_t read(char* buffer, std::size_t size) {
        while (given_ == output_.size() && convert_chunk()) {
        }
        std::size_t const count = output_.copy(buffer, size, given_);
        given_ += count;
        return count;
    }

private:
    bool convert_chunk() {
        std::size_t const got = source_(input_.data() + held_, input_.size() - held_);
        if (got == 0 && held_ > 0)
            throw input_error("the " + encoding_ + " text is cut short");
        held_ += got;
        output_.resize(4 * held_);
        char* in = input_.data();
        char* out = output_.data();
        std::size_t room = output_.size();
        if (iconv(state_, &in, &held_, &out, &room) == static_cast<std::size_t>(-1) &&
            errno != EINVAL)
            throw input_error("the text is not valid " + encoding_);
        std::memmove(input_.data(), in, held_);
        output_.resize(output_.size() - room);
        given_ = 0;
        return got > 0;
    }

    byte_stream source_;
    std::string encoding_;
    iconv_t state_;
    std::array<char, chunk_size> input_{};
    std::size_t held_ = 0; // The start of a character whose end is yet to come.
    std::string output_;
    std::size_t given_ = 0;
};

class declared_stream {
public:
    declared_stream(byte_stream source, std::string encoding)
        : source_(std::move(source)), encoding_(std::move(encoding)) {}

    std::size_t read(char* buffer, std::size_t size) {
        std::size_t const got = source_(buffer, size);
        if (decided_ || std::all_of(buffer, buffer + got, [](char c) { return (c & 0x80) == 0; }))
            return got;
        decided_ = true;
        std::string ahead(buffer, got);
        std::size_t more = 1;
        while (ahead.size() < 256 * chunk_size && (more = source_(buffer, size)) > 0)
            ahead.append(buffer, more);
        // The look ahead may end inside a character.
        bool const is_utf8 = find_invalid_utf8(ahead) >= ahead.size() - (more > 0 ? 3 : 0);
        source_ = joined(std::move(ahead), more > 0 ? std::move(source_) : nullptr);
        if (!is_utf8)
            source_ = shared<recoding_stream>(std::move(source_), encoding_);
        return source_(buffer, size);
    }

private:
    byte_stream source_;
    std::string encoding_;
    bool decided_ = false;
};

/// Every format starts with an ASCII character, so its zero bytes do as well as a byte-order mark.
char const* wide_encoding(std::string_view start) {
    if (start.size() >= 4 && start.starts_with("\0\0"sv) && start[3] != 0)
        return "UTF-32BE";
    if (start.size() >= 4 && start.substr(2, 2) == "\0\0"sv && start[0] != 0)
        return "UTF-32LE";
    if (start.starts_with("\xfe\xff") || (start.size() >= 2 && start[0] == 0 && start[1] > 0))
        return "UTF-16BE";
    if (start.starts_with("\xff\xfe") || (start.size() >= 2 && start[0] > 0 && start[1] == 0))
        return "UTF-16LE";
    return nullptr;
}

} // namespace

byte_stream open_file(std::string const& path) {
    return shared<file_stream>(path);
}

byte_stream open_bytes(std::string_view bytes) {
    return [bytes](char* buffer, std::size_t size) mutable {
        std::size_t const count = bytes.copy(buffer, size);
        bytes.remove_prefix(count);
        return count;
    };
}

byte_stream joined(std::string start, byte_stream rest) {
    return [start = std::move(start), rest = std::move(rest),
            given = std::size_t{0}](char* buffer, std::size_t size) mutable -> std::size_t {
        if (given == start.size())
            return rest ? rest(buffer, size) : 0;
        std::size_t const count = start.copy(buffer, size, given);
        given += count;
        return count;
    };
}

byte_stream as_declared(byte_stream bytes, std::string encoding) {
    return shared<declared_stream>(std::move(bytes), std::move(encoding));
}

byte_stream decoded(byte_stream bytes, std::function<bool(std::string_view)> const& is_binary) {
    if (std::string const packed = peek(bytes);
        packed.starts_with("\x1f\x8b") && !packed.starts_with("\x1f\x8b\0"sv))
        bytes = shared<gunzip_stream>(std::move(bytes));
    std::string const start = peek(bytes);
    if (is_binary(start))
        return bytes;
    if (start.starts_with("\x93NUMPY"))
        return lines_of_numpy_array(std::move(bytes));
    for (auto const& [magic, kind] : {std::pair{"PK\3\4"sv, "a zip archive"},
                                      {"BZh91AY&"sv, "packed with bzip2"},
                                      {"\3757zXZ"sv, "packed with xz"},
                                      {"\x28\xb5\x2f\xfd"sv, "packed with zstd"},
                                      {"\x80"sv, "a Python pickle"}})
        if (start.starts_with(magic))
            throw input_error(std::string("the file is ") + kind + "; only text and gzip are read" +
                              (magic[0] == 'P' ? ". Of a .keras file, read its config.json; of a "
                                                 "torch module, use igh.from_torch"
                                               : ""));
    if (char const* const encoding = wide_encoding(start))
        return shared<recoding_stream>(std::move(bytes), encoding);
    return bytes;
}

std::string to_utf8(std::string_view text, std::string const& encoding) {
    auto const stream = shared<recoding_stream>(open_bytes(text), encoding);
    std::string result;
    std::array<char, 4096> chunk{};
    while (std::size_t const got = stream(chunk.data(), chunk.size()))
        result.append(chunk.data(), got);
    return result;
}

std::string_view require_utf8(std::string_view text) {
    if (find_invalid_utf8(text) != std::string_view::npos)
        throw input_error(not_utf8);
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

std::size_t find_invalid_utf8(std::string_view text) {
    for (std::size_t i = 0; i < text.size(); ++i) {
        for (std::uint64_t word = 0; i + 8 < text.size(); i += 8) {
            std::memcpy(&word, text.data() + i, 8);
            if ((word & 0x8080808080808080) != 0)
                break;
        }
        if (static_cast<unsigned char>(text[i]) < 0x80)
            continue;
        auto const point = igh::detail::first_code_point(text.substr(i));
        if (!point.is_valid())
            return i;
        i += point.length - 1;
    }
    return std::string_view::npos;
}

} // namespace igh::io::detail
