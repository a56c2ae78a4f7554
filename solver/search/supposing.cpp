// What propagation alone can tell of some literals. Nothing here learns a clause.
#include "solver/search/engine.hpp"

namespace dlpa::solver {

bool Engine::refutes(std::span<const Literal> literals) {
    core_.clear();
    if (!propagateAtRoot()) {
        return true;
    }
    trail_.decide(trueLiteral);
    bool holds = std::ranges::all_of(literals, [&](Literal literal) { return trail_.imply(literal, {}); });
    if (!holds) {
        blame(trail_.conflict().literal);
    } else if (holds = propagation_.propagate(); !holds) {
        blameConflict();
    }
    retract(0);
    return !holds;
}

void Engine::blameConflict() {
    core_.clear();
    analysis_.causesOf(trail_.conflict(), causes_);
    blame(causes_);
}

bool Engine::suppose(std::span<const Literal> literals) {
    keepAgreeing(literals);
    onOneLevel_ = false;
    if (!propagation_.propagate()) {
        backtrack(0);
        return false;
    }
    for (const Literal literal : literals.subspan(trail_.level())) {
        if (trail_.isFalse(literal)) {
            return false;
        }
        trail_.decide(literal);
        if (!propagation_.propagate()) {
            backtrack(trail_.level() - 1);
            return false;
        }
    }
    return true;
}

bool Engine::supposeAlso(Literal literal) {
    if (!trail_.isOpen(literal)) {
        return trail_.isTrue(literal);
    }
    trail_.decide(literal);
    if (propagation_.propagate()) {
        return true;
    }
    backtrack(trail_.level() - 1);
    return false;
}

bool Engine::assumeAlso(Literal literal) {
    if (trail_.isFalse(literal)) {
        blame(literal);
        return false;
    }
    trail_.decide(literal);
    if (propagation_.propagate()) {
        return true;
    }
    blameConflict();
    backtrack(trail_.level() - 1);
    return false;
}

bool Engine::supposeRest() {
    while (!trail_.isTotal()) {
        if (const Literal literal = phases_.choose(order_.best(trail_), false);
            !supposeAlso(literal) && !supposeAlso(~literal)) {
            return false;
        }
    }
    return std::ranges::all_of(checks_, [&](const auto& check) {
        std::vector<Literal> violated;
        return check->accepts(trail_, violated);
    });
}

} // namespace dlpa::solver
