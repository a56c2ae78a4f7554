#include "grounder/lparse/interpreter.hpp"

#include "common/base/formatted.hpp"
#include "grounder/lparse/tokens.hpp"
#include "grounder/syntax/arithmetic.hpp"
#include "grounder/syntax/evaluator.hpp"

namespace dlpa::grounder::lparse {

using Kind = Expression::Kind;

void Interpreter::declareWeight(Element declaration) {
    const Item& subject = declaration.subject;
    if (std::ranges::all_of(subject.content.operands, [](const Expression& one) { return one.is(Kind::Value); })) {
        groundWeights_[{value(subject.content, {}), subject.isNegative}] = weights_.size();
    } else {
        patterns_.push_back(weights_.size());
    }
    weights_.push_back(std::move(declaration));
}

Symbol Interpreter::sortKey(Symbol symbol) const {
    return symbols_.isInteger(symbol) ? symbol : symbols_.string(symbols_.spelling(symbol));
}

Symbol Interpreter::result(const Expression& operation, std::span<const Symbol> operands) const {
    for (const Symbol operand : operands) {
        if (!symbols_.isInteger(operand)) {
            fail(operation.location, formatted("{} is not a number", printable(symbols_.spelling(operand))),
                 "if it is to stand for one, define it further up with const, or with -c");
        }
    }
    const Integer right = symbols_.value(operands.back());
    std::optional<WideInteger> number = apply(operation.operation, symbols_.value(operands.front()), right);
    if (!number || (operation.operation == Operator::Power && right < 0)) {
        fail(operation.location, "this divides by 0 or has a negative exponent", "rule that out with a comparison");
    }
    *number += operation.operation == Operator::Remainder && *number < 0 ? magnitude(right) : 0;
    return fitsInteger(*number) ? symbols_.integer(static_cast<Integer>(*number))
                                : throw overflowAt(operation.location, "the result of this operation");
}

Symbol Interpreter::value(const Expression& expression, const Bindings& bindings, int depth) const {
    constexpr int deepest = 1000;
    if (depth > deepest) {
        fail(expression.location, "this weight depends on itself", "declare a number for it");
    }
    if (expression.isInput()) {
        const auto bound = bindings.find(expression.name);
        if (bound == bindings.end()) {
            fail(expression.location, "this has no value here", "write a constant");
        }
        return bound->second;
    }
    std::vector<Symbol> operands;
    operands.reserve(expression.operands.size());
    for (const Expression& operand : expression.operands) {
        operands.push_back(value(operand, bindings, depth + 1));
    }
    switch (expression.kind) {
    case Kind::Value: return expression.symbol;
    case Kind::Constructor: return symbols_.function(expression.symbol, operands, expression.isNegated);
    case Kind::Operation: return result(expression, operands);
    case Kind::Weight: return weightOf(operands.front(), expression.isNegated, depth + 1);
    case Kind::Relation:
        for (std::size_t link = 0; link < expression.comparators.size(); ++link) {
            const Symbol left = sortKey(operands[link]);
            if (!satisfies(symbols_.compare(left, sortKey(operands[link + 1])), expression.comparators[link])) {
                return Symbol::small(0);
            }
        }
        return Symbol::small(1);
    default:
        fail(expression.location, "a range or an assignment cannot stand here",
             "a range is an argument of an atom, and an assignment a literal of its own");
    }
}

bool Interpreter::matches(const Expression& pattern, Symbol symbol, Bindings& bindings) const {
    if (pattern.is(Kind::Variable)) {
        return bindings.try_emplace(pattern.name, symbol).first->second == symbol;
    }
    if (pattern.is(Kind::Range)) {
        const auto [lower, upper] =
            std::pair{value(pattern.operands[0], bindings), value(pattern.operands[1], bindings)};
        return !symbols_.less(symbol, lower) && !symbols_.less(upper, symbol);
    }
    if (!pattern.is(Kind::Constructor)) {
        return value(pattern, bindings) == symbol;
    }
    bool doesMatch = symbols_.hasSignature(symbol) && symbols_.signature(symbol) == signatureOf(pattern, symbols_);
    for (std::size_t index = 0; doesMatch && index < pattern.operands.size(); ++index) {
        doesMatch = matches(pattern.operands[index], symbols_.arguments(symbol)[index], bindings);
    }
    return doesMatch;
}

Symbol Interpreter::weightOf(Symbol atom, bool isNegative, int depth) const {
    const auto ground = groundWeights_.find({atom, isNegative});
    const bool isGround = ground != groundWeights_.end();
    for (auto next = patterns_.rbegin(); next != patterns_.rend() && (!isGround || *next > ground->second); ++next) {
        const auto& [subject, conditions, weight] = weights_[*next];
        if (Bindings bindings; subject.isNegative == isNegative && matches(subject.content, atom, bindings)) {
            return value(weight.value(), bindings, depth);
        }
    }
    if (isGround) {
        return value(weights_[ground->second].weight.value(), {}, depth);
    }
    return isNegative && !separatesWeights_ ? weightOf(atom, false, depth) : defaultWeight();
}

} // namespace dlpa::grounder::lparse
