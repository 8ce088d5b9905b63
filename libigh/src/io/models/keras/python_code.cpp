// The format is that of CPython's marshal.c, from Python 3.6 on.

#include "keras.hpp"
#include "text/base64.hpp"

#include <igh/digest/cryptopp.hpp>

namespace igh::io::detail {
namespace {

struct malformed {};

/// Turns each object into a digest, or a short text, that does not depend on how it was shared.
class marshal_reader {
public:
    explicit marshal_reader(std::string_view bytes) : left_(bytes) {}

    std::string object(std::size_t depth) {
        auto const head = static_cast<unsigned char>(take(1)[0]);
        if (depth > max_nesting)
            throw malformed();
        std::size_t const place = shared_.size();
        bool const is_shared = (head & 128) != 0;
        if (is_shared)
            shared_.emplace_back();
        std::string text = content(static_cast<char>(head & 127), depth + 1);
        return is_shared ? shared_[place] = text : text;
    }

private:
    std::string_view take(std::size_t count) {
        if (count > left_.size())
            throw malformed();
        return std::exchange(left_, left_.substr(count)).substr(0, count);
    }

    std::uint32_t number(std::size_t bytes) {
        std::uint32_t value = 0;
        for (unsigned shift = 0; char const c : take(bytes))
            value |= std::uint32_t{static_cast<unsigned char>(c)}
                     << std::exchange(shift, shift + 8);
        return value;
    }

    std::string content(char kind, std::size_t depth) {
        auto const is_one_of = [&](std::string_view kinds) {
            return kinds.find(kind) != std::string::npos;
        };
        if (is_one_of("NFT.")) // None, False, True and the ellipsis.
            return {kind};
        if (is_one_of("igy")) // An integer, a float and a complex number.
            return kind + digest_128(take(kind == 'i' ? 4 : kind == 'g' ? 8 : 16));
        if (kind == 'l') { // The number of its digits has its sign.
            auto const digits = std::int64_t{static_cast<std::int32_t>(number(4))};
            return (digits < 0 ? '-' : '+') +
                   digest_128(take(2 * static_cast<std::size_t>(std::abs(digits))));
        }
        if (is_one_of("stuaAzZ")) // Bytes, and the ways to store a text.
            return (kind == 's' ? 's' : 'u') + digest_128(take(number(is_one_of("zZ") ? 1 : 4)));
        if (is_one_of("()>:")) { // Tuples, a frozen set and a slice.
            std::string items;
            for (auto count = kind == ':' ? 3 : number(kind == ')' ? 1 : 4); count > 0; --count)
                items += object(depth);
            return (kind == ')' ? '(' : kind) + digest_128(items);
        }
        if (kind == 'c')
            return 'c' + digest_128(code(depth));
        std::uint32_t const place = kind == 'r' ? number(4) : UINT32_MAX;
        return place < shared_.size() ? shared_[place] : throw malformed();
    }

    /// Python 3.8 to 3.10 start with six numbers, of which the last has flags, and others with
    /// five.
    std::string code(std::size_t depth) {
        std::string counted(take(4)); // The number of arguments.
        take(16);
        if (left_.empty() || (left_[0] & 127) != 's')
            take(4);
        for (int i = 0; i < 3; ++i) // The instructions, their constants, and their global names.
            counted += object(depth);
        object(depth);
        bool const is_from_3_11_on = object(depth).starts_with('s');
        for (int i = 0; i < 3; ++i) // Further names, and the file.
            object(depth);
        take(4);
        object(depth); // The table of lines.
        return is_from_3_11_on ? counted + object(depth) : counted;
    }

    std::string_view left_;
    std::vector<std::string> shared_;
};

} // namespace

std::optional<std::string> digest_of_python_code(std::string_view base64) {
    std::string const bytes = decoded_base64(std::string(base64)).value_or("");
    try {
        if (std::string const found = marshal_reader(bytes).object(0); found.starts_with('c'))
            return found.substr(1);
        return std::nullopt;
    } catch (malformed const&) {
        return std::nullopt;
    }
}

} // namespace igh::io::detail
