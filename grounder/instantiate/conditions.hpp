#pragma once

#include "grounder/instantiate/conditioned_tuples.hpp"
#include "grounder/instantiate/emitter.hpp"

#include <set>

namespace dlpa::grounder {

/// Gives ground formulas a literal, by auxiliary atoms where it takes them. This is the paper's standardization,
/// done on the ground so that a single literal needs no atom and equal formulas share theirs.
class Conditions {
public:
    explicit Conditions(Emitter& emitter) : emitter_{emitter} {}

    GroundLiteral anyOf(const Rule& origin, Alternatives alternatives);
    GroundLiteral of(const Rule& origin, const ConditionedTuples& tuples, std::uint32_t number);
    /// `not literal`. For `not not a` that takes an atom, since `a` itself would be a positive dependency.
    GroundLiteral negation(const Rule& origin, GroundLiteral literal);

    /// Like anyOf, but the atom also implies the formula. Rules say only the converse, and a non-monotone recursion
    /// would otherwise be refuted by a smaller model that keeps the atom and drops its reasons.
    /// The recursion's atoms are those from `firstRecursive` on.
    GroundLiteral equivalentTo(const Rule& origin, const Alternatives& alternatives, AtomId firstRecursive);

    /// An atom that stands in a disjunction for `head : condition`, which means (condition -> head) and not not
    /// condition.
    AtomId conditionalHead(const Rule& origin, GroundLiteral head, GroundLiteral condition, AtomId firstRecursive);

private:
    /// Sorts them and drops what is settled.
    static void normalise(Alternatives& alternatives);
    [[nodiscard]] bool mayBeRecursive(GroundLiteral literal, AtomId firstRecursive) const;
    GroundLiteral implication(GroundLiteral premise, GroundLiteral conclusion);
    AtomId atomFor(const Rule& origin, const Alternatives& alternatives);

    Emitter& emitter_;
    ListInterner<GroundLiteral> formulas_;
    std::vector<AtomId> atoms_;
    std::set<AtomId> tied_;
    std::map<std::pair<GroundLiteral, GroundLiteral>, AtomId> conditionalHeads_;
};

} // namespace dlpa::grounder
