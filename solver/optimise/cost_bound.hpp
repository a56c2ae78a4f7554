#pragma once

#include "solver/optimise/incumbent.hpp"
#include "solver/propagators/sum.hpp"
#include "solver/relaxation/relaxation.hpp"

#include <map>

namespace dlpa::solver {

/// Ties search to the incumbent's cost on one objective.
/// "Cheaper" is an assumption, never a constraint, so the other models of the optimal cost stay available.
class CostBound {
public:
    CostBound(Engine& engine, const LinearSum& cost, const Incumbent& incumbent, std::size_t objective)
        : engine_{engine}, cost_{cost}, incumbent_{incumbent}, objective_{objective} {}

    /// What the incumbent pays beyond the objective's constant.
    [[nodiscard]] Integer paid() const { return incumbent_.costs()[objective_] - cost_.constant; }
    /// The literal to assume for a model that saves so much on the incumbent.
    Literal saving(Integer amount) {
        return paid() - amount >= total_ ? trueLiteral : ~paysAtLeast(paid() - amount + 1);
    }
    /// Keeps decisions from taking up again what has been assumed.
    void release();

    // For the objective in hand.
    /// Rules out, for the rest of the call, the models that cost more than the incumbent.
    void excludeDearer() { engine_.addClause({saving(0)}); }
    /// Lets a bound on the objective's terms prune as well, in the place of the last one.
    void addBound(LinearBound bound);

private:
    Literal paysAtLeast(Integer amount);
    void guardBound(Integer amount, Literal guard);
    void boundByIncumbent();

    Engine& engine_;
    const LinearSum& cost_;
    const Incumbent& incumbent_;
    std::size_t objective_;
    Integer total_ = cost_.totalWeight();
    std::optional<SumPropagator::SumId> sum_;
    std::map<Integer, Literal> guards_; ///< by amount
    std::optional<SumPropagator::SumId> boundSum_;
    LinearBound bound_;
};

/// One for each objective.
using CostBounds = std::vector<CostBound>;

} // namespace dlpa::solver
