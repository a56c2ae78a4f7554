#include "grounder/lparse/expression_parser.hpp"

#include "common/base/formatted.hpp"
#include "common/base/setting.hpp"
#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/program.hpp"

#include <charconv>

namespace dlpa::grounder::lparse {
namespace {

using Kind = Expression::Kind;

/// Every pass over a term recurses, so this bounds the stack that the grounder needs.
constexpr std::uint32_t deepest = 300;

// In the order of Comparator.
constexpr auto comparatorSigns = std::to_array<std::string_view>({"<", "<=", "==", "!=", ">=", ">"});
constexpr auto comparatorNames = std::to_array<std::string_view>({"lt", "le", "eq", "neq", "ge", "gt"});

struct NamedOperator {
    std::string_view name;
    std::string_view sign;
    Operator operation;
};

// By level, from the loosest.
constexpr auto operators = std::to_array<NamedOperator>({{"and", "&", Operator::And},
                                                         {"or", "|", Operator::Or},
                                                         {"xor", "^", Operator::ExclusiveOr},
                                                         {"plus", "+", Operator::Add},
                                                         {"minus", "-", Operator::Subtract},
                                                         {"times", "*", Operator::Multiply},
                                                         {"div", "/", Operator::Divide},
                                                         {"mod", "mod", Operator::Remainder},
                                                         {"exp", "**", Operator::Power}});

std::optional<Comparator> comparatorAmong(std::span<const std::string_view> spellings, std::string_view text) {
    const auto found = std::ranges::find(spellings, text);
    return found == spellings.end() ? std::nullopt : std::optional{static_cast<Comparator>(found - spellings.begin())};
}

/// `weight` with more arguments is taken for a predicate, since that cannot be misread.
bool isCall(const Tokens& tokens, std::size_t distance) {
    const std::string_view name = tokens.peek(distance).text;
    if (!tokens.peek(distance + 1).is("(")) {
        return false;
    }
    if (name == "weight") {
        const std::size_t end = tokens.after(distance + 1);
        for (distance += 2; distance < end && !tokens.peek(distance).is(",");) {
            distance = tokens.after(distance);
        }
        return distance >= end;
    }
    return name == "abs" || name == "assign" || comparatorAmong(comparatorNames, name) ||
           std::ranges::count(operators, name, &NamedOperator::name) > 0;
}

template <class... Expressions> std::vector<Expression> listOf(Expressions&&... expressions) {
    std::vector<Expression> list;
    (list.push_back(std::forward<Expressions>(expressions)), ...);
    return list;
}

[[noreturn]] void failTooDeep(Location place) {
    fail(place, formatted("this term is nested more than {} levels deep", deepest), "build it step by step with rules");
}

} // namespace

std::optional<Comparator> comparatorIn(const Token& token) {
    return comparatorAmong(comparatorSigns, token.text);
}

Expression ExpressionParser::compound(Kind kind, Location start, std::vector<Expression> operands) {
    Expression whole{kind, tokens_.since(start), std::move(operands)};
    for (const Expression& operand : whole.operands) {
        whole.height = std::max(whole.height, static_cast<std::uint16_t>(operand.height + 1));
    }
    if (whole.height > deepest) {
        failTooDeep(whole.location);
    }
    return whole;
}

/// What is undefined is left to grounding, which may never come to it.
Expression ExpressionParser::folded(Expression expression) {
    if (std::ranges::all_of(expression.operands, [](const Expression& operand) { return operand.is(Kind::Value); })) {
        try {
            return {.location = expression.location, .symbol = interpreter_.value(expression, {})};
        } catch (const InstanceError&) {
            return expression;
        }
    }
    return expression;
}

Expression ExpressionParser::operation(Operator which, Location start, std::vector<Expression> operands) {
    Expression whole = compound(Kind::Operation, start, std::move(operands));
    whole.operation = which;
    return folded(std::move(whole));
}

Expression ExpressionParser::expression() {
    Expression left = binary(Level::Bitwise);
    if (!left.is(Kind::Variable) || !tokens_.accept("=")) {
        return left;
    }
    const Location start = left.location;
    return compound(Kind::Assignment, start, listOf(std::move(left), binary(Level::Bitwise)));
}

std::optional<Operator> ExpressionParser::nextOperator(Level level) const {
    const std::span all{operators};
    const Token& next = tokens_.peek();
    for (const NamedOperator& one : all.subspan(level == Level::Bitwise    ? 0
                                                : level == Level::Additive ? 3
                                                                           : 5,
                                                level == Level::Additive ? 2 : 3)) {
        if (next.isKeyword(one.sign) && !(isBetweenBars && next.is("|"))) {
            return one.operation;
        }
    }
    return std::nullopt;
}

Expression ExpressionParser::binary(Level level) {
    const auto operand = [&] {
        return level == Level::Bitwise    ? relation()
               : level == Level::Additive ? binary(Level::Multiplicative)
                                          : unary();
    };
    const Location start = tokens_.peek().location;
    Expression left = operand();
    while (const std::optional<Operator> next = nextOperator(level)) {
        tokens_.take();
        left = operation(*next, start, listOf(std::move(left), operand()));
    }
    return left;
}

Expression ExpressionParser::relation() {
    const Location start = tokens_.peek().location;
    Expression first = arithmetic();
    if (!comparatorIn(tokens_.peek())) {
        return first;
    }
    std::vector<Expression> operands = listOf(std::move(first));
    std::vector<Comparator> comparators;
    while (const std::optional<Comparator> next = comparatorIn(tokens_.peek())) {
        tokens_.take();
        comparators.push_back(*next);
        operands.push_back(arithmetic());
    }
    Expression chain = compound(Kind::Relation, start, std::move(operands));
    chain.comparators = std::move(comparators);
    return folded(std::move(chain));
}

Expression ExpressionParser::unary() {
    const Location start = tokens_.peek().location;
    if (++depth_ > deepest) {
        failTooDeep(start);
    }
    const Token& second = tokens_.peek(1);
    const bool isNegatedName = second.isName() && !isCall(tokens_, 1) && !reading_.constants.contains(second.text);
    Expression result;
    if (tokens_.peek().is("~") || (tokens_.peek().is("-") && !isNegatedName)) {
        const Operator sign = tokens_.take().is("~") ? Operator::Complement : Operator::Negate;
        result = operation(sign, start, listOf(unary()));
    } else if (result = primary(); tokens_.accept("**")) {
        result = operation(Operator::Power, start, listOf(std::move(result), unary()));
    }
    --depth_;
    return result;
}

Expression ExpressionParser::primary() {
    const Token& first = tokens_.peek();
    if (first.kind == TokenKind::Number) {
        return number();
    }
    if (first.kind == TokenKind::Variable) {
        return {.kind = Kind::Variable, .location = tokens_.take().location, .name = first.text};
    }
    if (first.isName() || first.is("-")) {
        return isCall(tokens_, 0) ? call(tokens_.take()) : named();
    }
    if (first.is("|")) {
        return barred();
    }
    if (!tokens_.accept("(")) {
        tokens_.failToFind("a term");
    }
    const Setting inParentheses{isBetweenBars, false};
    Expression inner = expression();
    tokens_.expect(")");
    return inner;
}

Expression ExpressionParser::number() {
    const Token& digits = tokens_.take();
    Integer value = 0;
    if (std::from_chars(std::to_address(digits.text.begin()), std::to_address(digits.text.end()), value).ec !=
        std::errc{}) {
        throw overflowAt(digits.location, "this number");
    }
    return {.location = digits.location, .symbol = reading_.symbols.integer(value)};
}

std::string_view ExpressionParser::nameIn(const Token& token) const {
    const bool losesQuotes = token.kind == TokenKind::String && reading_.settings.dropsQuotes && token.text.size() > 2;
    return losesQuotes ? token.text.substr(1, token.text.size() - 2) : token.text;
}

Expression ExpressionParser::named() {
    const Location start = tokens_.peek().location;
    const bool isNegated = tokens_.accept("-");
    const std::string_view name = nameIn(tokens_.take());
    const bool hasArguments = tokens_.accept("(");
    reading_.tree.hasCompoundTerms |= hasArguments || isNegated || name.starts_with('"');
    if (!hasArguments && !isNegated) {
        const auto constant = reading_.constants.find(name);
        return {.location = start,
                .symbol = constant != reading_.constants.end() ? constant->second
                          : name.starts_with('"') ? reading_.symbols.verbatimString(name.substr(1, name.size() - 2))
                                                  : reading_.symbols.constant(name)};
    }
    std::vector<Expression> operands;
    if (hasArguments) {
        operands = arguments();
        tokens_.expect(")");
    }
    Expression constructor = compound(Kind::Constructor, start, std::move(operands));
    constructor.symbol = reading_.symbols.constant(name);
    constructor.isNegated = isNegated;
    return folded(std::move(constructor));
}

Expression ExpressionParser::call(const Token& name) {
    tokens_.expect("(");
    if (name.text == "weight") {
        Expression weight = aboutAtom(Kind::Weight, name.location);
        tokens_.expect(")");
        return weight;
    }
    std::vector<Expression> operands = arguments();
    tokens_.expect(")");
    const std::size_t count = operands.size();
    if (name.text == "abs" ? count != 1 : count != 2 && (name.text == "assign" || name.text == "exp")) {
        fail(tokens_.since(name.location), formatted("{} cannot take {} arguments", name.text, count),
             "it is one of Lparse's functions, so a predicate needs another name");
    }
    if (name.text == "abs" || name.text == "assign") {
        return count == 1 ? operation(Operator::Absolute, name.location, std::move(operands))
                          : compound(Kind::Assignment, name.location, std::move(operands));
    }
    if (const std::optional<Comparator> comparator = comparatorAmong(comparatorNames, name.text)) {
        Expression chain = compound(Kind::Relation, name.location, std::move(operands));
        chain.comparators.assign(count - 1, *comparator);
        return count == 1 ? Expression{.location = chain.location, .symbol = Symbol::small(1)}
                          : folded(std::move(chain));
    }
    const Operator which = std::ranges::find(operators, name.text, &NamedOperator::name)->operation;
    Expression left = std::move(operands.front());
    for (Expression& right : std::span{operands}.subspan(1)) {
        left = operation(which, name.location, listOf(std::move(left), std::move(right)));
    }
    return left;
}

Expression ExpressionParser::barred() {
    const Location start = tokens_.take().location;
    const Setting betweenBars{isBetweenBars, true};
    const bool isNorm = tokens_.peek().is("|") && tokens_.peek(1).isName() && !isCall(tokens_, 1) &&
                        !reading_.constants.contains(tokens_.peek(1).text);
    Expression inner = isNorm && tokens_.accept("|") ? aboutAtom(Kind::Norm, start) : binary(Level::Bitwise);
    tokens_.expect("|");
    if (!isNorm) {
        return operation(Operator::Absolute, start, listOf(std::move(inner)));
    }
    tokens_.expect("|");
    inner.location = tokens_.since(start);
    inner.name = tokens_.text(inner.location);
    return inner;
}

Expression ExpressionParser::aboutAtom(Kind kind, Location start) {
    const bool isNegative = kind == Kind::Weight && tokens_.peek().isKeyword("not");
    if (isNegative) {
        tokens_.take();
    }
    Expression whole = compound(kind, start, atoms());
    if (whole.operands.size() > 1) {
        fail(whole.location, "a pool cannot stand here", "write a single atom");
    }
    whole.isNegated = isNegative;
    return whole;
}

Expression ExpressionParser::weight() {
    const bool isAtom = tokens_.peek().isKeyword("not") ||
                        (tokens_.peek().isName() && isAtAtom() &&
                         (tokens_.peek(1).is("(") || !reading_.constants.contains(tokens_.peek().text)));
    return isAtom ? aboutAtom(Kind::Weight, tokens_.peek().location) : binary(Level::Bitwise);
}

Expression ExpressionParser::range(Location start, std::vector<Expression> ends) {
    for (const Expression& end : ends) {
        bool isConstant = true;
        forEachInput(end, [&](const Expression& /*input*/) { isConstant = false; });
        if (isConstant && !reading_.symbols.isInteger(interpreter_.value(end, {}))) {
            fail(end.location, "this end of a range is not a number", "define it further up with const, or with -c");
        }
    }
    if (ends[0].is(Kind::Value) && ends[1].is(Kind::Value) && reading_.symbols.less(ends[1].symbol, ends[0].symbol)) {
        std::swap(ends[0], ends[1]);
    }
    return compound(Kind::Range, start, std::move(ends));
}

std::vector<Expression> ExpressionParser::arguments() {
    const Setting inParentheses{isBetweenBars, false};
    const Location first = tokens_.peek().location;
    std::vector<Expression> list;
    do {
        const Location start = tokens_.peek().location;
        const bool isLoneName = tokens_.peek().is("-") && tokens_.peek(1).isName() &&
                                tokens_.peek(2).text.find_first_of(",;)") == 0; // even if it names a constant
        Expression& argument = list.emplace_back(isLoneName ? named() : expression());
        if (tokens_.accept("..")) {
            argument = range(start, listOf(std::move(argument), expression()));
        }
    } while (tokens_.accept(","));
    return list.size() <= mostArguments ? std::move(list) : throw InstanceError{tooManyArguments(first)};
}

bool ExpressionParser::isAtAtom() const {
    const std::size_t name = tokens_.peek().is("-") ? 1 : 0;
    if (!tokens_.peek(name).isName() || isCall(tokens_, name)) {
        return false;
    }
    const Token& next = tokens_.peek(tokens_.peek(name + 1).is("(") ? tokens_.after(name + 1) : name + 1);
    return !comparatorIn(next) && (next.is("|") || std::ranges::none_of(operators, [&](const NamedOperator& one) {
                                       return next.isKeyword(one.sign);
                                   }));
}

std::vector<Expression> ExpressionParser::atoms() {
    const Location start = tokens_.peek().location;
    const bool isNegated = tokens_.accept("-");
    if (!tokens_.peek().isName()) {
        tokens_.failToFind("an atom");
    }
    if (isCall(tokens_, 0)) {
        fail(tokens_.peek().location, "this is one of Lparse's functions", "give the predicate another name");
    }
    const Symbol name = reading_.symbols.constant(nameIn(tokens_.take()));
    std::vector<std::vector<Expression>> pool(1);
    if (tokens_.accept("(")) {
        for (pool.front() = arguments(); tokens_.accept(";");) {
            pool.push_back(arguments());
        }
        tokens_.expect(")");
    }
    std::vector<Expression> all;
    for (std::vector<Expression>& operands : pool) {
        Expression& atom = all.emplace_back(compound(Kind::Constructor, start, std::move(operands)));
        atom.symbol = name;
        atom.isNegated = isNegated;
    }
    return all;
}

} // namespace dlpa::grounder::lparse
