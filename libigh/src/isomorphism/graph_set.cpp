#include <igh/digest/mix.hpp>
#include <igh/isomorphism/graph_set.hpp>

namespace igh {
namespace {

/// The low bits of a slot: the class's number plus 1, or 0 in an empty one.
constexpr std::uint64_t number_bits = (std::uint64_t{1} << 40) - 1;

} // namespace

std::string_view graph_set::code_of(std::size_t number) const {
    return std::string_view(codes_).substr(ends_[number], ends_[number + 1] - ends_[number]);
}

std::uint64_t& graph_set::slot_for(std::string_view code, std::uint64_t hash) {
    for (std::size_t i = hash;; ++i) {
        std::uint64_t& slot = slots_[i & (slots_.size() - 1)];
        if (slot == 0 ||
            ((slot ^ hash) <= number_bits && code_of((slot & number_bits) - 1) == code))
            return slot;
    }
}

void graph_set::grow() {
    slots_.assign(2 * slots_.size(), 0);
    for (std::size_t number = 0; number < size(); ++number) {
        std::uint64_t const hash = fingerprint(code_of(number));
        slot_for(code_of(number), hash) = (hash & ~number_bits) | (number + 1);
    }
}

graph_set::entry graph_set::insert_code(std::string_view code) {
    if (3 * size() >= 2 * slots_.size())
        grow();
    std::uint64_t const hash = fingerprint(code);
    std::uint64_t& slot = slot_for(code, hash);
    if (slot != 0)
        return {(slot & number_bits) - 1, false};
    ends_.push_back(codes_.append(code).size());
    slot = (hash & ~number_bits) | size();
    return {size() - 1, true};
}

bool graph_set::contains(colored_graph const& g) {
    std::string const& code = canonizer_.code(g);
    return slot_for(code, fingerprint(code)) != 0;
}

} // namespace igh
