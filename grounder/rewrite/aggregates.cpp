#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/traversal.hpp"

#include <utility>

namespace dlpa::grounder {
namespace {

Term small(Integer value, Location place) {
    return Term::value(Symbol::small(value), place);
}

/// Only a negated atom still has any, and there they name no value.
Term withoutAnonymous(Term whole, Program& program) {
    forEachVariable(whole, [&](Term& term) {
        term = term.isAnonymous() ? Term::value(program.symbols.constant("#any"), term.location) : term;
    });
    return whole;
}

/// The tuple is the literal itself, so that equal literals count once. As in gringo, comparisons in different
/// elements are never equal, and those of one element are told apart by the values of their variables.
void lowerSet(AggregateAtom& aggregate, Program& program) {
    Integer comparisons = 0;
    for (AggregateElement& element : aggregate.elements) {
        nameTerms(element.condition.front(), element.condition, program);
        const Literal& subject = element.condition.front();
        const Location place = subject.location;
        const auto* atom = subject.as<Atom>();
        element.tuple = {small(1, place), small(static_cast<Integer>(subject.sign), place),
                         small(atom != nullptr ? atom->predicate.index() : --comparisons, place)};
        forEachOuterTerm(subject, [&](const Term& term) {
            if (atom != nullptr) {
                element.tuple.push_back(withoutAnonymous(term, program));
            } else {
                forEachVariable(term, [&](const Term& variable) { element.tuple.push_back(variable); });
            }
        });
    }
}

/// Each instance of the condition takes 1 away, and gives it back if the subject holds too. Under recursion this
/// has exactly the meaning of the implication.
void lowerConditional(AggregateAtom& aggregate, Location place) {
    std::set<std::string_view> subjectNames;
    for (const AggregateElement& element : aggregate.elements) {
        forEachOuterTerm(element.condition.front(), [&](const Term& term) {
            forEachVariable(term, [&](const Term& variable) { subjectNames.insert(variable.name); });
        });
    }
    for (AggregateElement& element : std::exchange(aggregate.elements, {})) {
        const Conjunction condition(element.condition.begin() + 1, element.condition.end());
        std::vector<Term> instance{small(-1, place), element.tuple.front()};
        for (const Literal& literal : condition) {
            forEachOuterTerm(literal, [&](const Term& term) {
                forEachVariable(term, [&](const Term& variable) {
                    if (!variable.isAnonymous() && subjectNames.contains(variable.name)) {
                        instance.push_back(variable);
                    }
                });
            });
        }
        aggregate.elements.push_back({instance, condition});
        instance.front() = small(1, place);
        aggregate.elements.push_back({std::move(instance), std::move(element.condition)});
    }
    aggregate.function = AggregateFunction::Sum;
    aggregate.guards = {{Comparator::GreaterOrEqual, small(0, place)}};
}

void lowerFunction(AggregateAtom& aggregate, Location place, Program& program) {
    // The empty tuple has no first term, and only #count can do without.
    if (aggregate.function != AggregateFunction::Count) {
        std::erase_if(aggregate.elements, [](const AggregateElement& element) { return element.tuple.empty(); });
    }
    for (AggregateElement& element : aggregate.elements) {
        if (element.tuple.empty()) {
            element.tuple = {Term::value(Symbol::infimum(), place),
                             Term::value(program.symbols.constant("#none"), place)};
        }
    }
    // These restrict single terms, not the value, so they belong in the conditions.
    std::vector<Guard> restrictions;
    if (aggregate.onlyPositive) {
        restrictions.push_back({Comparator::Greater, small(0, place)});
    } else if (aggregate.function == AggregateFunction::Any) {
        const auto excludes = [](const Guard& guard) { return guard.comparator == Comparator::NotEqual; };
        std::ranges::copy_if(aggregate.guards, std::back_inserter(restrictions), excludes);
        std::erase_if(aggregate.guards, excludes);
    }
    for (AggregateElement& element :
         restrictions.empty() ? std::span<AggregateElement>{} : std::span{aggregate.elements}) {
        Term& first = element.tuple.front();
        if (!first.isSimple()) {
            Term expression = std::exchange(first, program.freshVariable(first.location));
            element.condition.push_back(
                {Comparison{first, Comparator::Equal, std::move(expression)}, Sign::Positive, place});
        }
        for (const Guard& restriction : restrictions) {
            element.condition.push_back(
                {Comparison{first, restriction.comparator, restriction.term}, Sign::Positive, place});
        }
    }
}

} // namespace

void lowerAggregates(Program& program) {
    for (Rule& rule : program.rules) {
        for (Literal& literal : rule.body) {
            auto* aggregate = literal.as<AggregateAtom>();
            if (aggregate == nullptr) {
                continue;
            }
            switch (std::exchange(aggregate->form, AggregateForm::Function)) {
            case AggregateForm::Function: lowerFunction(*aggregate, literal.location, program); break;
            case AggregateForm::Set: lowerSet(*aggregate, program); break;
            case AggregateForm::Conditional: lowerConditional(*aggregate, literal.location); break;
            case AggregateForm::HeadFunction:
                throw program.files.error(
                    {literal.location, "only an aggregate in a head can have a second colon", "use a comma"});
            }
        }
    }
}

} // namespace dlpa::grounder
