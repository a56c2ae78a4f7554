#include "solver/reasoning/cost_bound.hpp"

namespace dlpa::solver {

Literal CostBound::paysAtLeast(Integer amount) {
    assert(amount >= 0 || incumbent_.model() == nullptr);
    if (amount == 0) {
        return trueLiteral;
    }
    if (amount != lastGuard_.weight) {
        auto& sums = engine_.propagator<SumPropagator>();
        if (!sum_) {
            sum_ = sums.addSet(engine_.trail(), cost_.terms, SumPropagator::directionForCosts(engine_),
                               SumPropagator::Origin::Search);
        }
        // No optimal model reaches a guard above the incumbent.
        if (lastGuard_.weight > paid()) {
            engine_.addClause({~lastGuard_.literal});
        }
        lastGuard_ = {engine_.addThreshold(cost_.terms, amount), amount};
        sums.addGuard(engine_.trail(), *sum_, amount, lastGuard_.literal);
        if (boundSum_) {
            guardBound(amount, lastGuard_.literal);
            guardBound(paid() + 1, engine_.falseInScope());
        }
    }
    return lastGuard_.literal;
}

void CostBound::guardBound(Integer amount, Literal guard) {
    if (const Integer weight = bound_.weightReaching(amount); weight > 0) {
        engine_.propagator<SumPropagator>().addGuard(engine_.trail(), boundSum_.value(), weight, guard);
    } else {
        engine_.addClause({guard});
    }
}

void CostBound::excludeDearer() {
    if (paid() < cost_.totalWeight()) {
        engine_.addClause({~paysAtLeast(paid() + 1)});
    }
}

void CostBound::addBound(LinearBound bound) {
    const Literal guard = paysAtLeast(paid());
    auto& sums = engine_.propagator<SumPropagator>();
    if (boundSum_) {
        sums.retire(*boundSum_);
    }
    bound_ = std::move(bound);
    boundSum_ = sums.addSet(engine_.trail(), bound_.sum.terms, SumPropagator::Direction::OnlyUpperBounds,
                            SumPropagator::Origin::Search);
    guardBound(paid(), guard);
    guardBound(paid() + 1, engine_.falseInScope());
}

} // namespace dlpa::solver
