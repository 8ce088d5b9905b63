#include "baselines/wl1.hpp"

#include <igh/invariant/registry.hpp>

#include <mutex>

namespace igh {

// clang-format off
constexpr std::array registry{
    &registered<struct igh_md5>,
    &registered<struct igh_sha256>,
    &registered<struct igh_concat>,
    &registered<struct igh_fast>,
    &registered<struct wl2>,
    &registered<struct exact>,
    &registered<struct path_list>,
    &registered<struct wl_successors>,
    &registered<struct exact_fast>,
    &registered<struct wl1>,
    &registered<struct wl_marked>,
    &registered<struct wl3>,
    &registered<struct spectrum>,
    &registered<struct graph_key>,
};
// clang-format on

namespace {

struct additions {
    std::recursive_mutex lock;
    std::vector<any_invariant> invariants;
};

/// Made on first use, since a program may register an invariant before `main`.
additions& added() {
    static additions all;
    return all;
}

} // namespace

std::vector<any_invariant> registered_invariants() {
    std::vector<any_invariant> all;
    all.reserve(registry.size());
    for (auto const make : registry)
        all.push_back(make());
    std::lock_guard const locked(added().lock);
    all.insert(all.end(), added().invariants.begin(), added().invariants.end());
    return all;
}

any_invariant register_invariant(any_invariant f) {
    std::string_view const name = f.info().name;
    if (name.empty())
        throw input_error("an invariant needs a name to be registered");
    std::lock_guard const locked(added().lock);
    for (any_invariant const& other : registered_invariants())
        if (other.info().name == name)
            throw input_error("there is an invariant " + repr(name) +
                              " already; choose another name");
    added().invariants.push_back(f);
    return f;
}

any_invariant make_invariant(std::string_view name, invariant_options const& options) {
    std::string choices;
    for (any_invariant const& candidate : registered_invariants()) {
        if (candidate.info().name == name)
            return candidate.with(options);
        choices.append(choices.empty() ? "" : ", ") += candidate.info().name;
    }
    if (constexpr std::string_view prefix = "wl1:"; name.starts_with(prefix))
        return detail::wl1_stopped_after(name.substr(prefix.size())).with(options);
    throw input_error("there is no invariant " + repr(name) + "; choose from " + choices);
}

} // namespace igh
