#pragma once

#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Instantiates the elements of an aggregate, or the conditional literals of a head.
class SetBuilder {
public:
    SetBuilder(const AggregateAtom& aggregate, RuleScope& scope);

    /// For the values that the global variables have in the frame. The result lasts until the next call.
    const ConditionedTuples& build();
    /// The literal for a tuple of the last result. During discovery it says only whether the tuple is certain.
    GroundLiteral conditionOf(std::uint32_t tuple);

private:
    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    std::vector<Join> joins_; ///< one for each element
    ConditionedTuples tuples_;
    std::vector<Symbol> tuple_;
    std::vector<GroundLiteral> conjunction_;
};

} // namespace dlpa::grounder
