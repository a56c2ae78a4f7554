#pragma once

#include "grounder/aggregates/valuation.hpp"
#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Instantiates the elements of an aggregate, or the conditional literals of a head.
class SetBuilder {
public:
    SetBuilder(const AggregateAtom& aggregate, RuleScope& scope);

    /// Calls `visit(tuple, conjunction)` for each instance of each element, given the global variables in the frame.
    template <class Visit> void forEachInstance(Visit visit) {
        for (std::size_t element = 0; element < joins_.size(); ++element) {
            Join& join = joins_[element];
            for (join.restart(); join.next();) {
                scope_.valuesOf(aggregate_.elements[element].tuple, tuple_);
                conjunction_.clear();
                join.appendUndecided(conjunction_);
                visit(std::span<const Symbol>{tuple_}, conjunction_);
            }
        }
    }

    /// Merges the instances with equal tuples.
    GroundSet build();
    /// During discovery it gives no real literal.
    GroundLiteral conditionOf(Alternatives alternatives);

private:
    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    std::vector<Join> joins_; ///< one for each element
    ConditionedTuples tuples_;
    std::vector<Symbol> tuple_;
    std::vector<GroundLiteral> conjunction_;
};

} // namespace dlpa::grounder
