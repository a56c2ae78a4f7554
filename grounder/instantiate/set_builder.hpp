#pragma once

#include "grounder/aggregates/valuation.hpp"
#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Instantiates the elements of an aggregate, or the conditional literals of a head.
class SetBuilder {
public:
    SetBuilder(const AggregateAtom& aggregate, RuleScope& scope);

    /// Merges the instances with equal tuples, given the global variables in the frame.
    GroundSet build();

    /// Calls `visit(tuple, condition)` for each tuple of each element. Unlike in a set, the elements stay apart.
    template <class Visit> void forEachDisjunct(Visit visit) {
        for (std::size_t element = 0; element < joins_.size(); ++element) {
            tuples_.clear();
            addInstances(element);
            for (std::uint32_t number = 0; number < tuples_.size(); ++number) {
                visit(tuples_.tuple(number),
                      tuples_.isCertain(number) ? alwaysTrue : conditionOf(tuples_.alternatives(number)));
            }
        }
    }

private:
    void addInstances(std::size_t element);
    /// During discovery it gives no real literal.
    GroundLiteral conditionOf(Alternatives alternatives);

    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    std::vector<Join> joins_; ///< one for each element
    ConditionedTuples tuples_;
    std::vector<Symbol> tuple_;
    std::vector<GroundLiteral> conjunction_;
};

} // namespace dlpa::grounder
