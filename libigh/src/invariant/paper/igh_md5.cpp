#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {

struct igh_md5 : batch_hasher {
    static constexpr invariant_info info{.name = "igh-md5",
                                         .power = "color refinement; NAS-Bench-101's key",
                                         .cost = "O(n (n + m))",
                                         .max_vertices = 4096};

    igh_md5() : batch_hasher(default_simd_path()) {}
};

template any_invariant registered<igh_md5>();

} // namespace igh
