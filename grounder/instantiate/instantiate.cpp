#include "grounder/instantiate/instantiate.hpp"

#include "grounder/instantiate/recursion.hpp"

namespace dlpa::grounder {
namespace {

void runOnce(const Rule& rule, Context& context) {
    RuleInstantiator instantiator{rule, context};
    Join join = instantiator.plan();
    instantiator.run(join);
}

void loadFacts(const Component& component, Program& program, Context& context) {
    for (const PredicateId predicate : component.predicates) {
        PredicateEntry& entry = program.predicates[predicate];
        const std::vector<Symbol> arguments = std::move(entry.factArguments);
        const std::size_t arity = entry.predicate.arity;
        for (std::size_t row = 0; row < entry.factCount; ++row) {
            context.derivations.addFact(predicate, std::span{arguments}.subspan(row * arity, arity));
        }
    }
    for (const std::uint32_t rule : component.rules) {
        if (program.rules[rule].statesFacts) {
            runOnce(program.rules[rule], context);
        }
    }
    for (const PredicateId predicate : component.predicates) {
        context.derivations.closeInput(predicate);
    }
}

void instantiateComponent(const Component& component, Program& program, Context& context) {
    if (component.deterministic) {
        for (const PredicateId predicate : component.predicates) {
            context.domains[predicate].expectOnlyFacts();
        }
    }
    loadFacts(component, program, context);
    Recursion recursion{context};
    for (const std::uint32_t index : component.rules) {
        if (const Rule& rule = program.rules[index]; !rule.statesFacts && !recursion.adopt(rule)) {
            runOnce(rule, context);
        }
    }
    recursion.runToFixpoint();
    context.derivations.finishComponent(component.predicates);
}

} // namespace

Statistics instantiate(Program& program, const Dependencies& dependencies, ProgramSink& sink) {
    Statistics statistics;
    const Evaluator evaluator{program.symbols, {0, program.maxInt}};
    Domains domains;
    domains.reserve(program.predicates.size());
    for (const PredicateId predicate : program.predicates.ids()) {
        domains.emplace_back(program.predicates[predicate].predicate.arity);
    }
    Emitter emitter{program, sink, statistics};
    Derivations derivations{domains, emitter};
    Context context{evaluator, domains, derivations, emitter, statistics};

    for (const Component& component : dependencies.components) {
        instantiateComponent(component, program, context);
    }
    for (const std::uint32_t rule : dependencies.constraints) {
        runOnce(program.rules[rule], context);
    }
    return statistics;
}

} // namespace dlpa::grounder
