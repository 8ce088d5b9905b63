#pragma once

#include <cstdint>
#include <fstream>
#include <string>

namespace igh::detail {

/// The number after the word `key` in a file, or its first one; `fallback` if there is none.
inline std::uint64_t number_in(std::string const& path, std::string const& key,
                               std::uint64_t fallback) {
    std::ifstream file(path);
    for (std::string word; !key.empty() && word != key && file >> word;) {
    }
    std::uint64_t number = 0;
    return file >> number ? number : fallback;
}

} // namespace igh::detail
