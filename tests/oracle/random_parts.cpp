#include "tests/oracle/random_parts.hpp"

#include <utility>

namespace dlpa::oracle {

Value randomSymbol(Random& random) {
    if (random.percent(60)) {
        return Symbol{false, random.oneOf({"a", "b", "c", "x", "ab", "aB", "a_1", "v", "nota"})};
    }
    return Symbol{true, random.oneOf({"x y", "", "a", "B", "10", "3", "a,b", "50%", "\xc3\xa9"})};
}

Function randomFunction(Random& random) {
    return random.oneOf({Function::Count, Function::Count, Function::Sum, Function::Sum, Function::Times, Function::Min,
                         Function::Max});
}

void addGuards(Aggregate& aggregate, Random& random, const TermSource& drawBound) {
    if (random.percent(72)) {
        std::optional<Guard>& side = random.percent(70) ? aggregate.right : aggregate.left;
        side = Guard{random.oneOf({Relation::Less, Relation::LessOrEqual, Relation::Equal, Relation::GreaterOrEqual,
                                   Relation::Greater}),
                     drawBound()};
        return;
    }
    Term lower = drawBound();
    Term upper = drawBound();
    if (!lower.variable && !upper.variable && upper.value < lower.value && random.percent(95)) {
        std::swap(lower, upper);
    }
    if (random.percent(70)) {
        aggregate.left = Guard{random.percent(75) ? Relation::LessOrEqual : Relation::Less, lower};
        aggregate.right = Guard{random.percent(75) ? Relation::LessOrEqual : Relation::Less, upper};
    } else {
        aggregate.left = Guard{random.percent(75) ? Relation::GreaterOrEqual : Relation::Greater, upper};
        aggregate.right = Guard{random.percent(75) ? Relation::GreaterOrEqual : Relation::Greater, lower};
    }
}

Penalty randomPenalty(Random& random, const TermSource& drawWeight, const TermSource& drawLevel) {
    Penalty penalty;
    if (random.percent(80)) {
        penalty.weight = drawWeight();
    }
    if (random.percent(60)) {
        penalty.level = drawLevel();
    }
    return penalty;
}

} // namespace dlpa::oracle
