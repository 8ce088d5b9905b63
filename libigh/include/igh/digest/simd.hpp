#pragma once

#include <string_view>
#include <vector>

namespace igh {

/// The instruction sets with which igh computes many MD5s at once, narrowest first. `scalar` is
/// portable code that needs nothing beyond the baseline CPU.
enum class simd_path { scalar, avx2, avx512 };

std::string_view name(simd_path path);

/// The paths that this CPU can run, narrowest first.
std::vector<simd_path> supported_simd_paths();

/// The widest supported path that the environment variable IGH_SIMD allows. Throws input_error if
/// that variable names no path.
simd_path default_simd_path();

} // namespace igh
