#include "solver/translate/translation.hpp"

#include "solver/aggregates/functions.hpp"
#include "solver/encode/sum_rewriter.hpp"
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

void addObjectives(const GroundProgram& program, std::uint32_t first, Circuit& circuit, Translation& translation) {
    std::map<Integer, LinearSum, std::greater<>> costs;
    for (Objective& objective : std::exchange(translation.objectives, {})) {
        costs[objective.level] = std::move(objective.cost);
    }
    for (std::uint32_t index = first; index < program.weakConstraintCount(); ++index) {
        const WeakConstraint constraint = program.weakConstraint(index);
        costs[constraint.level].terms.push_back(
            {circuit.conjunction(translation.literalsOf(constraint.body)), constraint.weight});
    }
    SumRewriter rewriter{circuit};
    for (auto& [level, cost] : costs) {
        LinearSum sum = rewriter.rewrite(LinearSum::normalised(std::move(cost.terms), circuit.engine().trail()));
        sum.constant += cost.constant;
        translation.objectives.push_back({level, std::move(sum)});
    }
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

void translate(const GroundProgram& program, Circuit& circuit, Translation& translation,
               const std::vector<bool>& waived) {
    const Increment increment = std::exchange(translation.pending, Increment::after(program));
    assert(increment.isLayer(program) && circuit.engine().scope().empty());
    Rules rules{program, increment, waived};
    AtomLiterals literals{program.atomLimit(), translation.atoms, circuit};
    addCompletion(rules, literals, circuit);
    circuit.engine().propagateAtRoot();
    const Loops loops = findLoops(program, increment.firstRule);
    addFoundedness(rules, loops, literals, circuit);
    translation.loops += size32(loops.loops);
    translation.loopsWithHeadCycles +=
        static_cast<std::uint32_t>(std::ranges::count_if(loops.loops, &Loop::hasHeadCycle));

    for (const AtomId atom : IdRange<AtomId>{translation.atoms.size(), program.atomLimit()}) {
        translation.atoms.add(literals(GroundLiteral{atom}));
    }
    assert(translation.atoms.size() == program.atomLimit());
    addObjectives(program, increment.firstWeakConstraint, circuit, translation);
    if (!translation.objectives.empty()) {
        translation.choices = choicesOf(program, translation);
    }
}

} // namespace dlpa::solver
