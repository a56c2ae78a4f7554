#include "solver/session/problem.hpp"

#include "common/base/failure.hpp"
#include "solver/verify/verifier.hpp"

namespace dlpa::solver {

void Problem::pose(const Options& options, const Observation& observation, Call call) {
    const bool isFirst = std::exchange(options_, &options) == nullptr;
    observation_ = &observation;
    addedClauses_ = 0;
    if (!isFirst) {
        engine_.closeScope();
        restoreNamed(observation);
    }
    if (!isFirst && options.project) {
        engine_.forgetPhases(); // or the last model would fill in what the projection leaves open
    }
    Circuit circuit{engine_};
    const std::vector<GroundLiteral> externals = externalValues(program_, options.assumptions);
    if (const Increment increment = translation_.pending; isFirst || !increment.isEmpty(program_)) {
        const std::uint32_t before = engine_.trail().variableCount();
        translate(program_, circuit, translation_, {call == Call::Last ? externals : std::span<const GroundLiteral>{}});
        heuristics_.add(program_, increment, translation_, circuit);
        invariants_.keepUp(program_, translation_, engine_);
        lastingVariables_ += engine_.trail().variableCount() - before;
    }
    if (call != Call::Last) {
        engine_.openScope();
    }
    std::ranges::for_each(translation_.literalsOf(externals), [&](Literal value) { engine_.addClause({value}); });
    observed_ = observes() ? observation.literals(translation_, circuit) : std::vector<Literal>{};
    if (!options.costLimit.empty() && options.costs != Costs::Ignore) {
        requireAtMost(options.costLimit, translation_, circuit);
    }
    for (const auto [level, weight] : options.costBounds) {
        requireAtMost(weight, level, translation_, circuit);
    }
    if (call == Call::ForCore) {
        return;
    }
    for (const Assumption& assumption : options.assumptions) {
        std::ranges::for_each(assumption.clauses,
                              [&](const auto& clause) { engine_.addClause(translation_.literalsOf(clause)); });
    }
}

std::vector<std::size_t> Problem::core() {
    std::vector<Literal> assumed;
    for (const Assumption& assumption : options_->assumptions) {
        assert(assumption.clauses.size() == 1 && assumption.clauses.front().size() == 1);
        assumed.push_back(translation_.literalOf(assumption.clauses.front().front()));
    }
    allowElimination();
    engine_.limit({}, {});
    if (engine_.solveWithin(assumed) != Outcome::Unsatisfiable) {
        throw std::logic_error{"the assumptions can hold after all"};
    }
    std::set<Literal> blamed{engine_.core().begin(), engine_.core().end()};
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < assumed.size(); ++position) {
        positions.insert(positions.end(), blamed.erase(assumed[position]), position);
    }
    return positions;
}

void Problem::takeAddedClauses() {
    if (options_->addedClauses != nullptr) {
        assert(enumerates()); // so no atom is eliminated
        for (const AddedClauses::Clause& clause : options_->addedClauses->from(addedClauses_)) {
            engine_.addClause(translation_.literalsOf(clause));
            ++addedClauses_;
        }
    }
}

bool Problem::satisfiesAddedClauses(const Model& model) const {
    const auto holds = [&](const AddedClauses::Clause& clause) {
        return std::ranges::any_of(clause,
                                   [&](GroundLiteral one) { return model.isTrue(translation_.literalOf(one)); });
    };
    return options_->addedClauses == nullptr || std::ranges::all_of(options_->addedClauses->from(addedClauses_), holds);
}

bool Problem::isWornOut() const {
    constexpr std::uint64_t fewVariables = 1000;
    return engine_.trail().variableCount() > fewVariables + std::uint64_t{2} * lastingVariables_;
}

bool Problem::enumerates() const {
    return options_->mode == Mode::AnswerSets && (options_->answerLimit != 1 || options_->project);
}

/// Brings back the eliminated variables that the increment or the call is about to use.
void Problem::restoreNamed(const Observation& observation) {
    if (!engine_.hasEliminated()) {
        return;
    }
    std::vector<AtomId> atoms;
    translation_.pending.appendInputs(program_, atoms);
    if (engine_.options().followsHeuristics) {
        HeuristicTranslation::appendInputs(program_, translation_.pending, atoms);
    }
    if (observes()) {
        observation.appendAtoms(atoms);
    }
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
    const std::optional<std::vector<AtomId>>& stated = program_.projection();
    if (!options_->project) {
        std::ranges::transform(translation_.atoms, std::back_inserter(variables), &Literal::id);
    } else if (options_->projectOn == ProjectOn::Shown || (options_->projectOn == ProjectOn::Either && !stated)) {
        for (std::uint32_t index = 0; index < observed_.size(); ++index) {
            if (options_->projectsOnUnderscored ||
                !observation_->atom(index).spelling(program_.symbols()).starts_with('_')) {
                variables.push_back(observed_[index].id());
            }
        }
    } else if (stated) {
        std::ranges::transform(*stated, std::back_inserter(variables),
                               [&](AtomId atom) { return translation_.atoms[atom].id(); });
    }
    sortAndDeduplicate(variables);
    return variables;
}

/// One answer set can be repaired afterwards. Many must be told apart, and consequences asked about, in search.
void Problem::allowElimination() {
    NeededLiterals needed{engine_.trail().variableCount()};
    const auto keep = [&](Literal literal) { needed.addBothSigns(literal); };
    if (enumerates()) {
        std::ranges::for_each(translation_.atoms, keep);
    }
    std::ranges::for_each(observed_, keep);
    std::ranges::for_each(translation_.externals.atoms(), [&](AtomId atom) { keep(translation_.atoms[atom]); });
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
    engine_.beforeElimination([this] { return invariants_.resume(program_, translation_, engine_); });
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
    const Interpretation atoms = interpret(model);
    const bool keepsExternals = std::ranges::all_of(externalValues(program_, options_->assumptions),
                                                    [&](GroundLiteral value) { return atoms.holds(value); });
    if (const auto fault =
            keepsExternals ? findFault(program_, atoms, costs(model)) : "an external has the wrong value") {
        throw Failure{"dlpa-solve", "--verify refuses an answer set that search has found: " + *fault,
                      "this is a fault in dlpa, not in the program"};
    }
}

} // namespace dlpa::solver
