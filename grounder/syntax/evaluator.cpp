#include "grounder/syntax/evaluator.hpp"

#include "common/base/formatted.hpp"
#include "grounder/syntax/arithmetic.hpp"

#include <algorithm>

namespace dlpa::grounder {

bool mentions(const Term& term, Slot variable) {
    return (term.isVariable() && term.slot == variable) ||
           std::ranges::any_of(term.operands, [&](const Term& operand) { return mentions(operand, variable); });
}

InstanceError overflowAt(Location place, std::string_view what) {
    return {{place, formatted("integer overflow: {} does not fit in 64 bits", what),
             "use smaller numbers, or rule out the large ones with a comparison"}};
}

std::optional<Integer> Evaluator::checked(std::optional<WideInteger> result, const Term& term) const {
    if (!result) {
        warnUndefined(term, "it divides by 0");
        return std::nullopt;
    }
    if (!domain_.contains(*result)) {
        if (!domain_.greatest) {
            warnings_.warnOfDialect(term.location, "a negative result gives no instance");
        }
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
    if (term.kind == TermKind::ResultCount) {
        return std::ssize(results(term, term.operands, frame));
    }
    if (term.kind == TermKind::Result) {
        const std::optional<Symbol> result = compoundValue(term, frame);
        return result && symbols_.isInteger(*result) ? std::optional{symbols_.value(*result)} : std::nullopt;
    }
    if (term.kind != TermKind::Operation) {
        return std::nullopt;
    }
    const std::optional<Integer> left = operand(term.operands.front(), term, frame);
    const std::optional<Integer> right = term.operands.size() == 2 ? operand(term.operands.back(), term, frame) : left;
    return left && right ? checked(apply(term.operation, *left, *right), term) : std::nullopt;
}

std::optional<Integer> Evaluator::smallResult(const Term& term, const Frame& frame) const {
    if (term.kind != TermKind::Operation) {
        return std::nullopt;
    }
    const std::optional<Integer> left = smallInteger(term.operands.front(), frame);
    const std::optional<Integer> right = term.operands.size() == 2 ? smallInteger(term.operands.back(), frame) : left;
    if (!left || !right || (domain_.greatest && !(domain_.contains(*left) && domain_.contains(*right)))) {
        return std::nullopt;
    }
    const std::optional<WideInteger> result = apply(term.operation, *left, *right);
    const bool plain =
        result && fitsInteger(*result) && Symbol::isSmall(static_cast<Integer>(*result)) && domain_.contains(*result);
    return plain ? std::optional{static_cast<Integer>(*result)} : std::nullopt;
}

std::optional<Integer> Evaluator::operand(const Term& operand, const Term& operation, const Frame& frame) const {
    const std::optional<Integer> result = integer(operand, frame);
    if (!result && operand.kind != TermKind::Operation) {
        warnUndefined(operation, "an operand is not an integer");
    }
    return result && (!domain_.greatest || domain_.contains(*result)) ? result : std::nullopt;
}

void Evaluator::warnUndefined(const Term& operation, std::string_view cause) const {
    warnings_.warn(Warning::UndefinedOperation, operation.location, [&] {
        return std::pair{formatted("this operation is undefined where {}, and those instances are dropped", cause),
                         "if that is not intended, check the data; if it is, rule them out with a comparison"};
    });
}

std::optional<Symbol> Evaluator::negation(Symbol symbol, const Term& term) const {
    if (symbols_.hasSignature(symbol)) {
        const std::vector<Symbol> arguments(symbols_.arguments(symbol).begin(), symbols_.arguments(symbol).end());
        return symbols_.function(symbols_.name(symbol), arguments, !symbols_.signature(symbol).negated);
    }
    const auto result = symbols_.isInteger(symbol) ? checked(-WideInteger{symbols_.value(symbol)}, term) : std::nullopt;
    return result ? std::optional{symbols_.integer(*result)} : std::nullopt;
}

std::span<const Symbol> Evaluator::results(const Term& call, std::span<const Term> operands, const Frame& frame) const {
    std::vector<Symbol> arguments;
    for (const Term& operand : operands) {
        const std::optional<Symbol> argument = value(operand, frame);
        if (!argument) {
            return {};
        }
        arguments.push_back(*argument);
    }
    return calls_.results(call, arguments);
}

std::optional<Symbol> Evaluator::compoundValue(const Term& term, const Frame& frame) const {
    if (term.kind == TermKind::Result) {
        const Integer position = integer(term.operands.back(), frame).value_or(0);
        const auto all = results(term, std::span{term.operands}.first(term.operands.size() - 1), frame);
        return position >= 1 && position <= std::ssize(all) ? std::optional{all[position - 1]} : std::nullopt;
    }
    if (term.kind == TermKind::Function) {
        const std::size_t first = arguments_.size();
        bool defined = true;
        for (const Term& operand : term.operands) {
            const std::optional<Symbol> argument = value(operand, frame);
            defined = defined && argument;
            arguments_.push_back(argument.value_or(Symbol{}));
        }
        const auto result = defined
                                ? std::optional{symbols_.function(term.symbol, std::span{arguments_}.subspan(first))}
                                : std::nullopt;
        arguments_.resize(first);
        return result;
    }
    if (term.isOperation(Operator::Negate)) {
        const std::optional<Symbol> inner = value(term.operands.front(), frame);
        if (inner && !symbols_.hasSignature(*inner) && !symbols_.isInteger(*inner)) {
            warnUndefined(term, "its operand is a string, #inf or #sup");
        }
        return inner ? negation(*inner, term) : std::nullopt;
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
        const WideInteger solution = rest / form->coefficient;
        if (rest % form->coefficient != 0 || (domain_.greatest && !domain_.contains(solution))) {
            return {};
        }
        if (!fitsInteger(solution)) {
            throw overflowAt(term.location, "the solution of this equation");
        }
        return {static_cast<Integer>(solution), static_cast<Integer>(solution)};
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
