#include "tests/oracle/core2_parts.hpp"

#include "tests/oracle/core2_functions.hpp"

#include <algorithm>

namespace dlpa::oracle::core2 {
namespace {

Term randomNonNumber(Random& random) {
    if (random.percent(25)) {
        return random.oneOf({infimum, supremum});
    }
    return {TermKind::Symbol, static_cast<Integer>(random.below(symbolTexts.size()))};
}

Function randomAssignableFunction(Random& random) {
    if (random.percent(6)) {
        return Function::Times;
    }
    return random.oneOf({Function::Count, Function::Count, Function::Sum, Function::Sum, Function::Sum, Function::Sum,
                         Function::PositiveSum, Function::Min, Function::Max});
}

Function randomCore2Function(Random& random) {
    return random.percent(8) ? random.oneOf({Function::Average, Function::Any}) : randomAssignableFunction(random);
}

/// Now and then the tuple of an earlier element, which must not count twice.
Tuple randomTuple(Random& random, const std::vector<Element>& earlier) {
    if (!earlier.empty() && random.percent(15)) {
        return random.pick(earlier).tuple;
    }
    Tuple tuple{randomTerm(random)};
    if (random.percent(45)) {
        tuple.push_back(randomTerm(random));
    }
    return tuple;
}

std::vector<Element> randomElements(Random& random, const Atoms& atoms, int count) {
    std::vector<Element> elements;
    for (; count > 0; --count) {
        elements.push_back({randomTuple(random, elements),
                            randomCondition(random, atoms, random.oneOf({0, 1, 1, 1, 1, 1, 1, 2, 2, 3}))});
    }
    return elements;
}

/// Braces count distinct literals, so each gets as its tuple the position at which it first occurs. As in gringo, every
/// #true and #false is a literal of its own.
Aggregate inBraces(std::vector<Element> elements) {
    for (Element& element : elements) {
        const Literal& counted = element.condition.front();
        const auto first = std::ranges::find_if(elements, [&](const Element& other) {
            return std::holds_alternative<bool>(counted.atom) ? &other == &element : other.condition.front() == counted;
        });
        element.tuple = {number(first - elements.begin())};
    }
    return {.function = Function::Count,
            .elements = std::move(elements),
            .guards = {},
            .hasLeadingLiterals = true,
            .inBraces = true};
}

/// Where a function skips a weight, gringo also drops the element's choice, which the definition keeps. A test should
/// take neither side.
void avoidSkippedWeights(Aggregate& head) {
    const bool takesAnyTerm = head.function == Function::Count || head.function == Function::Min ||
                              head.function == Function::Max || head.function == Function::Any;
    for (Element& element : head.elements) {
        if (!takesAnyTerm && !isNumber(element.tuple.front())) {
            element.tuple.front() = number(1);
        }
    }
}

/// Mostly at or next to a value that the function can take, where the guard decides something.
Term randomBound(Random& random, const Aggregate& aggregate) {
    if (random.percent(6)) {
        return randomNonNumber(random);
    }
    const bool staysAmongWeights = aggregate.function == Function::Average || aggregate.function == Function::Any;
    const std::vector<Term> values =
        possibleValues(staysAmongWeights ? Function::Max : aggregate.function, aggregate.elements);
    const Term value = random.pick(values);
    if (isNumber(value)) {
        return number(value.second + random.oneOf({-1, 0, 0, 0, 0, 0, 1}));
    }
    return random.percent(50) ? value : randomTerm(random);
}

void addGuards(Random& random, Aggregate& aggregate, int count) {
    if (count == 2 && random.percent(60)) {
        const auto [lower, upper] = std::minmax({randomBound(random, aggregate), randomBound(random, aggregate)});
        aggregate.guards = {{Relation::GreaterOrEqual, lower}, {Relation::LessOrEqual, upper}};
        return;
    }
    for (; count > 0; --count) {
        aggregate.guards.push_back(
            {random.oneOf({Relation::Less, Relation::LessOrEqual, Relation::Equal, Relation::GreaterOrEqual,
                           Relation::GreaterOrEqual, Relation::Greater, Relation::Unequal, Relation::Unequal}),
             randomBound(random, aggregate)});
    }
}

} // namespace

Term randomTerm(Random& random) {
    return random.percent(10) ? randomNonNumber(random) : number(random.oneOf({-3, -2, -1, -1, 0, 1, 1, 1, 2, 2, 3}));
}

Sign randomSign(Random& random) {
    return random.percent(75) ? Sign::Positive : random.oneOf({Sign::Not, Sign::Not, Sign::NotNot});
}

Literal randomLiteral(Random& random, const Atoms& atoms) {
    const Sign sign = randomSign(random);
    return random.percent(2) ? Literal{sign, random.percent(50)} : Literal{sign, random.pick(atoms)};
}

Literal randomHeadLiteral(Random& random, const Atoms& atoms) {
    return random.percent(20) ? randomLiteral(random, atoms) : Literal{Sign::Positive, random.pick(atoms)};
}

Condition randomCondition(Random& random, const Atoms& atoms, int length) {
    Condition condition;
    for (; length > 0; --length) {
        condition.push_back(randomLiteral(random, atoms));
    }
    return condition;
}

Aggregate randomAssignedAggregate(Random& random, const Atoms& atoms) {
    return {randomAssignableFunction(random), randomElements(random, atoms, random.between(1, 3)), {}};
}

Aggregate randomBodyAggregate(Random& random, const Atoms& atoms) {
    const int size = random.percent(2) ? 0 : random.oneOf({1, 2, 2, 3, 3, 3, 4, 5});
    Aggregate aggregate{randomCore2Function(random), randomElements(random, atoms, size), {}};
    if (random.percent(12)) {
        std::erase_if(aggregate.elements, [](const Element& element) { return element.condition.empty(); });
        aggregate = inBraces(std::move(aggregate.elements));
    }
    const bool unguarded = aggregate.function == Function::Any && random.percent(30);
    addGuards(random, aggregate, unguarded ? 0 : random.oneOf({1, 1, 1, 2}));
    return aggregate;
}

Aggregate randomHeadAggregate(Random& random, const Atoms& chosen, const Atoms& conditions) {
    std::vector<Element> elements;
    for (int count = random.percent(2) ? 0 : random.between(1, 4); count > 0; --count) {
        Condition condition = randomCondition(random, conditions, random.oneOf({0, 0, 0, 1, 1, 2}));
        condition.insert(condition.begin(), randomHeadLiteral(random, chosen));
        elements.push_back({randomTuple(random, elements), std::move(condition)});
    }
    Aggregate aggregate = random.percent(60) ? inBraces(std::move(elements))
                                             : Aggregate{.function = randomCore2Function(random),
                                                         .elements = std::move(elements),
                                                         .guards = {},
                                                         .hasLeadingLiterals = true};
    avoidSkippedWeights(aggregate);
    addGuards(random, aggregate, aggregate.inBraces ? random.oneOf({0, 0, 1, 2}) : random.oneOf({1, 1, 2}));
    return aggregate;
}

} // namespace dlpa::oracle::core2
