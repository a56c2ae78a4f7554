#include "grounder/rewrite/passes.hpp"
#include "grounder/syntax/traversal.hpp"

#include <map>

namespace dlpa::grounder {
namespace {

using Scope = std::map<std::pair<std::string_view, std::uint32_t>, Slot>;

void number(Term& variable, Scope& scope, Rule& rule) {
    const Slot fresh{rule.slotCount};
    variable.slot =
        variable.isAnonymous() ? fresh : scope.try_emplace({variable.name, variable.scope}, fresh).first->second;
    if (variable.slot == fresh) {
        ++rule.slotCount;
    }
}

void numberLocals(AggregateAtom& aggregate, const Scope& globals, Rule& rule) {
    for (AggregateElement& element : aggregate.elements) {
        Scope locals;
        forEachElementTerm(element, [&](Term& term) {
            forEachVariable(term, [&](Term& variable) {
                if (const auto global = globals.find({variable.name, variable.scope}); global != globals.end()) {
                    variable.slot = global->second;
                    aggregate.globals.push_back(variable.slot);
                } else {
                    number(variable, locals, rule);
                }
            });
        });
    }
    sortAndDeduplicate(aggregate.globals);
}

} // namespace

void numberVariables(Program& program) {
    for (Rule& rule : program.rules) {
        Scope globals;
        forEachGlobalTerm(
            rule, [&](Term& term) { forEachVariable(term, [&](Term& variable) { number(variable, globals, rule); }); });
        forEachAggregate(rule, [&](AggregateAtom& aggregate) { numberLocals(aggregate, globals, rule); });
    }
}

} // namespace dlpa::grounder
