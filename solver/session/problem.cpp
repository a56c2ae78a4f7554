#include "solver/session/problem.hpp"

#include "common/base/failure.hpp"
#include "solver/verify/verifier.hpp"

namespace dlpa::solver {

void Problem::pose(const Options& options, const Observation& observation, Call call) {
    const bool isFirst = std::exchange(options_, &options) == nullptr;
    if (!isFirst) {
        engine_.closeScope();
        restoreNamed(observation);
    }
    Circuit circuit{engine_};
    if (isFirst || translation_.pending != Increment::after(program_)) {
        translate(program_, circuit, translation_);
    }
    if (call == Call::Intermediate) {
        engine_.openScope();
    }
    assert(translation_.pending == Increment::after(program_));
    observed_ = observation.literals(translation_, circuit);
    for (const auto [level, weight] : options.costBounds) {
        requireAtMost(weight, level, translation_, circuit);
    }
    for (const Assumption& assumption : options.assumptions) {
        std::ranges::for_each(assumption.clauses,
                              [&](const auto& clause) { engine_.addClause(translation_.literalsOf(clause)); });
    }
}

bool Problem::enumerates() const {
    return options_->mode == Mode::AnswerSets && (options_->answerLimit != 1 || options_->project);
}

/// Brings back the eliminated variables that the increment or the call is about to use.
void Problem::restoreNamed(const Observation& observation) {
    std::vector<AtomId> atoms;
    translation_.pending.appendInputs(program_, atoms);
    observation.appendAtoms(options_->mode != Mode::AnswerSets, atoms);
    for (const Assumption& assumption : options_->assumptions) {
        for (const std::vector<GroundLiteral>& clause : assumption.clauses) {
            std::ranges::transform(clause, std::back_inserter(atoms), &GroundLiteral::id);
        }
    }
    // While the count of models matters, no atom is eliminated.
    IdVector<Variable, bool> named(engine_.trail().variableCount(), enumerates() && engine_.hasLostModelCount());
    for (const AtomId atom : atoms) {
        if (translation_.atoms.contains(atom)) {
            named[translation_.atoms[atom].id()] = true;
        }
    }
    for (const Objective& objective : translation_.objectives) {
        std::ranges::for_each(objective.cost.terms, [&](WeightedLiteral term) { named[term.literal.id()] = true; });
    }
    engine_.restore(std::move(named));
}

Lists<GroundLiteral> Problem::takeLemmas() {
    engine_.closeScope();
    IdVector<Variable, std::optional<GroundLiteral>> meaning(engine_.trail().variableCount());
    for (const AtomId atom : IdRange<AtomId>{translation_.atoms.size()}) {
        meaning[translation_.atoms[atom].id()] = GroundLiteral{atom, translation_.atoms[atom].negative()};
    }
    const Lists<Literal> all = engine_.lemmas();
    Lists<GroundLiteral> onAtoms;
    std::vector<GroundLiteral> clause;
    for (std::uint32_t index = 0; index < all.size(); ++index) {
        clause.clear();
        for (const Literal literal : all[index]) {
            if (const std::optional<GroundLiteral> atom = meaning[literal.id()]) {
                clause.push_back(atom->negatedIf(literal.negative()));
            }
        }
        if (clause.size() == all[index].size()) {
            onAtoms.add(clause);
        }
    }
    return onAtoms;
}

void Problem::addLemmas(const Lists<GroundLiteral>& lemmas) {
    for (std::uint32_t index = 0; index < lemmas.size(); ++index) {
        engine_.addLemma(translation_.literalsOf(lemmas[index]));
    }
}

std::vector<Variable> Problem::distinguishing() const {
    std::vector<Variable> variables;
    if (!options_->project) {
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
    const bool lists = options_->mode == Mode::AnswerSets;
    if (enumerates()) {
        std::ranges::for_each(translation_.atoms, keep);
    }
    if (enumerates() || !lists) {
        std::ranges::for_each(observed_, keep);
    }
    // Resolved away, an assumed atom would leave the selector in all that is learnt about it, and that ends with the
    // call.
    if (!engine_.scope().empty()) {
        for (const Assumption& assumption : options_->assumptions) {
            for (const std::vector<GroundLiteral>& clause : assumption.clauses) {
                std::ranges::for_each(translation_.literalsOf(clause), keep);
            }
        }
    }
    for (const Objective& objective : translation_.objectives) {
        std::ranges::for_each(objective.cost.terms, [&](const WeightedLiteral& term) { needed.add(~term.literal); });
    }
    engine_.allowElimination(std::move(needed), enumerates() ? ModelCount::Matters : ModelCount::Irrelevant);
}

std::vector<Cost> Problem::withLevels(const std::vector<Integer>& weights) const {
    assert(weights.size() <= translation_.objectives.size());
    std::vector<Cost> costs;
    costs.reserve(weights.size());
    for (std::size_t objective = 0; objective < weights.size(); ++objective) {
        costs.push_back({translation_.objectives[objective].level, weights[objective]});
    }
    return costs;
}

std::vector<Cost> Problem::costs(const Model& model) const {
    return withLevels(costsOf(model, translation_.objectives));
}

Interpretation Problem::interpret(const Model& model) const {
    assert(translation_.atoms.size() == program_.atomLimit());
    Interpretation atoms(translation_.atoms.size());
    std::ranges::transform(translation_.atoms, atoms.begin(),
                           [&](Literal literal) { return model.isTrue(literal) ? Truth::True : Truth::False; });
    return atoms;
}

void Problem::verify(const Model& model) const {
    if (!options_->verify) {
        return;
    }
    if (const auto fault = findFault(program_, interpret(model), costs(model))) {
        throw Failure{"dlpa-solve", "--verify refuses an answer set that search has found: " + *fault,
                      "this is a fault in dlpa, not in the program"};
    }
}

} // namespace dlpa::solver
