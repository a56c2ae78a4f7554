#include "solver/solver.hpp"

#include "common/failure.hpp"
#include "solver/explain/blame.hpp"
#include "solver/explain/cost_shares.hpp"
#include "solver/observation.hpp"
#include "solver/reasoning/consequences.hpp"
#include "solver/reasoning/enumerator.hpp"
#include "solver/reasoning/optimiser.hpp"
#include "solver/verify/verifier.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsBeforePause = 200;

class Reasoner {
public:
    Reasoner(const GroundProgram& program, const Options& options, AnswerListener& listener)
        : program_{program}, options_{options}, listener_{listener}, engine_{options.search} {
        Circuit circuit{engine_};
        translation_ = translate(program, circuit);
        observation_ = std::make_shared<Observation>(program, options, translation_, circuit);
        for (const Assumption& assumption : options.assumptions) {
            std::ranges::for_each(assumption.clauses,
                                  [&](const auto& clause) { engine_.addClause(translation_.literalsOf(clause)); });
        }
        for (const auto [level, weight] : options.costBounds) {
            requireAtMost(weight, level, translation_, circuit);
        }
        if (options.explain && !translation_.objectives.empty()) {
            speller_.emplace(program);
        }
    }

    /// All values of an optimal answer set that shows just these atoms.
    Model modelShowing(std::vector<std::string> atoms) && {
        const std::uint32_t variables = engine_.trail().variableCount();
        std::ranges::sort(atoms);
        for (std::uint32_t index = 0; index < observed().size(); ++index) {
            const bool isShown = std::binary_search(atoms.begin(), atoms.end(), observation_->atom(index));
            engine_.addClause({observed()[index].negatedIf(!isShown)});
        }
        Incumbent best{translation_.objectives, [](const Incumbent&, Incumbent::Change) {}};
        if (!optimise(engine_, translation_, best)) {
            throw std::logic_error{"the translation rules out the known answer set"};
        }
        return best.model().firstVariables(variables);
    }
    void audit(Model known) { engine_.audit(std::move(known)); }

    Summary run() && {
        const auto start = std::chrono::steady_clock::now();
        allowElimination();
        summary_.variables = engine_.trail().variableCount() - 1;
        summary_.loops = translation_.loops;
        summary_.loopsWithHeadCycles = translation_.loopsWithHeadCycles;
        if (translation_.objectives.empty() || !options_.costBounds.empty()) {
            reason();
        } else {
            reasonOverOptimal();
        }
        summary_.solving = std::chrono::steady_clock::now() - start;
        summary_.search = engine_.statistics();
        return std::move(summary_);
    }

private:
    [[nodiscard]] const std::vector<Literal>& observed() const { return observation_->literals(); }
    [[nodiscard]] bool listsAnswerSets() const { return options_.mode == Mode::AnswerSets; }

    /// One answer set can be repaired afterwards. Many must be told apart, and consequences asked about, in search.
    void allowElimination() {
        NeededLiterals needed{engine_.trail().variableCount()};
        const auto keep = [&](Literal literal) { needed.addBothSigns(literal); };
        const bool enumerates = listsAnswerSets() && (options_.answerLimit != 1 || options_.project);
        if (enumerates) {
            std::ranges::for_each(translation_.atoms, keep);
        }
        if (enumerates || !listsAnswerSets()) {
            std::ranges::for_each(observed(), keep);
        }
        for (const Objective& objective : translation_.objectives) {
            std::ranges::for_each(objective.cost.terms,
                                  [&](const WeightedLiteral& term) { needed.add(~term.literal); });
        }
        engine_.allowElimination(std::move(needed), enumerates ? ModelCount::Matters : ModelCount::Irrelevant);
    }

    void reasonOverOptimal() {
        Incumbent best{translation_.objectives, std::bind_front(&Reasoner::noteProgress, this)};
        optimal_ = optimise(engine_, translation_, best);
        if (optimal_ && listsAnswerSets() && options_.answerLimit == 1) {
            options_.improving ? listener_.onOptimum() : report(best.model());
            summary_.optimalAnswers = 1;
            summary_.exhausted = false;
        } else if (optimal_) {
            summary_.costs = withLevels(best.costs());
            engine_.propagateAtRoot();
            best.guide(engine_);
            reason();
        }
    }

    void noteProgress(const Incumbent& best, Incumbent::Change change) {
        listener_.onBounds(withLevels(best.lowerBounds()), withLevels(best.costs()));
        if (change != Incumbent::Change::BetterModel || !listsAnswerSets()) {
            return;
        }
        if (options_.improving) {
            report(best.model());
            listener_.onPause();
            return;
        }
        verify(best.model());
        listener_.onCandidate(
            [observation = observation_, model = best.model(), costs = withLevels(best.costs())](const auto& take) {
                Observation::Text text;
                observation->describe([&](std::uint32_t index) { return model.isTrue(observation->literals()[index]); },
                                      text);
                take({text.atoms, costs, false, {}, {}});
            });
    }

