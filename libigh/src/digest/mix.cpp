#include <igh/digest/mix.hpp>

#include <boost/endian/conversion.hpp>

namespace igh {

std::uint64_t fingerprint(std::string_view text, std::uint64_t seed) {
    std::uint64_t hash = mix(seed, text.size());
    for (; text.size() >= 8; text.remove_prefix(8))
        hash = mix(hash ^ boost::endian::load_little_u64(
                              reinterpret_cast<unsigned char const*>(text.data())));
    std::uint64_t rest = 0;
    for (char const c : text)
        rest = rest << 8 | static_cast<unsigned char>(c);
    return mix(hash ^ rest);
}

} // namespace igh
