#include "packing.hpp"

#include <igh/error.hpp>
#include <igh/io/format.hpp>

#include <boost/iostreams/device/back_inserter.hpp>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/zstd.hpp>
#include <zstd.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace igh::io::detail {
namespace {

namespace streams = boost::iostreams;

/// Boost's zstd_decompressor takes a file that is cut short for a whole one, so this stands in.
struct zstd_filter {
    using char_type = char;

    bool filter(char const*& from, char const* end, char*& to, char* limit, bool is_last) const {
        ZSTD_inBuffer in{from, static_cast<std::size_t>(end - from), 0};
        ZSTD_outBuffer out{to, static_cast<std::size_t>(limit - to), 0};
        std::size_t const missing = ZSTD_decompressStream(state.get(), &out, &in);
        if (ZSTD_isError(missing) != 0 || (missing != 0 && is_last && out.pos == 0))
            throw std::ios::failure("zstd");
        from += in.pos;
        to += out.pos;
        return missing != 0;
    }
    void close() const {}

    std::shared_ptr<ZSTD_DCtx> state{ZSTD_createDCtx(), ZSTD_freeDCtx};
};

/// Drives a symmetric filter of Boost's over packed files that may stand in a row. A
/// filtering_stream would refuse the zeros with which tapes and some downloads fill the last block.
template <class Filter>
byte_stream unpacked_by(Filter codec, std::string const& name, byte_stream packed) {
    return [codec, name, packed = std::move(packed), input = std::vector<char>(65536),
            rest = std::string_view(), is_between_files = false,
            fault = std::string()](char* buffer, std::size_t size) mutable {
        char* out = buffer;
        while (out == buffer) {
            if (!fault.empty()) // All that came before the fault has been handed out.
                throw input_error("the " + name + " data is " + fault);
            if (rest.empty())
                rest = {input.data(), packed(input.data(), input.size())};
            bool const is_last = rest.empty();
            if (is_between_files && is_last)
                break;
            if (is_between_files)
                rest.remove_prefix(std::min(rest.find_first_not_of('\0'), rest.size()));
            if (is_between_files && rest.empty())
                continue;
            char const* next = rest.data();
            char const* const end = next + rest.size();
            try {
                is_between_files = !codec.filter().filter(
                    next, end, out, buffer + std::min(size, 16 * input.size()), is_last);
            } catch (std::ios::failure const& e) {
                // Boost's bzip2 goes on into the zeros, and takes them for the next file's
                // start.
                auto const* const own = dynamic_cast<streams::bzip2_error const*>(&e);
                is_between_files = own != nullptr &&
                                   own->error() == streams::bzip2::data_error_magic &&
                                   next != rest.data() && next[-1] == 0;
                fault = is_between_files ? "" : is_last ? "cut short" : "damaged";
            }
            rest = {next, end};
            if (is_between_files)
                codec.filter().close();
        }
        return static_cast<std::size_t>(out - buffer);
    };
}

template <class Filter>
std::function<std::string(std::string_view, bool)> packer_of(Filter codec) {
    return [codec](std::string_view piece, bool is_last) mutable {
        std::string packed;
        auto sink = streams::back_inserter(packed);
        codec.write(sink, piece.data(), std::ssize(piece));
        if (is_last)
            codec.close(sink, std::ios::out);
        return packed;
    };
}

} // namespace

std::string_view without_packing(std::string_view path) {
    constexpr std::array packed_extensions{"gz", "bz2", "xz", "zst"};
    bool const is_packed = std::ranges::count(packed_extensions, extension_of(path)) != 0;
    return is_packed ? path.substr(0, path.rfind('.')) : path;
}

byte_stream unpacked(byte_stream bytes, std::string_view start) {
    constexpr int with_gzips_header = 16 + 15; // As zlib's inflateInit2 takes it.
    if (start.starts_with("\x1f\x8b") && !start.starts_with({"\x1f\x8b\0", 3}))
        return unpacked_by(streams::zlib_decompressor(with_gzips_header), "gzip", std::move(bytes));
    if (start.starts_with("BZh") && (start.ends_with("1AY&SY") || start.ends_with("\x17rE8P\x90")))
        return unpacked_by(streams::bzip2_decompressor(), "bzip2", std::move(bytes));
    if (start.starts_with("\3757zXZ"))
        return unpacked_by(streams::lzma_decompressor(), "xz", std::move(bytes));
    if (start.starts_with("\x28\xb5\x2f\xfd") || start.starts_with("P*M\x18")) // Or pzstd's start.
        return unpacked_by(streams::symmetric_filter<zstd_filter>(1), "zstd", std::move(bytes));
    return bytes;
}

std::function<std::string(std::string_view, bool)> packer_for(std::string_view path) {
    std::string const extension = extension_of(path);
    return extension == "gz"    ? packer_of(streams::gzip_compressor())
           : extension == "bz2" ? packer_of(streams::bzip2_compressor())
           : extension == "xz"  ? packer_of(streams::lzma_compressor())
           : extension == "zst" ? packer_of(streams::zstd_compressor())
                                : nullptr;
}

} // namespace igh::io::detail
