#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/traversal.hpp"

#include <utility>

namespace dlpa::grounder {
namespace {

bool isPool(const Term& term) {
    return term.kind == TermKind::Pool;
}

bool hasAlternatives(const Literal& literal) {
    const auto* atom = literal.as<Atom>();
    bool found = atom != nullptr && !atom->pooled.empty();
    forEachOuterTerm(literal, [&](const Term& term) { found = found || anySubterm(term, isPool); });
    return found;
}

/// Copies of `whole`, with every combination of alternatives in the places that `partsOf` lists.
template <class Whole, class PartsOf, class Expand>
std::vector<Whole> combinations(std::vector<Whole> wholes, PartsOf partsOf, Expand expand) {
    const std::size_t places = partsOf(wholes.front()).size();
    for (std::size_t place = 0; place < places; ++place) {
        auto alternatives = expand(*partsOf(wholes.front())[place]);
        for (Whole& whole : std::exchange(wholes, {})) {
            *partsOf(whole)[place] = alternatives.front(); // so that the copies do not carry the whole pool
            for (const auto& alternative : alternatives) {
                *partsOf(wholes.emplace_back(whole))[place] = alternative;
            }
        }
    }
    return wholes;
}

std::vector<Term*> pointersTo(std::vector<Term>& terms) {
    std::vector<Term*> pointers;
    forEachOf(terms, [&](Term& term) { pointers.push_back(&term); });
    return pointers;
}

std::vector<Term> expandTerm(const Term& term) {
    if (!isPool(term)) {
        return anySubterm(term, isPool)
                   ? combinations<Term>(
                         {term}, [](Term& whole) { return pointersTo(whole.operands); }, expandTerm)
                   : std::vector{term};
    }
    std::vector<Term> terms;
    for (const Term& alternative : term.operands) {
        std::ranges::move(expandTerm(alternative), std::back_inserter(terms));
    }
    return terms;
}

/// The atoms of a pooled atom.
std::vector<Literal> variantsOf(Literal literal) {
    std::vector<Literal> variants;
    if (auto* atom = literal.as<Atom>()) {
        for (Atom& other : std::exchange(atom->pooled, {})) {
            variants.push_back({std::move(other), literal.sign, literal.location});
        }
    }
    variants.insert(variants.begin(), std::move(literal));
    return variants;
}

std::vector<Literal> expandLiteral(const Literal& literal) {
    const auto outerTerms = [](Literal& whole) {
        std::vector<Term*> pointers;
        forEachOuterTerm(whole, [&](Term& term) { pointers.push_back(&term); });
        return pointers;
    };
    std::vector<Literal> literals;
    for (Literal& variant : variantsOf(literal)) {
        std::ranges::move(combinations<Literal>({std::move(variant)}, outerTerms, expandTerm),
                          std::back_inserter(literals));
    }
    return literals;
}

/// `Whole` is a rule or an element, and has terms and lists of literals at these members.
template <class Whole>
void expandInto(Whole whole, std::vector<Term> Whole::*terms, std::initializer_list<Conjunction Whole::*> lists,
                std::vector<Whole>& out) {
    std::vector<Whole> wholes;
    wholes.push_back(std::move(whole));
    if (std::ranges::any_of(wholes.front().*terms, [](const Term& term) { return anySubterm(term, isPool); })) {
        wholes = combinations(
            std::move(wholes), [&](Whole& copy) { return pointersTo(copy.*terms); }, expandTerm);
    }
    for (const auto list : lists) {
        for (std::size_t index = 0; index < (wholes.front().*list).size(); ++index) {
            if (hasAlternatives((wholes.front().*list)[index])) {
                wholes = combinations(
                    std::move(wholes), [&](Whole& copy) { return std::array{&(copy.*list)[index]}; }, expandLiteral);
            }
        }
    }
    std::ranges::move(wholes, std::back_inserter(out));
}

/// The alternatives of the subject of a conditional literal must stay together.
/// So each alternative of its condition gets a number of its own, as its tuple.
void expandConditional(AggregateAtom& conditional) {
    AggregateElement element = std::move(std::exchange(conditional.elements, {}).front());
    const std::vector<Literal> subjects = expandLiteral(element.condition.front());
    element.condition.erase(element.condition.begin());
    std::vector<AggregateElement> conditions;
    expandInto(std::move(element), &AggregateElement::tuple, {&AggregateElement::condition}, conditions);
    for (std::size_t number = 0; number < conditions.size(); ++number) {
        for (const Literal& subject : subjects) {
            AggregateElement& expanded = conditional.elements.emplace_back(conditions[number]);
            expanded.tuple = {Term::value(Symbol::small(static_cast<Integer>(number)), subject.location)};
            expanded.condition.insert(expanded.condition.begin(), subject);
        }
    }
}

void expandElements(AggregateAtom& aggregate) {
    if (aggregate.form == AggregateForm::Conditional) {
        expandConditional(aggregate);
        return;
    }
    for (AggregateElement& element : std::exchange(aggregate.elements, {})) {
        expandInto(std::move(element), &AggregateElement::tuple, {&AggregateElement::condition}, aggregate.elements);
    }
}

} // namespace

void expandPools(Program& program) {
    for (Rule& rule : std::exchange(program.rules, {})) {
        forEachAggregate(rule, expandElements);
        expandInto(std::move(rule), &Rule::terms, {&Rule::writtenHead, &Rule::body}, program.rules);
    }
}

} // namespace dlpa::grounder
