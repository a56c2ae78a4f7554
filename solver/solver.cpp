#include "solver/solver.hpp"

#include "solver/aggregates/functions.hpp"
#include "solver/query/syntax.hpp"
#include "solver/reasoning/consequences.hpp"
#include "solver/reasoning/enumerator.hpp"
#include "solver/reasoning/optimiser.hpp"

#include <list>

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsBeforePause = 200;

class Reasoner {
public:
    Reasoner(const GroundProgram& program, const Options& options, AnswerListener& listener)
        : program_{program}, options_{options}, listener_{listener}, engine_{options.search}, translation_{translate(
                                                                                                  program, circuit_)} {
        if (options.question && options.mode != Mode::AnswerSets) {
            observeInstances(*options.question);
        } else {
            observeShownAtoms();
        }
        for (const std::vector<GroundLiteral>& clause : options.assumptions) {
            engine_.addClause(translation_.literalsOf(clause));
        }
        std::ranges::for_each(options.costBounds, [&](Cost bound) { requireAtMost(bound); });
    }

    Summary run() && {
        const auto start = std::chrono::steady_clock::now();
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
    void observeShownAtoms() {
        const Lists<GroundLiteral>& conditions = shown_.emplace(program_, options_.selection).conditions();
        observed_.reserve(conditions.size());
        for (std::uint32_t atom = 0; atom < conditions.size(); ++atom) {
            const std::span<const GroundLiteral> ways = conditions[atom];
            observed_.push_back(ways.size() == 1 ? translation_.literalOf(ways.front())
                                                 : circuit_.disjunction(translation_.literalsOf(ways)));
        }
    }

    void observeInstances(const Question& question) {
        for (const Question::Instance& instance : question.instances) {
            std::vector<Literal> ways;
            std::ranges::transform(instance.ways, std::back_inserter(ways),
                                   [&](const auto& way) { return circuit_.conjunction(translation_.literalsOf(way)); });
            observed_.push_back(circuit_.disjunction(ways));
        }
    }

    void requireAtMost(Cost bound) {
        const auto objective = std::ranges::find(translation_.objectives, bound.level, &Objective::level);
        const LinearSum cost = objective == translation_.objectives.end() ? LinearSum{} : objective->cost;
        SymbolTable symbols;
        const auto allowed = static_cast<Integer>(
            std::clamp<WideInteger>(WideInteger{bound.weight} - cost.constant, -1, greatestInteger));
        const std::unique_ptr<SetEncoder> sum = encodeWeights(cost.terms, {circuit_, symbols});
        engine_.addClause({sum->within(Symbol::infimum(), symbols.integer(allowed))});
        sum->finish();
    }

    void reasonOverOptimal() {
        const bool listsAnswerSets = options_.mode == Mode::AnswerSets;
        const auto reportBest = [&](const Incumbent& best) {
            setCosts(best.costs());
            report([&](std::uint32_t atom) { return best.isTrue(observed_[atom]); });
        };
        Incumbent best{translation_.objectives, [&](const Incumbent& improved) {
                           if (options_.improving && listsAnswerSets) {
                               reportBest(improved);
                               listener_.onPause();
                           }
                       }};
        optimal_ = optimise(engine_, translation_.objectives, best);
        if (optimal_ && listsAnswerSets && options_.answerLimit == 1) {
            options_.improving ? listener_.onOptimum() : reportBest(best);
            summary_.optimalAnswers = 1;
            summary_.exhausted = false;
        } else if (optimal_) {
            setCosts(best.costs());
            engine_.propagateAtRoot();
            best.guide(engine_);
            reason();
        }
    }

    void reason() {
        if (options_.mode == Mode::AnswerSets) {
            enumerate();
            return;
        }
        // An atom is a cautious consequence if its negation is not a brave one.
        const bool cautious = options_.mode == Mode::Cautious;
        std::vector<Literal> literals;
        std::ranges::transform(observed_, std::back_inserter(literals),
                               [&](Literal literal) { return literal.negatedIf(cautious); });
        if (const auto possible = findPossible(engine_, literals)) {
            report([&](std::uint32_t atom) { return (*possible)[atom] != cautious; });
        }
    }

    [[nodiscard]] std::vector<Literal> projection() const {
        if (!program_.projection()) {
            return observed_;
        }
        std::vector<Literal> literals;
        std::ranges::transform(*program_.projection(), std::back_inserter(literals),
                               [&](AtomId atom) { return translation_.atoms[atom]; });
        return literals;
    }

    void enumerate() {
        Enumerator enumerator{engine_, options_.project ? std::optional{projection()} : std::nullopt};
        for (std::uint64_t found = 0;
             !enumerator.exhausted() && (options_.answerLimit == 0 || found < options_.answerLimit);) {
            Outcome outcome = enumerator.next(conflictsBeforePause);
            if (outcome == Outcome::Unknown) {
                listener_.onPause();
                outcome = enumerator.next(Engine::unlimited);
            }
            if (outcome == Outcome::Satisfiable) {
                if (!optimal_) {
                    setCosts(costsOn(engine_.trail(), translation_.objectives));
                }
                report([&](std::uint32_t atom) { return engine_.trail().isTrue(observed_[atom]); });
                ++found;
            }
        }
        summary_.exhausted = enumerator.exhausted();
    }

    void setCosts(const std::vector<Integer>& weights) {
        summary_.costs.clear();
        for (std::size_t objective = 0; objective < weights.size(); ++objective) {
            summary_.costs.push_back({translation_.objectives[objective].level, weights[objective]});
        }
    }

    template <class Holds> void report(Holds holds) {
        atoms_.clear();
        std::vector<std::vector<std::string>> substitutions;
        std::list<std::string> instances;
        for (std::uint32_t index = 0; index < observed_.size(); ++index) {
            if (!holds(index)) {
                continue;
            }
            if (shown_) {
                atoms_.push_back(shown_->text(index));
                continue;
            }
            const Question& question = *options_.question;
            std::ranges::transform(question.instances[index].values, std::back_inserter(substitutions.emplace_back()),
                                   [&](Symbol value) { return program_.symbols().spelling(value); });
            atoms_.push_back(
                instances.emplace_back(instantiated(question.text, question.variables, substitutions.back())));
        }
        ++summary_.answers;
        summary_.optimalAnswers += optimal_ ? 1 : 0;
        listener_.onAnswer({atoms_, summary_.costs, optimal_, substitutions});
    }

    const GroundProgram& program_;
    const Options& options_;
    AnswerListener& listener_;
    Engine engine_;
    Circuit circuit_{engine_};
    Translation translation_;
    std::optional<ShownAtoms> shown_; ///< unless a query is answered
    std::vector<Literal> observed_;   ///< for each shown atom or instance
    bool optimal_ = false;            ///< only optimal models are left
    Summary summary_;
    std::vector<std::string_view> atoms_;
};

} // namespace

Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    return Reasoner{program, options, listener}.run();
}

} // namespace dlpa::solver
