#include "grounder/analyse/safety.hpp"

#include "grounder/analyse/binding.hpp"
#include "grounder/analyse/bounds.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace dlpa::grounder {
namespace {

/// The X of `X = #f{...}`.
const Term* equatedVariable(const Literal& literal) {
    const auto* aggregate = literal.as<AggregateAtom>();
    if (aggregate == nullptr || !literal.isPositive()) {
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
        if (literal.as<Comparison>() != nullptr && literal.isPositive()) {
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
        markAssignments();
        bind(rule_.body);
        forEachGlobalTerm(rule_, [&](const Term& term) { reportUnbound(term, false); });
        forEachElement(rule_, [&](AggregateElement& element) {
            bind(element.condition);
            forEachElementTerm(element, [&](const Term& term) { reportUnbound(term, true); });
        });
        if (unreported_ && errors_.size() == errorsBefore_) {
            errors_.push_back({*unreported_, "this term is unsafe: nothing gives it a value",
                               "use named variables, and bind them by positive atoms"});
        }
    }

private:
    [[nodiscard]] bool isDlv() const { return program_.dialect() == Dialect::Dlv; }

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
        BoundSlots boundOtherwise = bound_;
        bindAll(rule_.body, boundOtherwise, false);
        for (Literal& literal : rule_.body) {
            const Term* variable = equatedVariable(literal);
            auto* aggregate = literal.as<AggregateAtom>();
            if (variable == nullptr || (isDlv() && guessedPredicate(*aggregate)) ||
                inPositiveAtom(rule_.body, variable->slot)) {
                continue;
            }
            // Computing the value beats trying each of a range, but a product that is only compared must not overflow.
            aggregate->assigned = variable->slot;
            aggregate->mustNotBind = boundOtherwise[variable->slot] && aggregate->function == AggregateFunction::Times;
        }
    }

    void bind(Conjunction& literals) {
        BoundSlots boundWithoutSolving = bound_;
        bindAll(literals, boundWithoutSolving, false);
        bindAll(literals, bound_);
        const auto addRange = [&](const Term& variable, Integer lower, Integer upper) {
            const Location place = variable.location;
            literals.push_back({Range{variable, Term::value(program_.symbols.integer(lower), place),
                                      Term::value(program_.symbols.integer(upper), place)},
                                Sign::Positive, place});
            bindAll(literals, bound_);
        };
        for (const Term& operand : arithmeticOperands(literals)) {
            if (program_.maxInt && !bound_[operand.slot]) {
                addRange(operand, 0, *program_.maxInt);
            } else if (isDlv() && !program_.maxInt && !boundWithoutSolving[operand.slot]) {
                // A solution is a result of arithmetic too. X = X + 0 fails like any other if it is negative.
                const Term zero = Term::value(Symbol::small(0), operand.location);
                literals.push_back({Comparison{operand, Comparator::Equal,
                                               Term::arithmetic(Operator::Add, {operand, zero}, operand.location)},
                                    Sign::Positive, operand.location});
            }
        }
        if (std::ranges::count(bound_, false) > 0) {
            for (const auto& [variable, range] : boundedVariables(literals, program_)) {
                if (!bound_[variable.slot]) {
                    addRange(variable, range.first, range.last);
                }
            }
        }
    }

    void reportUnbound(const Term& term, bool local) {
        forEachVariable(term, [&](const Term& variable) {
            if (!bound_[variable.slot] && variable.name.starts_with('#')) {
                unreported_ = variable.location; // usually one of the user's variables is to blame
            } else if (!bound_[variable.slot]) {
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
            const auto guessed = isDlv() && equated != nullptr && equated->slot == variable.slot
                                     ? guessedPredicate(*literal.as<AggregateAtom>())
                                     : std::nullopt;
            if (guessed) {
                return {equated->location,
                        fmt::format("variable {} is unsafe: the aggregate has no single value to assign, because {} "
                                    "depends on disjunction or on unstratified negation",
                                    name, program_.predicates.describe(*guessed)),
                        fmt::format("list the values to compare with, for example by #int({}) under #maxint, or pass "
                                    "--dialect=core2 for an instance per possible value",
                                    name)};
            }
        }
        const bool inArithmetic = std::ranges::any_of(
            arithmeticOperands(rule_.body), [&](const Term& operand) { return operand.slot == variable.slot; });
        return {variable.location,
                fmt::format("variable {} is unsafe: no positive atom in the body gives it a value", name),
                name == "_" ? "'_' may stand only in an atom of the body; use a named variable"
                            : fmt::format("add an atom such as domain({}) to the body{}", name,
                                          inArithmetic ? ", or set #maxint so that arithmetic can bind it" : "")};
    }

    Rule& rule_;
    Program& program_;
    const Dependencies& dependencies_;
    std::vector<Diagnostic>& errors_;
    std::size_t errorsBefore_ = errors_.size();
    std::optional<Location> unreported_;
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
