#include "grounder/syntax/evaluator.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace dlpa::grounder {
namespace {

std::optional<WideInteger> apply(Operator operation, WideInteger left, WideInteger right) {
    switch (operation) {
    case Operator::Add: return left + right;
    case Operator::Subtract: return left - right;
    case Operator::Multiply: return left * right;
    case Operator::Divide: return right == 0 ? std::nullopt : std::optional{left / right};
    case Operator::Remainder: return right == 0 ? std::nullopt : std::optional{left % right};
    case Operator::Distance: return magnitude(left - right);
    case Operator::Negate: return -left;
    case Operator::Complement: break;
    }
    return ~left;
}

} // namespace

bool mentions(const Term& term, Slot variable) {
    return (term.isVariable() && term.slot == variable) ||
           std::ranges::any_of(term.operands, [&](const Term& operand) { return mentions(operand, variable); });
}

InstanceError overflowAt(Location place, std::string_view what) {
    return {{place, fmt::format("integer overflow: {} does not fit in 64 bits", what),
             "use smaller numbers, or rule out the large ones with a comparison"}};
}

std::optional<Integer> Evaluator::checked(std::optional<WideInteger> result, const Term& term) const {
    if (!result || !domain_.contains(*result)) {
        return std::nullopt;
    }
    if (!fitsInteger(*result)) {
        throw overflowAt(term.location, "the result of this operation");
    }
    return static_cast<Integer>(*result);
}

std::optional<Integer> Evaluator::integer(const Term& term, const Frame& frame) const {
    if (term.isSimple()) {
        const Symbol symbol = term.isVariable() ? frame[term.slot] : term.symbol;
        return symbols_.isInteger(symbol) ? std::optional{symbols_.value(symbol)} : std::nullopt;
    }
    if (term.kind != TermKind::Operation) {
        return std::nullopt;
    }
    const std::optional<Integer> left = integer(term.operands.front(), frame);
    const std::optional<Integer> right = term.operands.size() == 2 ? integer(term.operands.back(), frame) : left;
    if (!left || !right || !domain_.contains(*left) || !domain_.contains(*right)) {
        return std::nullopt;
    }
    return checked(apply(term.operation, *left, *right), term);
}

std::optional<Symbol> Evaluator::compoundValue(const Term& term, const Frame& frame) const {
    if (term.kind == TermKind::Function) {
        std::vector<Symbol> arguments;
        for (const Term& operand : term.operands) {
            const std::optional<Symbol> argument = value(operand, frame);
            if (!argument) {
                return std::nullopt;
            }
            arguments.push_back(*argument);
        }
        return symbols_.function(term.symbol, arguments);
    }
    const std::optional<Integer> result = integer(term, frame);
    return result ? std::optional{symbols_.integer(*result)} : std::nullopt;
}

std::optional<Evaluator::LinearForm> Evaluator::linearForm(const Term& term, Slot unknown, const Frame& frame) const {
    if (!mentions(term, unknown)) {
        const std::optional<Integer> known = integer(term, frame);
        return known ? std::optional{LinearForm{0, *known}} : std::nullopt;
    }
    if (term.isVariable()) {
        return LinearForm{1, 0};
    }
    const auto left = linearForm(term.operands.front(), unknown, frame);
    const auto right = term.operands.size() == 2 ? linearForm(term.operands.back(), unknown, frame) : left;
    if (!left || !right) {
        return std::nullopt;
    }
    const LinearForm result{term.operation == Operator::Multiply
                                ? left->coefficient * right->constant + left->constant * right->coefficient
                                : apply(term.operation, left->coefficient, right->coefficient).value(),
                            apply(term.operation, left->constant, right->constant).value()};
    if (!fitsInteger(result.coefficient) || !fitsInteger(result.constant)) {
        throw overflowAt(term.location, "a step in solving this equation");
    }
    return result;
}

IntegerRange Evaluator::solve(const Term& term, Slot unknown, Symbol target, const Frame& frame) const {
    const std::optional<LinearForm> form = symbols_.isInteger(target) ? linearForm(term, unknown, frame) : std::nullopt;
    if (!form) {
        return {};
    }
    const WideInteger rest = symbols_.value(target) - form->constant;
    if (form->coefficient != 0) {
        const auto solution = rest % form->coefficient == 0 ? checked(rest / form->coefficient, term) : std::nullopt;
        return solution ? IntegerRange{*solution, *solution} : IntegerRange{};
    }
    if (rest != 0) {
        return {};
    }
    if (!domain_.greatest) {
        throw InstanceError{{term.location,
                             "every integer solves this equation, because its unknown is multiplied by 0",
                             "bind the unknown by an atom, or set #maxint"}};
    }
    return {domain_.least, *domain_.greatest};
}

} // namespace dlpa::grounder
