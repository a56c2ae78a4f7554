#include "grounder/analyse/dependencies.hpp"
#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/traversal.hpp"

#include <utility>

namespace dlpa::grounder {
namespace {

bool hasAnonymous(const Term& term) {
    return anySubterm(term, [](const Term& part) { return part.isAnonymous(); });
}

/// Replaces the largest parts without `_` by variables, and lists those parts and their variables.
void abstract(Term& term, std::vector<Term>& parts, std::vector<Term>& variables, Program& program) {
    if (hasAnonymous(term)) {
        forEachOf(term.operands, [&](Term& operand) { abstract(operand, parts, variables, program); });
    } else {
        parts.push_back(std::exchange(term, program.freshVariable(term.location)));
        variables.push_back(term);
    }
}

bool isGround(const Term& term) {
    return !anySubterm(term, [](const Term& part) { return part.kind == TermKind::Variable; });
}

/// Replaces the literal's atom, and returns the rule for its new predicate.
Rule project(Literal& literal, Program& program) {
    Atom& atom = *literal.as<Atom>();
    std::vector<Term> parts;
    std::vector<Term> variables;
    forEachOf(atom.arguments, [&](Term& argument) {
        // A constant keeps the new rule from going through the atoms of all earlier steps.
        if (!literal.isPositive() || !isGround(argument)) {
            abstract(argument, parts, variables, program);
        }
    });
    const Location place = atom.location;
    const PredicateId projected = program.predicates.invent(size32(parts), place);
    Rule rule;
    rule.location = place;
    rule.head.push_back({projected, std::move(variables), place});
    rule.body.push_back({std::exchange(atom, {projected, std::move(parts), place}), Sign::Positive, place});
    return rule;
}

bool hasOnlyBareAnonymous(const Atom& atom) {
    return std::ranges::any_of(atom.arguments, &Term::isAnonymous) &&
           std::ranges::all_of(atom.arguments,
                               [](const Term& term) { return term.isAnonymous() || !hasAnonymous(term); });
}

} // namespace

void projectAnonymousVariables(Program& program) {
    std::vector<Rule> projections;
    std::vector<std::uint32_t> components;
    for (Rule& rule : program.rules) {
        for (Literal& literal : rule.body) {
            if (const Atom* atom = literal.positiveAtom();
                atom != nullptr && rule.body.size() > 1 && !rule.head.empty() && hasOnlyBareAnonymous(*atom)) {
                if (components.empty()) {
                    components = componentNumbers(program);
                }
                if (components[atom->predicate.index()] == components[rule.head.front().predicate.index()]) {
                    projections.push_back(project(literal, program));
                }
            }
        }
    }
    const auto projectNegated = [&](Literal& literal) {
        if (const auto* atom = literal.as<Atom>();
            atom != nullptr && !literal.isPositive() && std::ranges::any_of(atom->arguments, hasAnonymous)) {
            projections.push_back(project(literal, program));
        }
    };
    for (Rule& rule : program.rules) {
        forEachOf(rule.body, projectNegated);
        forEachElement(rule, [&](AggregateElement& element) { forEachOf(element.condition, projectNegated); });
    }
    std::ranges::move(projections, std::back_inserter(program.rules));
}

} // namespace dlpa::grounder
