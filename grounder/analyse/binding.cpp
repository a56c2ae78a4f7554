#include "grounder/analyse/binding.hpp"

#include "common/containers/lists.hpp"
#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// A variable, a negated pattern, or a function term with such patterns and bound terms as its arguments.
bool isPattern(const Term& term, const BoundSlots& bound) {
    if (term.kind != TermKind::Function && !term.isOperation(Operator::Negate)) {
        return term.isVariable() || isBound(term, bound);
    }
    return std::ranges::all_of(term.operands, [&](const Term& operand) { return isPattern(operand, bound); });
}

/// Solve, SolveOrScan, or Blocked where the term is not linear in `unknown`.
Use useOfLinear(const Term& term, Slot unknown) {
    if (term.isVariable()) {
        return Use::Solve;
    }
    if (term.isOperation(Operator::Negate)) {
        return useOfLinear(term.operands.front(), unknown);
    }
    const bool isProduct = term.isOperation(Operator::Multiply);
    if (!isProduct && !term.isOperation(Operator::Add) && !term.isOperation(Operator::Subtract)) {
        return Use::Blocked;
    }
    const Term& left = term.operands.front();
    const Term& right = term.operands.back();
    if (mentions(left, unknown) && mentions(right, unknown)) {
        const bool linear = useOfLinear(left, unknown) != Use::Blocked && useOfLinear(right, unknown) != Use::Blocked;
        return linear && !isProduct ? Use::SolveOrScan : Use::Blocked;
    }
    const Use inner = useOfLinear(mentions(left, unknown) ? left : right, unknown);
    const Term& known = mentions(left, unknown) ? right : left;
    const bool mayVanish = isProduct && (known.kind != TermKind::Value || known.symbol == Symbol::small(0));
    return inner == Use::Solve && mayVanish ? Use::SolveOrScan : inner;
}

Use useOfEquation(const Comparison& equation, const std::vector<Slot>& unbound, const BoundSlots& bound) {
    const bool leftBound = isBound(equation.left, bound);
    if (!leftBound && !isBound(equation.right, bound)) {
        return Use::Blocked;
    }
    const Term& open = leftBound ? equation.right : equation.left;
    if (isPattern(open, bound)) {
        return Use::Unify;
    }
    return unbound.size() == 1 ? useOfLinear(open, unbound.front()) : Use::Blocked;
}

} // namespace

bool isBound(const Term& term, const BoundSlots& bound) {
    if (term.isVariable()) {
        return bound[term.slot];
    }
    return std::ranges::all_of(term.operands, [&](const Term& operand) { return isBound(operand, bound); });
}

std::vector<Slot> variablesOf(const Literal& literal) {
    const auto* aggregate = literal.as<AggregateAtom>();
    std::vector<Slot> slots = aggregate != nullptr ? aggregate->globals : std::vector<Slot>{};
    forEachOuterTerm(literal, [&](const Term& term) {
        forEachVariable(term, [&](const Term& variable) { slots.push_back(variable.slot); });
    });
    sortAndDeduplicate(slots);
    return slots;
}

Use useOf(const Literal& literal, const BoundSlots& bound) {
    std::vector<Slot> unbound = variablesOf(literal);
    std::erase_if(unbound, [&](Slot slot) { return bound[slot]; });
    if (unbound.empty()) {
        return Use::Test;
    }
    if (!literal.isPositive()) {
        return Use::Blocked;
    }
    if (const auto* comparison = literal.as<Comparison>()) {
        return comparison->comparator == Comparator::Equal ? useOfEquation(*comparison, unbound, bound) : Use::Blocked;
    }
    if (const auto* range = literal.as<Range>()) {
        return isBound(range->lower, bound) && isBound(range->upper, bound) ? Use::Enumerate : Use::Blocked;
    }
    if (const auto* aggregate = literal.as<AggregateAtom>()) {
        return unbound.size() == 1 && aggregate->assigned == unbound.front() && !aggregate->mustNotBind ? Use::Assign
                                                                                                        : Use::Blocked;
    }
    return Use::Match;
}

void bindAll(const Conjunction& literals, BoundSlots& bound, Solving solving) {
    for (bool progress = true; progress;) {
        progress = false;
        for (const Literal& literal : literals) {
            const Use use = useOf(literal, bound);
            if (use != Use::Blocked && use != Use::Test && (use != Use::Solve || solving != Solving::None) &&
                (use != Use::SolveOrScan || solving == Solving::All)) {
                for (const Slot slot : variablesOf(literal)) {
                    bound[slot] = true;
                }
                progress = true;
            }
        }
    }
}

} // namespace dlpa::grounder
