#include "grounder/analyse/safety.hpp"

#include "common/base/formatted.hpp"
#include "grounder/analyse/binding.hpp"
#include "grounder/analyse/bounds.hpp"
#include "grounder/syntax/arithmetic.hpp"
#include "grounder/syntax/traversal.hpp"

#include <algorithm>
#include <map>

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
        settle(rule_.body, [&](const auto& visit) { forEachGlobalTerm(std::as_const(rule_), visit); });
        forEachElement(rule_, [&](AggregateElement& element) {
            settle(element.condition, [&](const auto& visit) { forEachElementTerm(std::as_const(element), visit); });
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
        bindAll(rule_.body, boundOtherwise, Solving::None);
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

    /// A scope is the rule outside its aggregates, or one element.
    template <class ForEachTerm> void settle(Conjunction& literals, const ForEachTerm& forEachScopeTerm) {
        const auto unbound = [&] {
            std::vector<Term> variables;
            forEachScopeTerm([&](const Term& term) {
                forEachVariable(term, [&](const Term& variable) {
                    variables.insert(variables.end(), bound_[variable.slot] ? 0 : 1, variable);
                });
            });
            return variables;
        };
        bindByArithmetic(literals);
        bindByBounds(literals, unbound());
        bindAll(literals, bound_);
        for (const Term& variable : unbound()) {
            if (!bound_[variable.slot]) {
                excuseOrReport(variable, literals);
            }
        }
    }

    /// Bounds come before an equation that may turn out to have every integer as a solution.
    [[nodiscard]] Solving firmSolving() const { return program_.maxInt ? Solving::All : Solving::Unique; }

    void addRange(Conjunction& literals, const Term& variable, IntegerRange range) {
        const Location place = variable.location;
        literals.push_back({Range{variable, Term::value(program_.symbols.integer(range.first), place),
                                  Term::value(program_.symbols.integer(range.last), place)},
                            Sign::Positive, place});
        bindAll(literals, bound_, firmSolving());
    }

    void bindByArithmetic(Conjunction& literals) {
        BoundSlots boundWithoutSolving = bound_;
        bindAll(literals, boundWithoutSolving, Solving::None);
        bindAll(literals, bound_, firmSolving());
        for (const Term& operand : arithmeticOperands(literals)) {
            if (program_.maxInt && !bound_[operand.slot]) {
                addRange(literals, operand, {0, *program_.maxInt});
            } else if (isDlv() && !program_.maxInt && !boundWithoutSolving[operand.slot]) {
                // A solution is a result of arithmetic too. X = X + 0 fails like any other if it is negative.
                const Term zero = Term::value(Symbol::small(0), operand.location);
                literals.push_back({Comparison{operand, Comparator::Equal,
                                               Term::arithmetic(Operator::Add, {operand, zero}, operand.location)},
                                    Sign::Positive, operand.location});
            }
        }
    }

    /// What the literals say of the variables before any has a value. An element knows what the body says.
    [[nodiscard]] Constraints constraintsIn(const Conjunction& literals) const {
        Constraints constraints;
        const auto add = [&](const Literal& literal) {
            if (Constraints::admits(literal)) {
                constraints.literals.push_back(&literal);
                std::ranges::copy(variablesOf(literal), std::back_inserter(constraints.unknowns));
            }
        };
        forEachOf(literals, add);
        if (&literals != &rule_.body) {
            forEachOf(rule_.body, add);
        }
        sortAndDeduplicate(constraints.unknowns);
        return constraints;
    }

    /// The narrowest range goes first, since equations may then give the other variables their values.
    void bindByBounds(Conjunction& literals, const std::vector<Term>& variables) {
        if (variables.empty()) {
            return;
        }
        const Constraints constraints = constraintsIn(literals);
        const std::vector<IntegerRange> ranges = propagateBounds(constraints, {}, program_.symbols);
        std::multimap<WideInteger, std::pair<const Term*, IntegerRange>> byWidth;
        for (const Term& variable : variables) {
            if (const std::optional<std::size_t> number = constraints.numberOf(variable.slot)) {
                if (const IntegerRange range = ranges[*number];
                    range.first > leastInteger && range.last < greatestInteger) {
                    byWidth.insert({WideInteger{range.last} - range.first, {&variable, range}});
                }
            }
        }
        for (const auto& [width, bounded] : byWidth) {
            if (!bound_[bounded.first->slot]) {
                addRange(literals, *bounded.first, bounded.second);
            }
        }
    }

    [[nodiscard]] const Term* findUndefinedIn(const Conjunction& literals) const {
        for (const Literal& literal : literals) {
            if (const Term* undefined = literal.isPositive() ? findUndefined(literal, program_.symbols) : nullptr) {
                return undefined;
            }
        }
        return nullptr;
    }

    /// As in gringo, a scope that an undefined term leaves without instances needs no values.
    void excuseOrReport(const Term& variable, Conjunction& literals) {
        const Term* undefined = findUndefinedIn(literals);
        if (undefined = undefined != nullptr ? undefined : findUndefinedIn(rule_.body); undefined != nullptr) {
            warnOfUndefined(*undefined, program_);
            addRange(literals, variable, {});
        } else if (variable.name.starts_with('#')) {
            unreported_ = variable.location; // usually one of the user's variables is to blame
        } else {
            errors_.push_back(&literals == &rule_.body ? unsafeGlobal(variable) : unsafeLocal(variable));
        }
        bound_[variable.slot] = true;
    }

    static Diagnostic unsafeLocal(const Term& variable) {
        const std::string name = printable(variable.name);
        return {variable.location,
                formatted("variable {} is unsafe: no positive atom in its set gives it a value", name),
                formatted("add an atom such as domain({}) after the colon", name)};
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
                        formatted("variable {} is unsafe: the aggregate has no single value to assign, because {} "
                                  "depends on disjunction or on unstratified negation",
                                  name, program_.predicates.describe(*guessed)),
                        formatted("list the values to compare with, for example by #int({}) under #maxint, or pass "
                                  "--dialect=core2 for an instance per possible value",
                                  name)};
            }
        }
        const bool inArithmetic = std::ranges::any_of(
            arithmeticOperands(rule_.body), [&](const Term& operand) { return operand.slot == variable.slot; });
        return {variable.location,
                formatted("variable {} is unsafe: no positive atom in the body gives it a value", name),
                name == "_" ? "'_' may stand only in an atom of the body; use a named variable"
                            : formatted("add an atom such as domain({}) to the body{}", name,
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

bool isFalseExternal(const Rule& rule, const SymbolTable& symbols) {
    return rule.kind == RuleKind::External && rule.terms.front().kind == TermKind::Value &&
           symbols.spelling(rule.terms.front().symbol) == "false";
}

void ensureSafety(Program& program, Dependencies& dependencies, std::vector<Diagnostic>& errors) {
    std::set<Location> ignored;
    for (Rule& rule : program.rules) {
        const bool changesNoAnswer = rule.kind == RuleKind::Heuristic || isFalseExternal(rule, program.symbols);
        std::vector<Diagnostic> forgivable;
        if (rule.slotCount > 0) {
            RuleSafety{rule, program, dependencies, changesNoAnswer ? forgivable : errors}.run();
        }
        for (const Diagnostic& fault : forgivable) {
            program.objectTo(fault, errors);
            ignored.insert(rule.location);
        }
    }
    if (!ignored.empty() && errors.empty()) {
        std::erase_if(program.rules, [&](const Rule& rule) { return ignored.contains(rule.location); });
        dependencies = analyseDependencies(program, errors);
    }
}

} // namespace dlpa::grounder
