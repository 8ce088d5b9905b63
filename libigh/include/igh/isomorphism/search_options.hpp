#pragma once

#include <chrono>
#include <optional>

namespace igh {

/// Either kind of form is equal for two graphs if and only if they are isomorphic, and is the same
/// in every release. A form of one kind says nothing about one of the other.
enum class form_kind {
    standard, ///< That of the invariant `exact`.
    fast,     ///< That of `exact-fast`: quicker on deep DAGs, and on hard graphs without symmetry.
};

struct search_options {
    /// For each graph. Past it, the search throws `undecided`.
    std::optional<std::chrono::duration<double>> time_limit;
    form_kind form = form_kind::standard;
};

} // namespace igh
