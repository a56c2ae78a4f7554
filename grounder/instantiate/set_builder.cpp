#include "grounder/instantiate/set_builder.hpp"

#include "grounder/plan/planner.hpp"

namespace dlpa::grounder {

SetBuilder::SetBuilder(const AggregateAtom& aggregate, RuleScope& scope) : aggregate_{aggregate}, scope_{scope} {
    BoundSlots bound(scope.frame().size(), false);
    for (const Slot global : aggregate.globals) {
        bound[global] = true;
    }
    joins_.reserve(aggregate.elements.size());
    for (const AggregateElement& element : aggregate.elements) {
        std::vector<Slot> wanted;
        for (const Term& term : element.tuple) {
            forEachVariable(term, [&](const Term& variable) { wanted.push_back(variable.slot); });
        }
        joins_.emplace_back(makePlan({element.condition, bound, wanted, {}}, scope.context().domains), scope);
    }
}

const ConditionedTuples& SetBuilder::build() {
    tuples_.clear();
    for (std::size_t element = 0; element < joins_.size(); ++element) {
        Join& join = joins_[element];
        for (join.restart(); join.next();) {
            scope_.valuesOf(aggregate_.elements[element].tuple, tuple_);
            conjunction_.clear();
            join.appendUndecided(conjunction_);
            tuples_.add(tuple_, conjunction_);
        }
    }
    return tuples_;
}

GroundLiteral SetBuilder::conditionOf(std::uint32_t tuple) {
    Context& context = scope_.context();
    if (context.pass == Pass::Discovery) {
        return tuples_.isCertain(tuple) ? alwaysTrue : somethingUndecided;
    }
    if (aggregate_.recursive && !aggregate_.monotone) {
        return context.conditions.equivalentTo(scope_.rule(), tuples_.alternatives(tuple), context.firstRecursiveAtom);
    }
    return context.conditions.of(scope_.rule(), tuples_, tuple);
}

} // namespace dlpa::grounder
