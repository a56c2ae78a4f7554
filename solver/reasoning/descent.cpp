#include "solver/reasoning/descent.hpp"

namespace dlpa::solver {

Descent::Descent(Engine& engine, const LinearSum& cost, Incumbent& incumbent, std::size_t objective)
    : engine_{engine}, cost_{cost}, incumbent_{incumbent}, objective_{objective} {}

Literal Descent::paysAtLeast(Integer amount) {
    if (amount == 0) {
        return trueLiteral;
    }
    if (amount != lastGuard_.weight) {
        auto& sums = engine_.propagator<SumPropagator>();
        if (!sum_) {
            sum_ = sums.addSet(engine_.trail(), cost_.terms, SumPropagator::Direction::Both);
        }
        // No optimal model reaches a guard above the incumbent.
        if (lastGuard_.weight > paid()) {
            engine_.addClause({~lastGuard_.literal});
        }
        lastGuard_ = {engine_.addVariable(), amount};
        sums.addGuard(engine_.trail(), *sum_, amount, lastGuard_.literal);
    }
    return lastGuard_.literal;
}

void Descent::run(std::uint64_t conflictBudget) {
    const std::uint64_t limit = engine_.statistics().conflicts + conflictBudget;
    while (!finished_ && engine_.statistics().conflicts < limit) {
        const Literal cheaper = ~paysAtLeast(paid());
        engine_.propagateAtRoot();
        incumbent_.guide(engine_);
        for (const WeightedLiteral& term : cost_.terms) {
            engine_.prefer(~term.literal);
        }
        const Outcome outcome = engine_.solve({&cheaper, 1}, limit - engine_.statistics().conflicts);
        if (outcome == Outcome::Satisfiable) {
            incumbent_.offer(engine_.trail());
        }
        finished_ = outcome == Outcome::Unsatisfiable;
    }
}

void Descent::excludeDearer() {
    if (paid() < cost_.totalWeight()) {
        engine_.addClause({~paysAtLeast(paid() + 1)});
    }
}

} // namespace dlpa::solver
