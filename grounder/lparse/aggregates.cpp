#include "grounder/lparse/aggregates.hpp"

#include "grounder/lparse/tokens.hpp"
#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder::lparse {
namespace {

Term small(Integer value, Location place) {
    return Term::value(Symbol::small(value), place);
}

Literal comparedWithZero(const Term& term, Comparator comparator) {
    return {Comparison{term, comparator, small(0, term.location)}, Sign::Positive, term.location};
}

Term negation(const Term& term) {
    return Term::arithmetic(Operator::Negate, {term}, term.location);
}

Literal aggregateOf(AggregateFunction function, std::vector<AggregateElement> elements, std::vector<Guard> guards,
                    Location place) {
    AggregateAtom aggregate;
    aggregate.function = function;
    aggregate.elements = std::move(elements);
    aggregate.guards = std::move(guards);
    return {std::move(aggregate), Sign::Positive, place};
}

AggregateFunction functionOf(const Sum& sum) {
    return sum.isWeighted ? AggregateFunction::Sum : AggregateFunction::Count;
}

std::map<std::string_view, Term> variablesIn(const Conjunction& literals) {
    std::map<std::string_view, Term> variables;
    for (const Literal& literal : literals) {
        forEachOuterTerm(literal, [&](const Term& term) {
            forEachVariable(term, [&](const Term& variable) { variables.try_emplace(variable.name, variable); });
        });
    }
    return variables;
}

/// The atom's variable gets a name of its own. Smodels^A demands a domain for it in the body, and that restricts the
/// set.
AggregateElement elementOf(const SetFunction& aggregate, TermTranslator& translator, Program& program,
                           const Conjunction& body) {
    AggregateElement element{{program.freshVariable(aggregate.variable.location)},
                             translator.element({aggregate.atom})};
    const std::string_view name = aggregate.variable.name;
    if (!variablesIn(element.condition).contains(name)) {
        fail(aggregate.variable.location, "this variable does not occur in the atom of its aggregate",
             "name one that does");
    }
    for (const Literal& literal : body) {
        const auto variables = variablesIn({literal});
        if (literal.positiveAtom() != nullptr && variables.size() == 1 && variables.contains(name)) {
            element.condition.push_back(literal);
        }
    }
    for (Literal& literal : element.condition) {
        forEachOuterTerm(literal, [&](Term& term) {
            forEachVariable(term, [&](Term& variable) {
                variable.name = variable.name == name ? element.tuple[0].name : variable.name;
            });
        });
    }
    return element;
}

/// The sum must reach the bound whichever atoms of the candidate model are yet to be derived. So a negative weight
/// counts as soon as the candidate has its atom.
Literal surelyReaches(AggregateElement element, Guard guard, Location place) {
    if (guard.comparator < Comparator::Equal) {
        element.tuple.front() = negation(element.tuple.front());
        guard = {mirrored(guard.comparator), negation(guard.term)};
    }
    AggregateElement harmful = element;
    harmful.condition.front().sign = Sign::DoubleNegative;
    harmful.condition.push_back(comparedWithZero(element.tuple.front(), Comparator::Less));
    element.condition.push_back(comparedWithZero(element.tuple.front(), Comparator::Greater));
    return aggregateOf(AggregateFunction::Sum, {std::move(element), std::move(harmful)}, {std::move(guard)}, place);
}

} // namespace

std::vector<AggregateElement> weighedElements(const Sum& sum, TermTranslator& translator) {
    std::vector<AggregateElement> all;
    for (const Element& written : sum.elements) {
        const Location place = written.subject.location;
        Conjunction literals = translator.element(written);
        std::vector tuple{!sum.isWeighted  ? small(1, place)
                          : written.weight ? translator.term(*written.weight)
                                           : translator.declaredWeight(literals.front()),
                          small(std::ssize(all), place)};
        for (const auto& [name, variable] : variablesIn(literals)) {
            tuple.push_back(variable);
        }
        all.push_back({std::move(tuple), std::move(literals)});
    }
    return all;
}

