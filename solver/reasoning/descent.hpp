#pragma once

#include "solver/propagators/sum.hpp"
#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

/// Lowers the upper bound on one objective by asking for a model that is cheaper than the incumbent.
/// "Cheaper" is an assumption, never a constraint, so the other models of the optimal cost stay available.
class Descent {
public:
    Descent(Engine& engine, const LinearSum& cost, Incumbent& incumbent, std::size_t objective);

    /// Goes on for about this many conflicts, or until the incumbent is proven optimal.
    void run(std::uint64_t conflictBudget);
    [[nodiscard]] bool finished() const { return finished_; }

    /// Rules out for good the models that cost more than the incumbent.
    void excludeDearer();

private:
    /// What the incumbent pays beyond the objective's constant.
    [[nodiscard]] Integer paid() const { return incumbent_.costs()[objective_] - cost_.constant; }
    Literal paysAtLeast(Integer amount);

    Engine& engine_;
    const LinearSum& cost_;
    Incumbent& incumbent_;
    std::size_t objective_;
    std::optional<SumPropagator::SumId> sum_;
    WeightedLiteral lastGuard_{falseLiteral, 0};
    bool finished_ = false;
};

} // namespace dlpa::solver
