#include "solver/translate/translation.hpp"

#include "solver/aggregates/functions.hpp"
#include "solver/encode/telescoping.hpp"
#include "solver/translate/completion.hpp"
#include "solver/translate/foundedness.hpp"

#include <map>

namespace dlpa::solver {
namespace {

std::vector<Variable> choicesOf(const GroundProgram& program, const Translation& translation) {
    std::vector<Variable> choices;
    for (std::uint32_t index = 0; index < program.ruleCount(); ++index) {
        const GroundRule rule = program.rule(index);
        // A guess can also be written as negation in a circle, where a body names an atom that comes later.
        const bool guesses = rule.kind == HeadKind::Choice || rule.head.size() > 1 ||
                             (rule.head.size() == 1 && std::ranges::any_of(rule.body, [&](GroundLiteral literal) {
                                  return literal.negative() && literal.id() > rule.head.front();
                              }));
        for (const AtomId atom : guesses ? rule.head : rule.head.first(0)) {
            choices.push_back(translation.atoms[atom].id());
        }
    }
    sortAndDeduplicate(choices);
    return choices;
}

} // namespace

std::vector<Literal> Translation::literalsOf(std::span<const GroundLiteral> literals) const {
    std::vector<Literal> result(literals.size());
    std::ranges::transform(literals, result.begin(), [&](GroundLiteral literal) { return literalOf(literal); });
    return result;
}

std::vector<Integer> costsOf(const Model& model, std::span<const Objective> objectives) {
    std::vector<Integer> costs;
    for (const Objective& objective : objectives) {
        Integer& cost = costs.emplace_back(objective.cost.constant);
        for (const auto [literal, weight] : objective.cost.terms) {
            cost += model.isTrue(literal) ? weight : 0;
        }
    }
    return costs;
}

std::vector<Integer> leastCosts(std::span<const Objective> objectives) {
    std::vector<Integer> costs;
    std::ranges::transform(objectives, std::back_inserter(costs),
                           [](const Objective& objective) { return objective.cost.constant; });
    return costs;
}

void requireAtMost(Integer weight, Integer level, const Translation& translation, Circuit& circuit) {
    const auto objective = std::ranges::find(translation.objectives, level, &Objective::level);
    const LinearSum cost = objective == translation.objectives.end() ? LinearSum{} : objective->cost;
    SymbolTable symbols;
    const auto allowed =
        static_cast<Integer>(std::clamp<WideInteger>(WideInteger{weight} - cost.constant, -1, greatestInteger));
    const std::unique_ptr<SetEncoder> sum = encodeWeights(cost.terms, {circuit, symbols});
    circuit.engine().addClause({sum->within(Symbol::infimum(), symbols.integer(allowed))});
    sum->finish();
}

Translation translate(const GroundProgram& program, Circuit& circuit, const std::vector<bool>& waived) {
    Rules rules{program, waived};
    AtomLiterals literals{program.atomLimit(), circuit};
    addCompletion(rules, literals, circuit);
    circuit.engine().propagateAtRoot();
    const Loops loops = findLoops(program);
    addFoundedness(rules, loops, literals, circuit);

    Translation result;
    result.loops = size32(loops.loops);
    result.loopsWithHeadCycles = static_cast<std::uint32_t>(std::ranges::count_if(loops.loops, &Loop::hasHeadCycle));

    result.atoms.reserve(program.atomLimit());
    for (const AtomId atom : IdRange<AtomId>{program.atomLimit()}) {
        result.atoms.add(literals(GroundLiteral{atom}));
    }

    std::map<Integer, std::vector<WeightedLiteral>, std::greater<>> charges;
    for (std::uint32_t index = 0; index < program.weakConstraintCount(); ++index) {
        const WeakConstraint constraint = program.weakConstraint(index);
        charges[constraint.level].push_back(
            {circuit.conjunction(result.literalsOf(constraint.body)), constraint.weight});
    }
    for (auto& [level, terms] : charges) {
        result.objectives.push_back(
            {level, telescoped(LinearSum::normalised(std::move(terms), circuit.engine().trail()), circuit)});
    }
    if (!result.objectives.empty()) {
        result.choices = choicesOf(program, result);
    }
    return result;
}

} // namespace dlpa::solver
