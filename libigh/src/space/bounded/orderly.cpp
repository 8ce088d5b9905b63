#include "skeleton_walk.hpp"

#include <igh/space/orderly.hpp>

namespace igh {

struct skeleton_generator::state {
    space whole;
    std::shared_ptr<std::vector<work_units::subtree> const> subtrees;
    std::size_t next_subtree = 0;
    std::size_t stride = 1;
    detail::skeleton_walk walk{whole};
    skeleton current{};
};

skeleton_generator::skeleton_generator(space const& s) {
    check_listable(s);
    auto roots = std::make_shared<std::vector<work_units::subtree>>();
    for (unsigned order = s.least_order(); order <= s.greatest_order(); ++order)
        roots->push_back({{}, 0, 0, static_cast<std::uint8_t>(order)});
    state_ = std::make_unique<state>(state{s, std::move(roots)});
}

skeleton_generator::skeleton_generator(work_units const& units, shard part) {
    if (part.index >= part.count)
        throw input_error("there is no shard " + std::to_string(part.index) + " of " +
                          std::to_string(part.count) + "; they are numbered from 0");
    state_ = std::make_unique<state>(state{units.space_, units.subtrees_, part.index, part.count});
}

skeleton_generator::skeleton_generator(skeleton_generator&&) noexcept = default;
skeleton_generator& skeleton_generator::operator=(skeleton_generator&&) noexcept = default;
skeleton_generator::~skeleton_generator() = default;

space const& skeleton_generator::whole() const {
    return state_->whole;
}

skeleton const* skeleton_generator::next() {
    state& s = *state_;
    while (!s.walk.next_skeleton()) {
        if (s.next_subtree >= s.subtrees->size())
            return nullptr;
        auto const& root = (*s.subtrees)[s.next_subtree];
        s.next_subtree += s.stride;
        s.walk.start({.predecessors = root.columns, .order = root.placed}, root.order);
    }
    s.walk.prefix().copy_to(s.current);
    return &s.current;
}

} // namespace igh
