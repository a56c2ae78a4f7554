#include "solver/search/phases.hpp"

namespace dlpa::solver {

void Phases::noteConsistent(std::span<const Literal> literals) {
    if (literals.size() <= targetLength_) {
        return;
    }
    const bool isBest = literals.size() > bestLength_;
    targetLength_ = literals.size();
    bestLength_ = std::max(bestLength_, targetLength_);
    for (const Literal literal : literals) {
        Signs& signs = signs_[literal.id()];
        signs.target = signOf(literal);
        signs.best = isBest ? signs.target : signs.best;
    }
}

void Phases::rephase() {
    const bool fromBest = ++rephasings_ % 2 != 0;
    for (Signs& signs : signs_) {
        const Sign fresh = fromBest ? signs.best : signs.original;
        signs.saved = fresh == Sign::None ? signs.saved : fresh;
        signs.target = Sign::None;
    }
    targetLength_ = 0;
    bestLength_ = fromBest ? 0 : bestLength_;
}

void Phases::resetHeuristic() {
    for (Signs& signs : signs_) {
        signs = {signs.original, signs.original};
    }
    forgetLengths();
}

} // namespace dlpa::solver
