#include "digest/interruptible.hpp"

#include <igh/invariant/iterative_hash.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {

struct igh_sha256 {
    static constexpr invariant_info info{.name = "igh-sha256",
                                         .power = "color refinement; 256 bits",
                                         .cost = "O(n (n + m))",
                                         .max_vertices = 4096};

    std::string operator()(colored_graph const& g) const {
        return iterative_hash<detail::interruptible<sha256>>(g);
    }
};

template any_invariant registered<igh_sha256>();

} // namespace igh
