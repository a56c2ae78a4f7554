#include "solver/optimise/cost_bound.hpp"

namespace dlpa::solver {

Literal CostBound::paysAtLeast(Integer amount) {
    assert(amount <= total_);
    if (amount <= 0) {
        return trueLiteral;
    }
    if (const auto known = guards_.find(amount); known != guards_.end()) {
        return known->second;
    }
    // No optimal model reaches a guard above the incumbent, but on a later objective the incumbent may yet get worse.
    for (auto above = guards_.upper_bound(paid()); objective_ == incumbent_.objective() && above != guards_.end();) {
        engine_.addClause({~above->second});
        above = guards_.erase(above);
    }
    const auto entry = guards_.try_emplace(amount).first;
    auto& sums = engine_.propagator<SumPropagator>();
    if (!sum_) {
        sum_ = sums.addSet(engine_.trail(), cost_.terms, SumPropagator::directionForCosts(engine_),
                           SumPropagator::Origin::Search);
    }
    const Literal guard = entry->second = engine_.addThreshold(cost_.terms, amount);
    sums.addGuard(engine_.trail(), *sum_, amount, guard);
    // What has been learnt under a looser bound holds under this one.
    if (const auto looser = std::next(entry); looser != guards_.end()) {
        engine_.addClause({guard, ~looser->second});
    }
    if (boundSum_) {
        guardBound(amount, guard);
        boundByIncumbent();
    }
    return guard;
}

void CostBound::release() {
    for (const auto& [amount, guard] : guards_) {
        engine_.prefer(guard);
    }
}

void CostBound::guardBound(Integer amount, Literal guard) {
    if (const Integer weight = bound_.weightReaching(amount); weight > 0) {
        engine_.propagator<SumPropagator>().addGuard(engine_.trail(), boundSum_.value(), weight, guard);
    } else {
        engine_.addClause({guard});
    }
}

void CostBound::boundByIncumbent() {
    if (paid() < total_) {
        guardBound(paid() + 1, engine_.falseInScope());
    }
}

void CostBound::addBound(LinearBound bound) {
    assert(objective_ == incumbent_.objective());
    auto& sums = engine_.propagator<SumPropagator>();
    if (boundSum_) {
        sums.retire(*boundSum_);
    }
    bound_ = std::move(bound);
    boundSum_ = sums.addSet(engine_.trail(), bound_.sum.terms, SumPropagator::Direction::OnlyUpperBounds,
                            SumPropagator::Origin::Search);
    for (const auto& [amount, guard] : guards_) {
        guardBound(amount, guard);
    }
    boundByIncumbent();
}

} // namespace dlpa::solver
