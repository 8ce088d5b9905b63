#pragma once

#include <igh/isomorphism/canonical.hpp>

#include <cstddef>
#include <string>
#include <unordered_map>

namespace igh {

/// Isomorphism classes, numbered from 0 as they are first seen. It holds the whole code of each
/// canonical form, not a digest, so it is exact.
class graph_set {
public:
    struct entry {
        std::size_t number;
        bool is_new;
    };

    explicit graph_set(search_options const& options = {}) : canonizer_(options) {}

    entry insert(colored_graph const& g) { return insert_code(canonizer_.code(g)); }

    /// For a code that canonizer::code gave, on another thread or in an earlier run.
    entry insert_code(std::string const& code) {
        auto const [place, is_new] = numbers_.try_emplace(code, numbers_.size());
        return {place->second, is_new};
    }

    bool contains(colored_graph const& g) { return numbers_.contains(canonizer_.code(g)); }
    std::size_t size() const { return numbers_.size(); }

private:
    canonizer canonizer_;
    std::unordered_map<std::string, std::size_t> numbers_;
};

} // namespace igh
