#include <igh/digest/cryptopp.hpp>
#include <igh/invariant/registered.hpp>

namespace igh {
namespace {

template <form_kind Form>
struct digest_of_the_form {
    explicit digest_of_the_form(search_options const& options = {})
        : canonical({options.time_limit, Form}) {}

    std::string operator()(colored_graph const& g) { return digest_128(canonical.code(g)); }

    canonizer canonical;
};

} // namespace

struct exact : digest_of_the_form<form_kind::standard> {
    static constexpr invariant_info info{.name = "exact",
                                         .power = "isomorphism; 128 bits of the canonical form",
                                         .cost = "near linear as a rule, exponential at worst",
                                         .complete = true};

    using digest_of_the_form::digest_of_the_form;
};

struct exact_fast : digest_of_the_form<form_kind::fast> {
    static constexpr invariant_info info{.name = "exact-fast",
                                         .power = "isomorphism; 128 bits of another such form",
                                         .cost = "the same, but less on deep or rigid graphs",
                                         .complete = true};

    using digest_of_the_form::digest_of_the_form;
};

template any_invariant registered<exact>();
template any_invariant registered<exact_fast>();

} // namespace igh
