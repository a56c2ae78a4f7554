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

/// The equation in the body that gives the variable a fixed value, as in `T = 3`.
const Literal* equationFixing(const Term& variable, const Conjunction& body) {
    const auto fixes = [&](const Term& side, const Term& other) {
        return side.isVariable() && side.name == variable.name && side.scope == variable.scope && isGround(other);
    };
    const auto found = std::ranges::find_if(body, [&](const Literal& literal) {
        const auto* equation = literal.as<Comparison>();
        return equation != nullptr && literal.isPositive() && equation->comparator == Comparator::Equal &&
               !equation->isBuiltIn &&
               (fixes(equation->left, equation->right) || fixes(equation->right, equation->left));
    });
    return found == body.end() ? nullptr : &*found;
}

/// Where the reader's body fixes a part, the new rule need not go through the atoms of all earlier steps.
void restrictIfFixed(const Term& variable, const Term& part, const Conjunction& reader, Conjunction& body) {
    std::vector<const Literal*> equations;
    forEachVariable(part, [&](const Term& inner) { equations.push_back(equationFixing(inner, reader)); });
    if (std::ranges::count(equations, nullptr) == 0) {
        forEachOf(equations, [&](const Literal* equation) { body.push_back(*equation); });
        body.push_back({Comparison{variable, Comparator::Equal, part}, Sign::Positive, part.location});
    }
}

/// Replaces the atom of a literal in the reader, and returns the rule for its new predicate.
Rule project(Literal& literal, const Rule& reader, Program& program) {
    Atom& atom = *literal.as<Atom>();
    std::vector<Term> parts;
    std::vector<Term> variables;
    forEachOf(atom.arguments, [&](Term& argument) {
        if (!literal.isPositive() || !isGround(argument)) {
            abstract(argument, parts, variables, program);
        }
    });
    const Location place = atom.location;
    const PredicateId projected = program.predicates.invent(size32(parts), place);
    Rule rule;
    rule.location = place;
    rule.head.push_back({projected, variables, place});
    rule.body.push_back({std::exchange(atom, {projected, parts, place}), Sign::Positive, place});
    for (std::size_t index = 0; index < parts.size(); ++index) {
        restrictIfFixed(variables[index], parts[index], reader.body, rule.body);
    }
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
                    projections.push_back(project(literal, rule, program));
                }
            }
        }
    }
    for (Rule& rule : program.rules) {
        const auto projectNegated = [&](Literal& literal) {
            if (const auto* atom = literal.as<Atom>();
                atom != nullptr && !literal.isPositive() && std::ranges::any_of(atom->arguments, hasAnonymous)) {
                projections.push_back(project(literal, rule, program));
            }
        };
        forEachOf(rule.body, projectNegated);
        forEachElement(rule, [&](AggregateElement& element) { forEachOf(element.condition, projectNegated); });
    }
    std::ranges::move(projections, std::back_inserter(program.rules));
}

} // namespace dlpa::grounder
