#include "grounder/instantiate/rule_instantiator.hpp"

#include "grounder/plan/planner.hpp"
#include "grounder/syntax/traversal.hpp"

namespace dlpa::grounder {

RuleInstantiator::RuleInstantiator(const Rule& rule, Context& context)
    : rule_{rule}, context_{context}, scope_{rule, context} {
    if (!rule.disjuncts.elements.empty()) {
        disjuncts_.emplace(rule.disjuncts, scope_);
    }
}

Join RuleInstantiator::plan(std::optional<std::size_t> newLiteral) {
    std::vector<Slot> wanted = rule_.disjuncts.globals;
    const auto want = [&](const Term& term) {
        forEachVariable(term, [&](const Term& variable) { wanted.push_back(variable.slot); });
    };
    if (rule_.kind == RuleKind::Charge) {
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
        if (context_.pass != Pass::Ordinary) {
            context_.pass == Pass::Discovery ? discover() : writeDeferred();
        } else if (!rule_.head.empty()) {
            derive();
        } else if (rule_.kind == RuleKind::Disjunction) {
            context_.emitter.addRule(rule_, {}, body_);
        } else if (rule_.kind == RuleKind::Project) {
            const Atom& atom = *rule_.body.front().as<Atom>();
            context_.directives.project(truthOf(atom.predicate, argumentsOf(atom)));
        } else {
            scope_.valuesOf(rule_.terms, arguments_);
            context_.directives.add(rule_, arguments_, body_);
        }
    }
}

std::span<const Symbol> RuleInstantiator::argumentsOf(const Atom& atom) {
    scope_.valuesOf(atom.arguments, arguments_);
    return arguments_;
}

GroundLiteral RuleInstantiator::truthOf(PredicateId predicate, std::span<const Symbol> arguments) const {
    const Domain& domain = context_.domains[predicate];
    const std::optional<Row> row = domain.atoms().find(arguments);
    return row ? domain.truth(*row) : neverTrue;
}

bool RuleInstantiator::headHoldsAlready() {
    return std::ranges::any_of(
        rule_.head, [&](const Atom& atom) { return truthOf(atom.predicate, argumentsOf(atom)) == alwaysTrue; });
}

void RuleInstantiator::derive() {
    Derivations& derivations = context_.derivations;
    const bool forced = body_.empty() && rule_.kind != RuleKind::Choice;
    head_.clear();
    if (rule_.head.size() > 1 || !forced) {
        // A satisfied disjunction must not make its other atoms possible.
        if (rule_.head.size() > 1 && headHoldsAlready()) {
            return;
        }
        for (const Atom& atom : rule_.head) {
            head_.push_back(derivations.addPossible(atom.predicate, argumentsOf(atom)));
        }
        sortAndDeduplicate(head_);
    }
    if (head_.size() <= 1 && forced) {
        derivations.addFact(rule_.head.front().predicate, argumentsOf(rule_.head.front()));
    } else if (head_.front() != alwaysTrue) {
        derivations.addRule(rule_, head_, body_);
    }
}

template <class Visit> void RuleInstantiator::forEachHeadAtom(Visit visit) {
    for (const Atom& atom : rule_.head) {
        visit(atom.predicate, argumentsOf(atom), alwaysTrue);
    }
    if (disjuncts_) {
        disjuncts_->forEachInstance([&](std::span<const Symbol> tuple, const std::vector<GroundLiteral>& condition) {
            visit(predicateIn(tuple.front()), tuple.subspan(1), disjuncts_->conditionOf({condition}));
        });
    }
}

void RuleInstantiator::discover() {
    const bool forced = body_.empty() && rule_.kind != RuleKind::Choice && rule_.head.size() == 1 && !disjuncts_;
    forEachHeadAtom([&](PredicateId predicate, std::span<const Symbol> arguments, GroundLiteral /*condition*/) {
        forced ? context_.derivations.addFact(predicate, arguments)
               : context_.derivations.addDiscovered(predicate, arguments);
    });
}

void RuleInstantiator::writeDeferred() {
    std::vector<AtomId> head;
    bool satisfied = false;
    forEachHeadAtom([&](PredicateId predicate, std::span<const Symbol> arguments, GroundLiteral condition) {
        const GroundLiteral atom = truthOf(predicate, arguments);
        assert(atom != neverTrue); // discovery has found it
        if (atom == alwaysTrue) {
            satisfied = satisfied || condition == alwaysTrue;
            body_.push_back(context_.conditions.negation(rule_, condition));
        } else if (condition == alwaysTrue) {
            head.push_back(atom.id());
        } else {
            head.push_back(context_.conditions.conditionalHead(rule_, atom, condition, context_.firstRecursiveAtom));
        }
    });
    if (!satisfied) {
        sortAndDeduplicate(head);
        context_.emitter.addRule(rule_, head, body_, rule_.headKind());
    }
}

} // namespace dlpa::grounder
