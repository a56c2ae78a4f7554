#include "solver/session/problem.hpp"

#include "common/base/failure.hpp"
#include "solver/verify/verifier.hpp"

namespace dlpa::solver {

Problem::Problem(const GroundProgram& program, const Options& options, const Observation& observation,
                 const SearchOptions& search)
    : program_{program}, options_{options}, engine_{search} {
    Circuit circuit{engine_};
    translation_ = translate(program, circuit);
    observed_ = observation.literals(translation_, circuit);
    for (const auto [level, weight] : options.costBounds) {
        requireAtMost(weight, level, translation_, circuit);
    }
    for (const Assumption& assumption : options.assumptions) {
        std::ranges::for_each(assumption.clauses,
                              [&](const auto& clause) { engine_.addClause(translation_.literalsOf(clause)); });
    }
}

std::vector<Variable> Problem::distinguishing() const {
    std::vector<Variable> variables;
    if (!options_.project) {
        std::ranges::transform(translation_.atoms, std::back_inserter(variables), &Literal::id);
    } else if (const auto& projection = program_.projection()) {
        std::ranges::transform(*projection, std::back_inserter(variables),
                               [&](AtomId atom) { return translation_.atoms[atom].id(); });
    } else {
        std::ranges::transform(observed_, std::back_inserter(variables), &Literal::id);
    }
    sortAndDeduplicate(variables);
    return variables;
}

/// One answer set can be repaired afterwards. Many must be told apart, and consequences asked about, in search.
void Problem::allowElimination() {
    NeededLiterals needed{engine_.trail().variableCount()};
    const auto keep = [&](Literal literal) { needed.addBothSigns(literal); };
    const bool lists = options_.mode == Mode::AnswerSets;
    const bool enumerates = lists && (options_.answerLimit != 1 || options_.project);
    if (enumerates) {
        std::ranges::for_each(translation_.atoms, keep);
    }
    if (enumerates || !lists) {
        std::ranges::for_each(observed_, keep);
    }
    for (const Objective& objective : translation_.objectives) {
        std::ranges::for_each(objective.cost.terms, [&](const WeightedLiteral& term) { needed.add(~term.literal); });
    }
    engine_.allowElimination(std::move(needed), enumerates ? ModelCount::Matters : ModelCount::Irrelevant);
}

std::vector<Cost> Problem::withLevels(const std::vector<Integer>& weights) const {
    std::vector<Cost> costs;
    for (std::size_t objective = 0; objective < weights.size(); ++objective) {
        costs.push_back({translation_.objectives[objective].level, weights[objective]});
    }
    return costs;
}

std::vector<Cost> Problem::costs(const Model& model) const {
    return withLevels(costsOf(model, translation_.objectives));
}

Interpretation Problem::interpret(const Model& model) const {
    Interpretation atoms(translation_.atoms.size());
    std::ranges::transform(translation_.atoms, atoms.begin(),
                           [&](Literal literal) { return model.isTrue(literal) ? Truth::True : Truth::False; });
    return atoms;
}

void Problem::verify(const Model& model) const {
    if (!options_.verify) {
        return;
    }
    if (const auto fault = findFault(program_, interpret(model), costs(model))) {
        throw Failure{"dlpa-solve", "--verify refuses an answer set that search has found: " + *fault,
                      "this is a fault in dlpa, not in the program"};
    }
}

} // namespace dlpa::solver
