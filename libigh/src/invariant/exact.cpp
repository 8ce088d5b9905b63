#include <igh/digest/cryptopp.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {

struct exact {
    static constexpr invariant_info info{.name = "exact",
                                         .power = "isomorphism; 128 bits of the canonical form",
                                         .cost = "near linear as a rule, exponential at worst",
                                         .complete = true};

    explicit exact(search_options const& options = {}) : canonical(options) {}

    std::string operator()(colored_graph const& g) { return digest_128(canonical.code(g)); }

    canonizer canonical;
};

template any_invariant registered<exact>();

} // namespace igh
