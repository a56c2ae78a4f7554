#include "grounder/instantiate/rule_instantiator.hpp"

#include "grounder/plan/planner.hpp"
#include "grounder/syntax/traversal.hpp"

#include <fmt/core.h>

namespace dlpa::grounder {

RuleInstantiator::RuleInstantiator(const Rule& rule, Context& context)
    : rule_{rule}, context_{context}, scope_{rule, context} {}

Join RuleInstantiator::plan(std::optional<std::size_t> newLiteral) {
    std::vector<Slot> wanted;
    const auto want = [&](const Term& term) {
        forEachVariable(term, [&](const Term& variable) { wanted.push_back(variable.slot); });
    };
    if (rule_.penalty) {
        forEachGlobalTerm(rule_, want); // every instance pays
    } else {
        forEachHeadTerm(rule_, want);
    }
    return {makePlan({rule_.body, BoundSlots(rule_.slotCount, false), wanted, newLiteral}, context_.domains), scope_};
}

void RuleInstantiator::run(Join& join) {
    for (join.restart(); join.next();) {
        body_.clear();
        join.appendUndecided(body_);
        if (rule_.penalty) {
            const Integer weight = integerOf(rule_.penalty->weight, "weight");
            context_.emitter.addWeakConstraint(rule_, weight, integerOf(rule_.penalty->level, "level"), body_);
        } else if (rule_.head.empty()) {
            context_.emitter.addRule(rule_, {}, body_);
        } else {
            derive();
        }
    }
}

std::span<const Symbol> RuleInstantiator::argumentsOf(const Atom& atom) {
    arguments_.clear();
    for (const Term& argument : atom.arguments) {
        arguments_.push_back(Operand{argument}.in(scope_.frame()));
    }
    return arguments_;
}

bool RuleInstantiator::headHoldsAlready() {
    return std::ranges::any_of(rule_.head, [&](const Atom& atom) {
        const Domain& domain = context_.domains[atom.predicate];
        const std::optional<Row> row = domain.atoms().find(argumentsOf(atom));
        return row && domain.truth(*row) == alwaysTrue;
    });
}

void RuleInstantiator::derive() {
    Derivations& derivations = context_.derivations;
    head_.clear();
    if (rule_.head.size() > 1 || !body_.empty()) {
        // A satisfied disjunction must not make its other atoms possible.
        if (rule_.head.size() > 1 && headHoldsAlready()) {
            return;
        }
        for (const Atom& atom : rule_.head) {
            head_.push_back(derivations.addPossible(atom.predicate, argumentsOf(atom)));
        }
        sortAndDeduplicate(head_);
    }
    if (head_.size() <= 1 && body_.empty()) {
        derivations.addFact(rule_.head.front().predicate, argumentsOf(rule_.head.front()));
    } else if (head_.front() != alwaysTrue) {
        derivations.addRule(rule_, head_, body_);
    }
}

Integer RuleInstantiator::integerOf(const Term& term, std::string_view role) {
    const SymbolTable& symbols = context_.evaluator.symbols();
    const Symbol value = Operand{term}.in(scope_.frame());
    if (!symbols.isInteger(value)) {
        throw InstanceError{{term.location,
                             fmt::format("the {} of this weak constraint is {}, which is not an integer", role,
                                         printable(symbols.spelling(value))),
                             fmt::format("give an integer as the {}", role)}};
    }
    return symbols.value(value);
}

} // namespace dlpa::grounder
