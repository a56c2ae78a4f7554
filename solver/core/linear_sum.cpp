#include "solver/core/linear_sum.hpp"

#include <algorithm>

namespace dlpa::solver {

LinearSum LinearSum::normalised(std::vector<WeightedLiteral> terms, const Trail& trail) {
    std::ranges::sort(terms, {}, &WeightedLiteral::literal);
    LinearSum sum;
    for (auto next = terms.begin(); next != terms.end();) {
        const Literal positive{next->literal.id()};
        Integer ifTrue = 0;
        Integer ifFalse = 0;
        for (; next != terms.end() && next->literal.id() == positive.id(); ++next) {
            (next->literal == positive ? ifTrue : ifFalse) += next->weight;
        }
        if (trail.isTrueAtRoot(positive) || trail.isTrueAtRoot(~positive)) {
            sum.constant += trail.isTrue(positive) ? ifTrue : ifFalse;
            continue;
        }
        sum.constant += std::min(ifTrue, ifFalse);
        if (ifTrue != ifFalse) {
            sum.terms.push_back({positive.negatedIf(ifFalse > ifTrue), std::abs(ifTrue - ifFalse)});
        }
    }
    return sum;
}

Integer LinearSum::totalWeight() const {
    Integer total = 0;
    for (const WeightedLiteral& term : terms) {
        assert(term.weight > 0);
        total += term.weight;
    }
    return total;
}

bool LinearSum::hasEqualWeights() const {
    return std::ranges::adjacent_find(terms, std::not_equal_to{}, &WeightedLiteral::weight) == terms.end();
}

} // namespace dlpa::solver
