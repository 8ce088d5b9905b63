#include <igh/digest/simd.hpp>
#include <igh/graph/color.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace igh {
namespace {

constexpr std::array<std::string_view, 3> names{"scalar", "avx2", "avx512"};

} // namespace

std::string_view name(simd_path path) {
    return names.at(static_cast<std::size_t>(path));
}

std::vector<simd_path> supported_simd_paths() {
    std::vector<simd_path> paths{simd_path::scalar};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
        paths.push_back(simd_path::avx2);
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw"))
        paths.push_back(simd_path::avx512);
#endif
    return paths;
}

simd_path default_simd_path() {
    simd_path const widest = supported_simd_paths().back();
    char const* const cap = std::getenv("IGH_SIMD");
    if (cap == nullptr || *cap == '\0')
        return widest;
    auto const* const found = std::find(names.begin(), names.end(), cap);
    if (found == names.end())
        throw input_error("IGH_SIMD is " + repr(cap) + "; choose from scalar, avx2, avx512");
    return std::min(widest, static_cast<simd_path>(found - names.begin()));
}

} // namespace igh
