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

void SetBuilder::collect(const AggregateElement& element, Join& join) {
    for (join.restart(); join.next();) {
        tuple_.clear();
        for (const Term& term : element.tuple) {
            tuple_.push_back(Operand{term}.in(scope_.frame()));
        }
        const Interned tuple = tuples_.intern(tuple_);
        if (tuple.isNew) {
            certain_.push_back(false);
        }
        conjunction_.clear();
        join.appendUndecided(conjunction_);
        if (conjunction_.empty()) {
            certain_[tuple.number] = true;
        } else {
            ways_.emplace_back(tuple.number, conjunctions_.add(conjunction_));
        }
    }
}

GroundLiteral SetBuilder::conditionOf(std::span<const std::uint32_t> conjunctions) {
    if (conjunctions.size() == 1 && conjunctions_[conjunctions.front()].size() == 1) {
        return conjunctions_[conjunctions.front()].front();
    }
    std::vector<std::vector<GroundLiteral>> alternatives;
    for (const std::uint32_t conjunction : conjunctions) {
        alternatives.emplace_back(conjunctions_[conjunction].begin(), conjunctions_[conjunction].end());
    }
    return scope_.context().emitter.anyOf(scope_.rule(), std::move(alternatives));
}

GroundSet SetBuilder::build() {
    tuples_ = {};
    certain_.clear();
    conjunctions_.clear();
    ways_.clear();
    for (std::size_t element = 0; element < joins_.size(); ++element) {
        collect(aggregate_.elements[element], joins_[element]);
    }

    const auto ways = Lists<std::uint32_t>::grouped(tuples_.size(), ways_);
    GroundSet set;
    for (std::uint32_t tuple = 0; tuple < tuples_.size(); ++tuple) {
        const Symbol term = tuples_[tuple].front();
        if (certain_[tuple]) {
            set.certain.push_back(term);
        } else {
            set.open.push_back({conditionOf(ways[tuple]), term});
        }
    }
    std::sort(set.open.begin(), set.open.end());
    return set;
}

} // namespace dlpa::grounder
