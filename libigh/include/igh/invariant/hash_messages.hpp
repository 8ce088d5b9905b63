#pragma once

// The texts that Algorithm 1 digests, as NAS-Bench-101 spells them.

#include <igh/graph/color.hpp>

#include <algorithm>
#include <vector>

namespace igh::detail {

/// "(OUT, IN, COLOR)"
inline std::string initial_message(std::size_t out_degree, std::size_t in_degree, color const& c) {
    return '(' + std::to_string(out_degree) + ", " + std::to_string(in_degree) + ", " + repr(c) +
           ')';
}

/// "IN...|OUT...|OWN", with both lists sorted. The paper has the out-neighbors first.
template <class Value>
std::string round_message(std::vector<Value> out, std::vector<Value> in, Value const& own) {
    std::string message;
    message.reserve((in.size() + out.size() + 1) * own.size() + 2);
    for (auto* const list : {&in, &out}) {
        std::sort(list->begin(), list->end());
        for (Value const& value : *list)
            message.append(value.data(), value.size());
        message += '|';
    }
    message.append(own.data(), own.size());
    return message;
}

/// "['VALUE', 'VALUE']", sorted.
template <class Value>
std::string final_message(std::vector<Value> values) {
    std::sort(values.begin(), values.end());
    std::string list = "[";
    for (Value const& value : values)
        list.append(list.size() == 1 ? "'" : ", '").append(value.data(), value.size()) += '\'';
    return list += ']';
}

} // namespace igh::detail
