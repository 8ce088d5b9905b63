#include <igh/invariant/registry.hpp>

namespace igh {

// clang-format off
constexpr std::array registry{
    &registered<struct igh_md5>,
    &registered<struct igh_sha256>,
    &registered<struct igh_concat>,
    &registered<struct igh_fast>,
    &registered<struct wl2>,
    &registered<struct exact>,
};
// clang-format on

std::vector<any_invariant> registered_invariants() {
    std::vector<any_invariant> all;
    all.reserve(registry.size());
    for (auto const make : registry)
        all.push_back(make());
    return all;
}

any_invariant make_invariant(std::string_view name, invariant_options const& options) {
    std::string choices;
    for (any_invariant const& candidate : registered_invariants()) {
        if (candidate.info().name == name)
            return candidate.with(options);
        choices.append(choices.empty() ? "" : ", ") += candidate.info().name;
    }
    throw input_error("there is no invariant " + repr(name) + "; choose from " + choices);
}

} // namespace igh
