#include "grounder/plan/narrowing.hpp"

#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder {
namespace {

/// They are propagated each time the range is entered.
constexpr std::size_t mostConstraints = 64;

bool isRangeMember(Slot variable, const Conjunction& literals) {
    return std::ranges::any_of(literals, [&](const Literal& literal) {
        const auto* range = literal.isPositive() ? literal.as<Range>() : nullptr;
        return range != nullptr && range->member.isVariable() && range->member.slot == variable;
    });
}

/// The minus in `-X > 3` reverses the order of integers, but not that of names.
bool mayNegateName(const Literal& literal, const Conjunction& literals, const BoundSlots& bound) {
    bool found = false;
    forEachOuterTerm(literal, [&](const Term& side) {
        const Term* inner = &side;
        while (inner->isOperation(Operator::Negate)) {
            inner = &inner->operands.front();
        }
        found |= inner != &side && inner->isVariable() && !bound[inner->slot] && !isRangeMember(inner->slot, literals);
    });
    return found;
}

bool isLinear(const Term& term, Slot variable, const BoundSlots& bound) {
    if (isBound(term, bound) || (term.isVariable() && term.slot == variable)) {
        return true;
    }
    const auto isKnown = [&](const Term& operand) { return isBound(operand, bound); };
    const bool keepsLinear = term.isOperation(Operator::Add) || term.isOperation(Operator::Subtract) ||
                             term.isOperation(Operator::Negate) ||
                             (term.isOperation(Operator::Multiply) && std::ranges::any_of(term.operands, isKnown));
    return keepsLinear &&
           std::ranges::all_of(term.operands, [&](const Term& operand) { return isLinear(operand, variable, bound); });
}

} // namespace

Constraints linearConstraintsOn(Slot variable, std::span<const Literal* const> literals, const BoundSlots& bound) {
    Constraints found{{}, {variable}};
    std::ranges::copy_if(literals, std::back_inserter(found.literals), [&](const Literal* literal) {
        const auto* comparison = literal->as<Comparison>();
        // An absolute value confines what is in it only from above.
        const auto fits = [&](const Term& side, std::strong_ordering beyond) {
            const bool isCapped = side.isOperation(Operator::Absolute) && !satisfies(beyond, comparison->comparator);
            return isLinear(isCapped ? side.operands.front() : side, variable, bound);
        };
        return comparison != nullptr && Constraints::admits(*literal) &&
               std::ranges::binary_search(variablesOf(*literal), variable) &&
               fits(comparison->left, std::strong_ordering::greater) &&
               fits(comparison->right, std::strong_ordering::less);
    });
    return found;
}

Constraints constraintsOn(Slot member, const Conjunction& literals, const BoundSlots& bound) {
    Constraints found{{}, {member}};
    const auto isNew = [&](const Literal& literal) {
        return found.literals.size() < mostConstraints && Constraints::admits(literal) &&
               std::ranges::count(found.literals, &literal) == 0;
    };
    for (std::size_t next = 0; next < found.unknowns.size() && found.literals.size() < mostConstraints; ++next) {
        for (const Literal& literal : literals) {
            const std::vector<Slot> variables = isNew(literal) ? variablesOf(literal) : std::vector<Slot>{};
            if (std::ranges::binary_search(variables, found.unknowns[next]) &&
                !mayNegateName(literal, literals, bound)) {
                found.literals.push_back(&literal);
                std::ranges::copy_if(variables, std::back_inserter(found.unknowns), [&](Slot variable) {
                    return !bound[variable] && std::ranges::count(found.unknowns, variable) == 0;
                });
            }
        }
    }
    std::sort(found.unknowns.begin(), found.unknowns.end());
    const auto isRange = [](const Literal* literal) { return literal->as<Range>() != nullptr; };
    return std::ranges::all_of(found.literals, isRange) ? Constraints{} : found;
}

} // namespace dlpa::grounder
