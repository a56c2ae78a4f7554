#pragma once

#include "solver/propagators/sum.hpp"
#include "solver/reasoning/incumbent.hpp"
#include "solver/relaxation/relaxation.hpp"

namespace dlpa::solver {

/// Ties search to the incumbent's cost on the objective in hand.
/// "Cheaper" is an assumption, never a constraint, so the other models of the optimal cost stay available.
class CostBound {
public:
    CostBound(Engine& engine, const LinearSum& cost, const Incumbent& incumbent)
        : engine_{engine}, cost_{cost}, incumbent_{incumbent} {}

    /// What the incumbent pays beyond the objective's constant.
    [[nodiscard]] Integer paid() const { return incumbent_.upperBound() - cost_.constant; }
    /// The literal to assume.
    Literal cheaper() { return ~paysAtLeast(paid()); }
    /// Rules out, for the rest of the call, the models that cost more than the incumbent.
    void excludeDearer();
    /// Lets a bound on the objective's terms prune as well.
    void addBound(LinearBound bound);

private:
    Literal paysAtLeast(Integer amount);
    void guardBound(Integer amount, Literal guard);

    Engine& engine_;
    const LinearSum& cost_;
    const Incumbent& incumbent_;
    std::optional<SumPropagator::SumId> sum_;
    std::optional<SumPropagator::SumId> boundSum_;
    LinearBound bound_;
    WeightedLiteral lastGuard_{falseLiteral, 0};
};

} // namespace dlpa::solver
