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

} // namespace

void projectAnonymousVariables(Program& program) {
    std::vector<Rule> projections;
    const auto project = [&](Literal& literal) {
        auto* atom = literal.as<Atom>();
        if (atom == nullptr || literal.isPositive() || std::ranges::none_of(atom->arguments, hasAnonymous)) {
            return;
        }
        std::vector<Term> parts;
        std::vector<Term> variables;
        forEachOf(atom->arguments, [&](Term& argument) { abstract(argument, parts, variables, program); });
        const Location place = atom->location;
        const PredicateId projected = program.predicates.invent(size32(parts), place);
        Rule& rule = projections.emplace_back();
        rule.location = place;
        rule.head.push_back({projected, std::move(variables), place});
        rule.body.push_back({std::exchange(*atom, {projected, std::move(parts), place}), Sign::Positive, place});
    };
    for (Rule& rule : program.rules) {
        forEachOf(rule.body, project);
        forEachElement(rule, [&](AggregateElement& element) { forEachOf(element.condition, project); });
    }
    std::ranges::move(projections, std::back_inserter(program.rules));
}

} // namespace dlpa::grounder
