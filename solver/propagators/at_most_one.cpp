#include "solver/propagators/at_most_one.hpp"

#include "solver/core/inequalities.hpp"

namespace dlpa::solver {

bool AtMostOnePropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        const Literal chosen = trail[head_];
        for (const std::uint32_t set : sets_->watches[chosen]) {
            charge(1 + sets_->members[set].size() / 8);
            for (const Literal other : sets_->members[set]) {
                if (!trail.isFalse(other) && other != chosen && !trail.imply(~other, Reason::binary(chosen))) {
                    return false;
                }
            }
        }
    }
    return true;
}

void AtMostOnePropagator::addInequalities(Inequalities& inequalities) const {
    for (std::uint32_t set = 0; set < sets_->members.size(); ++set) {
        inequalities.addAtMostOne(sets_->members[set]);
    }
}

} // namespace dlpa::solver
