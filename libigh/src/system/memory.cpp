#include "number_in.hpp"

#include <igh/error.hpp>
#include <igh/system/memory.hpp>

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <fstream>
#include <limits>

namespace igh {
namespace {

using detail::number_in;

constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

std::uint64_t control_group_limit() {
    std::uint64_t least = unlimited;
    std::ifstream groups("/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {
        bool const unified = line.starts_with("0::");
        if (!unified && line.find(":memory:") == std::string::npos)
            continue;
        // A limit on any ancestor binds too.
        std::string group = line.substr(line.find('/')) + '/';
        while (!group.empty()) {
            group.erase(group.rfind('/'));
            least = std::min(least, number_in(unified ? "/sys/fs/cgroup" + group + "/memory.max"
                                                      : "/sys/fs/cgroup/memory" + group +
                                                            "/memory.limit_in_bytes",
                                              "", unlimited));
        }
    }
    return least;
}

std::string in_units(double bytes) {
    std::size_t unit = 0;
    constexpr std::array units{"bytes", "kB", "MB", "GB", "TB", "PB", "EB"};
    for (; bytes >= 999.5 && unit + 1 < units.size(); ++unit)
        bytes /= 1000;
    std::array<char, 32> text{};
    std::snprintf(text.data(), text.size(), "%.3g %s", bytes, units[unit]);
    return text.data();
}

} // namespace

std::uint64_t available_memory() {
    auto const installed_kib = static_cast<std::uint64_t>(::sysconf(_SC_PHYS_PAGES)) *
                               static_cast<std::uint64_t>(::sysconf(_SC_PAGESIZE) / 1024);
    std::uint64_t least = 1024 * number_in("/proc/meminfo", "MemAvailable:", installed_kib);
    auto const apply = [&](std::uint64_t limit, char const* used_key) {
        std::uint64_t const used = 1024 * number_in("/proc/self/status", used_key, 0);
        least = std::min(least, limit - std::min(limit, used));
    };
    apply(control_group_limit(), "VmRSS:");
    if (rlimit limit{}; ::getrlimit(RLIMIT_AS, &limit) == 0)
        apply(limit.rlim_cur, "VmSize:");
    if (rlimit limit{}; ::getrlimit(RLIMIT_DATA, &limit) == 0)
        apply(limit.rlim_cur, "VmData:");
    return least;
}

void require_memory(double bytes, std::string const& job, std::string const& advice) {
    if (auto const available = static_cast<double>(available_memory()); bytes > available)
        throw limit_error(job + " needs about " + in_units(bytes) + " of memory and " +
                          in_units(available) + " are available; " + advice);
}

} // namespace igh
