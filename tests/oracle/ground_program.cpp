#include "tests/oracle/ground_program.hpp"

#include <algorithm>

namespace dlpa::oracle {

std::optional<Amount> GroundAggregate::valueIn(AtomSet interpretation) const {
    const auto holds = [&](const Conjunction& condition) { return condition.holdsIn(interpretation); };
    Accumulator accumulator{function};
    for (const GroundTuple& tuple : tuples) {
        if (std::ranges::any_of(tuple.conditions, holds)) {
            accumulator.add(tuple.terms.front());
        }
    }
    return accumulator.result();
}

bool GroundAggregate::holdsIn(AtomSet interpretation) const {
    const std::optional<Amount> value = valueIn(interpretation);
    const bool atomHolds = value && (!left || related(left->bound, left->relation, *value)) &&
                           (!right || related(*value, right->relation, right->bound));
    return atomHolds != negated;
}

bool GroundBody::aggregatesHoldIn(AtomSet interpretation) const {
    return std::ranges::all_of(aggregates,
                               [&](const GroundAggregate& aggregate) { return aggregate.holdsIn(interpretation); });
}

} // namespace dlpa::oracle
