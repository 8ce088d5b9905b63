// A .npy file is a magic word, a version, the length of a header, the header as a Python dict, and
// the items. Strings have one width and are padded with zeros.

#include "numpy_strings.hpp"

#include <igh/error.hpp>

#include <re2/re2.h>

#include <algorithm>
#include <utility>

namespace igh::io::detail {
namespace {

/// It grows with what is there, so a damaged length allocates nothing.
std::string take(byte_stream const& bytes, std::size_t size) {
    std::string text;
    while (text.size() < size) {
        std::size_t const had = text.size();
        text.resize(std::min(size, had + 65536));
        text.resize(had + bytes(text.data() + had, text.size() - had));
        if (text.size() == had)
            throw input_error("the NumPy array is cut short");
    }
    return text;
}

struct array_layout {
    std::string encoding; // Empty for bytes.
    std::size_t item_size = 0;
    std::uint64_t items = 1;
};

array_layout read_header(byte_stream const& bytes) {
    bool const is_first_version = take(bytes, 8)[6] == 1;
    std::size_t length = 0;
    for (unsigned shift = 0; shift < (is_first_version ? 16U : 32U); shift += 8)
        length |= std::size_t{static_cast<unsigned char>(take(bytes, 1)[0])} << shift;
    std::string const header = take(bytes, length);

    if (header.find("'|O'") != std::string::npos)
        throw input_error("the NumPy array has pickled objects, which igh does not read; if you "
                          "trust the file, save numpy.load(FILE, allow_pickle=True).astype('S')");
    static RE2 const strings(R"('descr': *'(\|S|<U|>U)([1-9]\d{0,8})'.*'shape': *\(([\d, ]*)\))");
    std::string type;
    std::string shape;
    array_layout layout;
    if (!RE2::PartialMatch(header, strings, &type, &layout.item_size, &shape))
        throw input_error("the file is a NumPy array, and only one of strings such as graph6 is "
                          "read; numpy.savetxt writes a matrix as text");
    if (type != "|S") {
        layout.encoding = type == "<U" ? "UTF-32LE" : "UTF-32BE";
        layout.item_size *= 4;
    }
    static RE2 const number(R"((\d+))");
    unsigned long_axes = 0;
    re2::StringPiece rest(shape);
    for (std::uint64_t extent = 0; RE2::FindAndConsume(&rest, number, &extent);) {
        if (__builtin_mul_overflow(layout.items, extent, &layout.items))
            throw input_error("the NumPy array is cut short");
        long_axes += extent > 1 ? 1 : 0;
    }
    if (long_axes > 1 && header.find("'fortran_order': True") != std::string::npos)
        throw input_error("the NumPy array is stored by columns; save numpy.load(FILE).ravel()");
    return layout;
}

} // namespace

byte_stream lines_of_numpy_array(byte_stream bytes) {
    array_layout layout = read_header(bytes);
    return [bytes = std::move(bytes), layout = std::move(layout),
            line = open_bytes({})](char* buffer, std::size_t size) mutable {
        std::size_t const count = line(buffer, size);
        if (count != 0 || layout.items == 0)
            return count;
        --layout.items;
        std::string item = take(bytes, layout.item_size);
        if (std::string const wide = layout.encoding.empty() ? "" : std::exchange(item, {});
            !wide.empty())
            if (std::string_view rest = wide; !recoder(layout.encoding, "utf-8")(rest, item))
                throw input_error("the NumPy array has a string that is not valid UTF-32");
        item.resize(item.find_last_not_of('\0') + 1);
        line = joined(item + '\n', nullptr);
        return line(buffer, size);
    };
}

} // namespace igh::io::detail
