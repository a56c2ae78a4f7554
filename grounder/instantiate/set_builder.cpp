#include "grounder/instantiate/set_builder.hpp"

#include "grounder/plan/planner.hpp"

namespace dlpa::grounder {

SetBuilder::SetBuilder(const AggregateAtom& aggregate, RuleScope& scope) : aggregate_{aggregate}, scope_{scope} {
    BoundSlots bound(scope.frame().size(), false);
    for (const Slot global : aggregate.globals) {
        bound[global] = true;
    }
    const double expectedRuns = aggregate.globals.empty() ? 1 : 1000; // once for each group
    joins_.reserve(aggregate.elements.size());
    for (const AggregateElement& element : aggregate.elements) {
        std::vector<Slot> wanted;
        for (const Term& term : element.tuple) {
            forEachVariable(term, [&](const Term& variable) { wanted.push_back(variable.slot); });
        }
        joins_.emplace_back(makePlan({element.condition, bound, wanted, {}, expectedRuns}, scope.context().domains),
                            scope);
    }
}

void SetBuilder::addInstances(std::size_t element) {
    Join& join = joins_[element];
    for (join.restart(); join.next();) {
        scope_.valuesOf(aggregate_.elements[element].tuple, tuple_);
        conjunction_.clear();
        join.appendUndecided(conjunction_);
        tuples_.add(tuple_, conjunction_);
    }
}

GroundSet SetBuilder::build() {
    tuples_.clear();
    for (std::size_t element = 0; element < joins_.size(); ++element) {
        addInstances(element);
    }
    GroundSet set;
    for (std::uint32_t number = 0; number < tuples_.size(); ++number) {
        const Symbol term = tuples_.tuple(number).front();
        if (tuples_.isCertain(number)) {
            set.certain.push_back(term);
        } else {
            const std::optional<GroundLiteral> only = tuples_.onlyLiteral(number);
            set.open.push_back({only ? *only : conditionOf(tuples_.alternatives(number)), term});
        }
    }
    return set;
}

GroundLiteral SetBuilder::conditionOf(Alternatives alternatives) {
    Context& context = scope_.context();
    if (context.pass == Pass::Discovery) {
        return somethingUndecided;
    }
    // A smaller model gains nothing by keeping an element of a convex aggregate.
    if (aggregate_.recursive && !aggregate_.convex) {
        return context.conditions.equivalentTo(scope_.rule(), alternatives, context.firstRecursiveAtom);
    }
    return context.conditions.anyOf(scope_.rule(), std::move(alternatives));
}

} // namespace dlpa::grounder
