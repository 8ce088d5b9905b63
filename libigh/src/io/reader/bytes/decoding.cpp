#include "decoding.hpp"

#include "foreign_files.hpp"
#include "numpy_strings.hpp"
#include "packing.hpp"
#include "system/interruption.hpp"
#include "text/option_names.hpp"

#include <igh/graph/color.hpp>

#include <fcntl.h>
#include <re2/re2.h>
#include <simdjson.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <optional>

namespace igh::io::detail {
namespace {

using namespace std::string_view_literals;
using igh::detail::option;

/// A stream with an object behind it that cannot be copied.
template <class Stream, class... Arguments>
byte_stream shared(Arguments&&... arguments) {
    return [stream = std::make_shared<Stream>(std::forward<Arguments>(arguments)...)](
               char* buffer, std::size_t size) { return stream->read(buffer, size); };
}

/// Returns the first bytes of a stream, and leaves them in it.
std::string peek(byte_stream& bytes, std::size_t most) {
    std::string start(most, '\0');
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
            igh::detail::check_interruption();
            if (auto const got = ::read(descriptor_, buffer, size); got >= 0)
                return static_cast<std::size_t>(got);
            if (errno != EINTR)
                throw input_error(std::strerror(errno));
        }
    }

private:
    int descriptor_;
};

/// Gives all that is valid before it throws, so that the fault has a line.
class text_stream {
public:
    text_stream(byte_stream source, std::string encoding)
        : source_(std::move(source)), encoding_(std::move(encoding)) {
        if (encoding_ != "utf-8")
            recode_.emplace(encoding_, "utf-8");
    }

    std::size_t read(char* buffer, std::size_t size) {
        while (true) {
            if (given_ < output_.size()) {
                std::size_t const count = output_.copy(buffer, size, given_);
                given_ += count;
                return count;
            }
            if (is_broken_)
                throw input_error("the text is not valid " + upper_case(encoding_) +
                                  "; name its encoding with " + option("encoding") + ", such as " +
                                  option("encoding", "windows-1252"));
            std::size_t const got = source_(buffer, size);
            if (got == 0 && held_.empty())
                return 0;
            if (!recode_ && held_.empty() && simdjson::validate_utf8(buffer, got))
                return got;
            convert(held_.append(buffer, got));
            is_broken_ |= got == 0;
        }
    }

private:
    static std::string upper_case(std::string text) {
        std::ranges::transform(text, text.begin(), [](unsigned char c) { return std::toupper(c); });
        return text;
    }

    void convert(std::string_view text) {
        output_.clear();
        given_ = 0;
        if (recode_) {
            is_broken_ = !(*recode_)(text, output_);
        } else {
            output_ = text.substr(0, find_invalid_utf8(text));
            text.remove_prefix(output_.size());
            is_broken_ = text.size() > 3; // Fewer bytes may be the start of a character.
        }
        held_ = std::string(text);
    }

    byte_stream source_;
    std::string encoding_;
    std::optional<recoder> recode_;
    std::string held_; // The start of a character whose end is yet to come.
    std::string output_;
    std::size_t given_ = 0;
    bool is_broken_ = false;
};

/// As iconv knows it. A declaration that can be read as ASCII is not in UTF-16, whatever it says.
std::string name_of_encoding(std::string_view given, bool is_declared) {
    std::string name = lower_case(given);
    if (name.empty() || name == "utf8" || name == "utf-8-sig" ||
        (is_declared && name.starts_with("utf")))
        return "utf-8";
    if (name == "latin-1" || name == "latin1" || name == "l1")
        return "iso-8859-1";
    return name == "big-5" ? "big5" : name;
}

text_encoding encoding_of(std::string_view start, std::string const& asked) {
    for (auto const& [mark, name] : {std::pair{"\xef\xbb\xbf"sv, "utf-8"},
                                     {"\xff\xfe\0\0"sv, "utf-32le"},
                                     {"\0\0\xfe\xff"sv, "utf-32be"},
                                     {"\xff\xfe"sv, "utf-16le"},
                                     {"\xfe\xff"sv, "utf-16be"}})
        if (start.starts_with(mark))
            return {text_encoding::by_the_user, name, true};
    if (!asked.empty())
        return {text_encoding::by_the_user, name_of_encoding(asked, false)};
    // To compile the patterns would add a twentieth to the time of a small run.
    if (start.find("<?xml") == std::string::npos && start.find("charset") == std::string::npos)
        return {};
    static RE2 const in_xml(R"(^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+))", RE2::Latin1);
    static RE2 const in_dot(
        R"re((?im)^\s*(?:strict\s+)?(?:di)?graph\b[^{]*\{(?:[^"]|"(?:[^"\\]|\\.)*")*?\b"?charset"?\s*=\s*"?([\w.:-]+))re",
        RE2::Latin1);
    re2::StringPiece const text(start.data(), start.size());
    if (std::string name;
        RE2::PartialMatch(text, in_xml, &name) ||
        (start.find("charset") != std::string::npos && RE2::PartialMatch(text, in_dot, &name)))
        return {text_encoding::declared, name_of_encoding(name, true)};
    return {};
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

void text_encoding::check_part(std::string_view declared_name) const {
    if (std::string const own = name_of_encoding(declared_name, true);
        source != by_the_user && own != name)
        throw input_error("this part of the file is in " + repr(own) + ", and its start in " +
                          repr(name) + "; split the file, or name one encoding with " +
                          option("encoding", own));
}

byte_stream decoded(byte_stream bytes, std::function<bool(std::string_view)> const& is_binary,
                    std::string const& asked, text_encoding& found) {
    std::string const signature = peek(bytes, 10);
    bytes = unpacked(std::move(bytes), signature);
    std::string const start = peek(bytes, 4096);
    if (start.starts_with('\x08')) // So does ONNX, and nothing else is known of that.
        refuse_a_foreign_file(start);
    if (is_binary(std::string_view(start).substr(0, 16)))
        return bytes;
    if (start.starts_with("\x93NUMPY"))
        return shared<text_stream>(lines_of_numpy_array(std::move(bytes)), "utf-8");
    found = encoding_of(start, asked);
    if (!found.has_a_mark)
        refuse_a_foreign_file(start);
    if (found.source == text_encoding::by_default && start.find('\0') < 4)
        throw input_error(
            "the file starts with a zero byte, so it is binary, or is a text whose encoding "
            "needs naming, such as " +
            option("encoding", start[0] == 0 ? "utf-16be" : "utf-16le"));
    return shared<text_stream>(std::move(bytes), found.name);
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower)
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    return lower;
}

} // namespace igh::io::detail
