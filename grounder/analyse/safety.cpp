#include "grounder/analyse/safety.hpp"

#include "grounder/analyse/binding.hpp"
#include "grounder/syntax/evaluator.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// The X of `X = #f{...}`.
const Term* equatedVariable(const Literal& literal) {
    const auto* aggregate = literal.as<AggregateAtom>();
    if (aggregate == nullptr || literal.negative) {
        return nullptr;
    }
    const auto guard = std::ranges::find_if(aggregate->guards, [&](const Guard& candidate) {
        return candidate.comparator == Comparator::Equal && candidate.term.isVariable() &&
               !std::ranges::binary_search(aggregate->globals, candidate.term.slot);
    });
    return guard == aggregate->guards.end() ? nullptr : &guard->term;
}

bool inPositiveAtom(const Conjunction& literals, Slot variable) {
    return std::ranges::any_of(literals, [&](const Literal& literal) {
        return literal.positiveAtom() != nullptr && std::ranges::binary_search(variablesOf(literal), variable);
    });
}

/// The variables that are operands of arithmetic in positive comparisons.
std::vector<Term> arithmeticOperands(const Conjunction& literals) {
    std::vector<Term> operands;
    const auto collect = [&](const Term& term) {
        if (term.kind == TermKind::Operation) {
            std::ranges::copy_if(term.operands, std::back_inserter(operands), &Term::isVariable);
        }
    };
    for (const Literal& literal : literals) {
        if (literal.as<Comparison>() != nullptr && !literal.negative) {
            forEachOuterTerm(literal, [&](const Term& side) { forEachSubterm(side, collect); });
        }
    }
    return operands;
}

class RuleSafety {
public:
    RuleSafety(Rule& rule, Program& program, const Dependencies& dependencies, std::vector<Diagnostic>& errors)
        : rule_{rule}, program_{program}, dependencies_{dependencies}, errors_{errors}, bound_(rule.slotCount, false) {}

    void run() {
        bindAll(rule_.body, bound_);
        markAssignments();
        bind(rule_.body);
        forEachGlobalTerm(rule_, [&](const Term& term) { reportUnbound(term, false); });
        forEachElement(rule_, [&](AggregateElement& element) {
            bind(element.condition);
            forEachElementTerm(element, [&](const Term& term) { reportUnbound(term, true); });
        });
    }

private:
    [[nodiscard]] std::optional<PredicateId> guessedPredicate(const AggregateAtom& aggregate) const {
        std::optional<PredicateId> guessed;
        forEachNestedAtom(aggregate, [&](const Atom& atom) {
            if (!guessed && !dependencies_.isDeterministic(atom.predicate)) {
                guessed = atom.predicate;
            }
        });
        return guessed;
    }

    void markAssignments() {
        for (Literal& literal : rule_.body) {
            const Term* variable = equatedVariable(literal);
            auto* aggregate = literal.as<AggregateAtom>();
            if (variable == nullptr || guessedPredicate(*aggregate) || inPositiveAtom(rule_.body, variable->slot)) {
                continue;
            }
            // Computing the value beats trying each of a range, but a product that is only compared must not overflow.
            if (!bound_[variable->slot] || aggregate->function != AggregateFunction::Times) {
                aggregate->assigned = variable->slot;
            }
        }
    }

    void bind(Conjunction& literals) {
        bindAll(literals, bound_);
        if (!program_.maxInt) {
            return;
        }
        for (const Term& operand : arithmeticOperands(literals)) {
            if (!bound_[operand.slot]) {
                const Location place = operand.location;
                literals.push_back({Range{operand, Term::value(Symbol::small(0), place),
                                          Term::value(program_.symbols.integer(*program_.maxInt), place)},
                                    false, place});
                bindAll(literals, bound_);
            }
        }
    }

    void reportUnbound(const Term& term, bool local) {
        forEachVariable(term, [&](const Term& variable) {
            // An invented variable is unbound only if one of the user's is.
            if (!bound_[variable.slot] && !variable.name.starts_with('#')) {
                errors_.push_back(local ? unsafeLocal(variable) : unsafeGlobal(variable));
            }
            bound_[variable.slot] = true;
        });
    }

    static Diagnostic unsafeLocal(const Term& variable) {
        const std::string name = printable(variable.name);
        return {variable.location,
                fmt::format("variable {} is unsafe: no positive atom in its set gives it a value", name),
                fmt::format("add an atom such as domain({}) after the colon", name)};
    }

    [[nodiscard]] Diagnostic unsafeGlobal(const Term& variable) const {
        const std::string name = printable(variable.name);
        for (const Literal& literal : rule_.body) {
            const Term* equated = equatedVariable(literal);
            const auto guessed = equated != nullptr && equated->slot == variable.slot
                                     ? guessedPredicate(*literal.as<AggregateAtom>())
                                     : std::nullopt;
            if (guessed) {
                return {equated->location,
                        fmt::format("variable {} is unsafe: the aggregate has no single value to assign, because {} "
                                    "depends on disjunction or on unstratified negation",
                                    name, program_.predicates.describe(*guessed)),
                        fmt::format("list the values to compare with, for example by #int({}) under #maxint", name)};
            }
        }
        const bool inArithmetic = std::ranges::any_of(
            arithmeticOperands(rule_.body), [&](const Term& operand) { return operand.slot == variable.slot; });
        return {variable.location,
                fmt::format("variable {} is unsafe: no positive atom in the body gives it a value", name),
                name == "_" ? "'_' may stand only in a positive atom; derive a predicate without that argument first"
                            : fmt::format("add an atom such as domain({}) to the body{}", name,
                                          inArithmetic ? ", or set #maxint so that arithmetic can bind it" : "")};
    }

    Rule& rule_;
    Program& program_;
    const Dependencies& dependencies_;
    std::vector<Diagnostic>& errors_;
    BoundSlots bound_;
};

} // namespace

void ensureSafety(Program& program, const Dependencies& dependencies, std::vector<Diagnostic>& errors) {
    for (Rule& rule : program.rules) {
        if (rule.slotCount > 0) {
            RuleSafety{rule, program, dependencies, errors}.run();
        }
    }
}

} // namespace dlpa::grounder
