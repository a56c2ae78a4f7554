#include "grounder/instantiate/instantiate.hpp"

#include "grounder/instantiate/recursion.hpp"
#include "grounder/instantiate/violations.hpp"
#include "grounder/plan/chain.hpp"
#include "grounder/plan/decomposition.hpp"

namespace dlpa::grounder {
namespace {

void runOnce(Rule& rule, const Program& program, Context& context) {
    decompose(rule, context.domains);
    RuleInstantiator instantiator{rule, context};
    Join join = instantiator.plan();
    instantiator.run(join);
    if (instantiator.isViolated()) {
        writeViolation(rule, program, context);
    }
}

void loadFacts(const Component& component, Program& program, Context& context) {
    for (const PredicateId predicate : component.predicates) {
        PredicateEntry& entry = program.predicates[predicate];
        const std::vector<Symbol> arguments = std::move(entry.factArguments);
        context.derivations.addFacts(predicate, std::array{Tuples{entry.factCount, arguments}});
    }
    for (const std::uint32_t rule : component.rules) {
        if (program.rules[rule].statesFacts) {
            runOnce(program.rules[rule], program, context);
        }
    }
    for (const PredicateId predicate : component.predicates) {
        context.derivations.closeInput(predicate);
    }
}

/// The rules that find the component's atoms. A long one is deferred, and links that go to `chains` stand in for it.
std::vector<Rule*> rulesToRun(const Component& component, Program& program, Context& context, double magnification,
                              std::deque<Rule>& chains) {
    const std::function addPredicate = [&](std::uint32_t arity) {
        const PredicateId predicate = context.derivations.addScratch(arity);
        if (component.deterministic) {
            context.domains[predicate].expectOnlyFacts();
        }
        return predicate;
    };
    std::vector<Rule*> rules;
    for (const std::uint32_t index : component.rules) {
        Rule& rule = program.rules[index];
        if (rule.statesFacts) {
            continue;
        }
        std::vector<Rule> links = cutIntoChain(rule, context.domains, magnification, addPredicate);
        if (links.empty()) {
            rules.push_back(&rule);
        }
        for (Rule& link : links) {
            rule.deferred = true;
            rules.push_back(&chains.emplace_back(std::move(link)));
        }
    }
    return rules;
}

void instantiateComponent(const Component& component, Program& program, Context& context, double magnification) {
    if (component.deterministic) {
        for (const PredicateId predicate : component.predicates) {
            context.domains[predicate].expectOnlyFacts();
        }
    }
    context.profile.leave();
    loadFacts(component, program, context);
    std::deque<Rule> chains;
    Recursion recursion{context};
    const auto run = [&](Rule& rule, Pass pass) {
        context.pass = pass;
        runOnce(rule, program, context);
        context.pass = Pass::Ordinary;
    };
    for (Rule* rule : rulesToRun(component, program, context, magnification, chains)) {
        if (!recursion.adopt(*rule)) {
            run(*rule, rule->deferred ? Pass::Discovery : Pass::Ordinary);
        }
    }
    recursion.runToFixpoint();

    context.firstRecursiveAtom = context.emitter.nextAtom();
    context.derivations.finishComponent(component.predicates);
    for (const std::uint32_t index : component.rules) {
        if (program.rules[index].deferred) {
            run(program.rules[index], Pass::Deferred);
        }
    }
}

} // namespace

Statistics instantiate(Program& program, const Dependencies& dependencies, ProgramSink& sink, Profile& profile,
                       std::size_t threads, double magnification) {
    Statistics statistics;
    const bool natural = program.dialect() == Dialect::Dlv || program.maxInt;
    const Evaluator evaluator{program.symbols, {natural ? 0 : leastInteger, program.maxInt}, program.warnings};
    Domains domains;
    domains.reserve(program.predicates.size());
    for (const PredicateId predicate : program.predicates.ids()) {
        domains.emplace_back(program.predicates[predicate].predicate.arity, magnification);
    }
    Emitter emitter{program, sink, statistics};
    ThreadTeam team{threads};
    Derivations derivations{domains, emitter, team};
    Conditions conditions{emitter};
    Directives directives{program, emitter, conditions};
    Context context{program.dialect(), program.warnings, evaluator,  domains, derivations,   emitter,
                    conditions,        directives,       statistics, profile, program.files, team};

    for (const Component& component : dependencies.components) {
        instantiateComponent(component, program, context, magnification);
    }
    for (const std::uint32_t rule : dependencies.constraints) {
        runOnce(program.rules[rule], program, context);
    }
    directives.finish(sink);
    profile.leave();
    return statistics;
}

} // namespace dlpa::grounder