    void reason() {
        if (listsAnswerSets()) {
            enumerate();
            return;
        }
        // An atom is a cautious consequence if its negation is not a brave one.
        const bool cautious = options_.mode == Mode::Cautious;
        std::vector<Literal> literals;
        std::ranges::transform(observed(), std::back_inserter(literals),
                               [&](Literal literal) { return literal.negatedIf(cautious); });
        const auto check = [&] {
            if (options_.verify) {
                verify(engine_.model());
            }
        };
        if (const auto possible = findPossible(engine_, literals, check)) {
            reportWhere([&](std::uint32_t index) { return (*possible)[index] != cautious; });
        }
    }

    [[nodiscard]] std::vector<Literal> projection() const {
        if (!program_.projection()) {
            return observed();
        }
        std::vector<Literal> literals;
        std::ranges::transform(*program_.projection(), std::back_inserter(literals),
                               [&](AtomId atom) { return translation_.atoms[atom]; });
        return literals;
    }

    void enumerate() {
        Enumerator enumerator{engine_, options_.project ? std::optional{projection()} : std::nullopt};
        const bool trailTellsAll = engine_.modelCountMatters() && (optimal_ || translation_.objectives.empty()) &&
                                   !options_.verify && !speller_;
        for (std::uint64_t found = 0;
             !enumerator.exhausted() && (options_.answerLimit == 0 || found < options_.answerLimit);) {
            Outcome outcome = enumerator.next(conflictsBeforePause);
            if (outcome == Outcome::Unknown) {
                listener_.onPause();
                outcome = enumerator.next(Engine::unlimited);
            }
            if (outcome == Outcome::Satisfiable) {
                trailTellsAll
                    ? reportWhere([&](std::uint32_t index) { return engine_.trail().isTrue(observed()[index]); })
                    : report(engine_.model());
                ++found;
            }
        }
        summary_.exhausted = enumerator.exhausted() && (engine_.modelsAreDistinct() || summary_.answers == 0);
    }

    [[nodiscard]] std::vector<Cost> withLevels(const std::vector<Integer>& weights) const {
        std::vector<Cost> costs;
        for (std::size_t objective = 0; objective < weights.size(); ++objective) {
            costs.push_back({translation_.objectives[objective].level, weights[objective]});
        }
        return costs;
    }

    [[nodiscard]] Interpretation interpret(const Model& model) const {
        Interpretation atoms(translation_.atoms.size());
        std::ranges::transform(translation_.atoms, atoms.begin(),
                               [&](Literal literal) { return model.isTrue(literal) ? Truth::True : Truth::False; });
        return atoms;
    }

    void verify(const Model& model) const {
        if (!options_.verify) {
            return;
        }
        if (const auto fault =
                findFault(program_, interpret(model), withLevels(costsOf(model, translation_.objectives)))) {
            throw Failure{"dlpa-solve", "--verify refuses an answer set that search has found: " + *fault,
                          "this is a fault in dlpa, not in the program"};
        }
    }

    void report(const Model& model) {
        verify(model);
        if (speller_) {
            summary_.costShares = shareOutCosts(program_, *speller_, interpret(model));
        }
        summary_.costs = withLevels(costsOf(model, translation_.objectives));
        reportWhere([&](std::uint32_t index) { return model.isTrue(observed()[index]); });
    }

    template <class Holds> void reportWhere(Holds holds) {
        observation_->describe(holds, text_);
        ++summary_.answers;
        summary_.optimalAnswers += optimal_ ? 1 : 0;
        listener_.onAnswer({text_.atoms, summary_.costs, optimal_, text_.substitutions, summary_.costShares});
    }

    const GroundProgram& program_;
    const Options& options_;
    AnswerListener& listener_;
    Engine engine_;
    Translation translation_;
    std::shared_ptr<const Observation> observation_;
    std::optional<Speller> speller_; ///< if costs are explained
    bool optimal_ = false;           ///< only optimal models are left
    Summary summary_;
    Observation::Text text_;
};

Summary search(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    Reasoner reasoner{program, options, listener};
    if (options.knownAnswer != nullptr && options.mode == Mode::AnswerSets) {
        // The translation is the same every time, so a second one numbers its variables alike.
        reasoner.audit(Reasoner{program, options, listener}.modelShowing(*options.knownAnswer));
    }
    return std::move(reasoner).run();
}

} // namespace

Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    Summary summary = search(program, options, listener);
    if (options.explain && summary.answers == 0) {
        summary.explanation = explainIncoherence(program, options);
    }
    return summary;
}

} // namespace dlpa::solver
