#include "solver/propagators/at_most_one.hpp"

#include "solver/core/inequalities.hpp"

namespace dlpa::solver {

bool AtMostOnePropagator::propagate(Trail& trail) {
    for (; head_ < trail.size(); ++head_) {
        const Literal chosen = trail[head_];
        for (const std::uint32_t set : watches_[chosen]) {
            for (const Literal other : sets_[set]) {
                if (!trail.isFalse(other) && other != chosen && !trail.imply(~other, Reason::binary(chosen))) {
                    return false;
                }
            }
        }
    }
    return true;
}

void AtMostOnePropagator::addInequalities(Inequalities& inequalities) const {
    std::vector<WeightedLiteral> terms;
    for (std::uint32_t set = 0; set < sets_.size(); ++set) {
        terms.clear();
        std::ranges::transform(sets_[set], std::back_inserter(terms), [](Literal literal) {
            return WeightedLiteral{~literal, 1};
        });
        inequalities.add(terms, std::ssize(terms) - 1);
    }
}

} // namespace dlpa::solver
