#include "solver/propagators/extremum.hpp"

namespace dlpa::solver {

void ExtremumPropagator::addStretch(Literal guard, std::span<const Literal> members) {
    assert(!members.empty());
    const std::uint32_t stretch = members_.add(members);
    stretches_.push_back({guard});
    watches_.add(guard, {stretch, Event::GuardTrue});
    watches_.add(~guard, {stretch, Event::GuardFalse});
    for (const Literal member : members) {
        watches_.add(member, {stretch, Event::MemberTrue});
        watches_.add(~member, {stretch, Event::MemberFalse});
    }
}

bool ExtremumPropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        for (const Watch watch : watches_[trail[head_]]) {
            charge(1);
            if (!react(trail[head_], watch, trail)) {
                return false;
            }
        }
    }
    return true;
}

bool ExtremumPropagator::react(Literal literal, Watch watch, Trail& trail) {
    switch (watch.event) {
    case Event::MemberTrue: return trail.imply(stretches_[watch.stretch].guard, Reason::binary(literal));
    case Event::GuardFalse:
        return std::ranges::all_of(members_[watch.stretch],
                                   [&](Literal member) { return trail.imply(~member, Reason::binary(literal)); });
    default: return checkSupport(watch.stretch, trail);
    }
}

/// The guard needs a member that is not false, and a true guard makes its last such member true.
bool ExtremumPropagator::checkSupport(std::uint32_t number, Trail& trail) {
    Stretch& stretch = stretches_[number];
    if (trail.isFalse(stretch.guard)) {
        return true;
    }
    const std::span<const Literal> members = members_[number];
    const auto nextPossible = [&](std::uint32_t start) {
        std::uint32_t position = start;
        do {
            position = position + 1 == members.size() ? 0 : position + 1;
        } while (position != start && trail.isFalse(members[position]));
        return position;
    };
    if (trail.isFalse(members[stretch.witness])) {
        stretch.witness = nextPossible(stretch.witness);
    }
    const Literal witness = members[stretch.witness];
    if (trail.isFalse(witness)) {
        return trail.imply(~stretch.guard, reason(std::size_t{number} * 2));
    }
    if (trail.isTrue(stretch.guard) && trail.isOpen(witness) && nextPossible(stretch.witness) == stretch.witness) {
        trail.assign(witness, reason(std::size_t{number} * 2 + 1));
    }
    return true;
}

void ExtremumPropagator::explain(const Trail& /*trail*/, Literal implied, std::uint32_t note,
                                 std::vector<Literal>& causes) const {
    const bool impliedMember = note % 2 == 1;
    if (impliedMember) {
        causes.push_back(stretches_[note / 2].guard);
    }
    for (const Literal member : members_[note / 2]) {
        if (!impliedMember || member != implied) {
            causes.push_back(~member);
        }
    }
}

void ExtremumPropagator::undo(const Trail& trail, Level level) {
    head_ = std::min(head_, trail.endOf(level));
}

void ExtremumPropagator::addNeeded(NeededLiterals& needed) const {
    watches_.forEachWatched([&](Literal literal) { needed.addBothSigns(literal); });
}

} // namespace dlpa::solver
