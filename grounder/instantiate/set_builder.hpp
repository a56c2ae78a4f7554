#pragma once

#include "grounder/aggregates/valuation.hpp"
#include "grounder/instantiate/join.hpp"

namespace dlpa::grounder {

/// Instantiates the elements of an aggregate, whose predicates must be complete.
class SetBuilder {
public:
    SetBuilder(const AggregateAtom& aggregate, RuleScope& scope);

    /// For the values that the global variables have in the frame. The open elements come sorted.
    GroundSet build();

private:
    void collect(const AggregateElement& element, Join& join);
    GroundLiteral conditionOf(std::span<const std::uint32_t> conjunctions);

    const AggregateAtom& aggregate_;
    RuleScope& scope_;
    std::vector<Join> joins_; ///< one for each element

    ListInterner<Symbol> tuples_;
    std::vector<bool> certain_; ///< by tuple
    Lists<GroundLiteral> conjunctions_;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> ways_; ///< a tuple, and a conjunction that yields it
    std::vector<Symbol> tuple_;
    std::vector<GroundLiteral> conjunction_;
};

} // namespace dlpa::grounder