std::vector<AggregateElement> withoutNegativeWeights(const std::vector<AggregateElement>& elements,
                                                     const SymbolTable& symbols) {
    std::vector<AggregateElement> all;
    for (const AggregateElement& element : elements) {
        const Term& weight = element.tuple.front();
        all.push_back(element);
        if (weight.kind == TermKind::Value && !symbols.less(weight.symbol, Symbol::small(0))) {
            continue;
        }
        all.back().condition.push_back(comparedWithZero(weight, Comparator::GreaterOrEqual));
        AggregateElement& complement = all.emplace_back(element);
        complement.condition.front().sign = element.condition.front().inverts() ? Sign::Positive : Sign::Negative;
        complement.tuple.front() = negation(weight);
        complement.condition.push_back(comparedWithZero(weight, Comparator::Less));
    }
    return all;
}

Literal plainSum(const Sum& sum, TermTranslator& translator) {
    std::vector<Guard> guards;
    if (sum.lower) {
        guards.push_back({Comparator::GreaterOrEqual, translator.term(*sum.lower)});
    }
    if (sum.upper) {
        guards.push_back({Comparator::LessOrEqual, translator.term(*sum.upper)});
    }
    return aggregateOf(functionOf(sum), weighedElements(sum, translator), std::move(guards), sum.location);
}

void addSupportingSum(const Sum& sum, TermTranslator& translator, const SymbolTable& symbols, Conjunction& body) {
    const std::vector<AggregateElement> elements = weighedElements(sum, translator);
    if (sum.upper) {
        body.push_back(
            aggregateOf(functionOf(sum), elements, {{Comparator::Greater, translator.term(*sum.upper)}}, sum.location));
        body.back().sign = Sign::Negative;
    }
    if (!sum.lower) {
        return;
    }
    std::vector<AggregateElement> supporting = withoutNegativeWeights(elements, symbols);
    for (AggregateElement offset : elements) { // it raises the bound by w
        const Term weight = offset.tuple.front();
        if (weight.kind != TermKind::Value || symbols.less(weight.symbol, Symbol::small(0))) {
            offset.condition.front() = comparedWithZero(weight, Comparator::Less);
            supporting.push_back(std::move(offset));
        }
    }
    body.push_back(aggregateOf(functionOf(sum), std::move(supporting),
                               {{Comparator::GreaterOrEqual, translator.term(*sum.lower)}}, sum.location));
}

void addSetFunction(const SetFunction& aggregate, bool isRecursive, TermTranslator& translator, Program& program,
                    Conjunction& body) {
    const Location place = aggregate.location;
    if (isRecursive && aggregate.comparator == Comparator::NotEqual) {
        fail(place, "recursion through an aggregate with != is not supported", "write one rule with < and one with >");
    }
    AggregateElement element = elementOf(aggregate, translator, program, body);
    Guard guard{aggregate.comparator, translator.term(aggregate.guard)};
    const AggregateFunction function = aggregate.function.value_or(AggregateFunction::Sum);
    if (aggregate.function != AggregateFunction::Count &&
        aggregate.function != AggregateFunction::Sum) { // it has no value on the empty set
        body.push_back(
            aggregateOf(AggregateFunction::Count, {element}, {{Comparator::Greater, small(0, place)}}, place));
    }
    if (!aggregate.function) { // the average is compared exactly, by the sum of the deviations
        const Term deviation = Term::arithmetic(
            Operator::Subtract, {element.tuple.front(), std::exchange(guard.term, small(0, place))}, place);
        element.tuple.insert(element.tuple.begin(), deviation);
    }
    // The others are convex, and then the semantics agree.
    if (!isRecursive || function != AggregateFunction::Sum || element.condition.size() == 1) {
        return body.push_back(aggregateOf(function, {std::move(element)}, {std::move(guard)}, place));
    }
    if (guard.comparator == Comparator::Equal) {
        body.push_back(surelyReaches(element, {Comparator::LessOrEqual, guard.term}, place));
        guard.comparator = Comparator::GreaterOrEqual;
    }
    body.push_back(surelyReaches(std::move(element), std::move(guard), place));
}

} // namespace dlpa::grounder::lparse
