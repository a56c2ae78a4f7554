#include "solver/solver.hpp"

#include "solver/reasoning/consequences.hpp"
#include "solver/reasoning/enumerator.hpp"
#include "solver/reasoning/optimiser.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsBeforePause = 200;

class Reasoner {
public:
    Reasoner(const GroundProgram& program, const Options& options, AnswerListener& listener)
        : options_{options}, listener_{listener}, shown_{program, options.selection}, engine_{options.search},
          translation_{translate(program, shown_.conditions(), engine_)} {}

    Summary run() && {
        const auto start = std::chrono::steady_clock::now();
        summary_.variables = engine_.trail().variableCount() - 1;
        summary_.loops = translation_.loops;
        summary_.loopsWithHeadCycles = translation_.loopsWithHeadCycles;
        if (translation_.objectives.empty()) {
            reason();
        } else if (const std::optional<Incumbent> best = optimise(engine_, translation_.objectives)) {
            reasonOverOptimal(*best);
        }
        summary_.solving = std::chrono::steady_clock::now() - start;
        summary_.search = engine_.statistics();
        return std::move(summary_);
    }

private:
    void reasonOverOptimal(const Incumbent& best) {
        for (std::size_t objective = 0; objective < best.costs().size(); ++objective) {
            summary_.costs.push_back({translation_.objectives[objective].level, best.costs()[objective]});
        }
        if (options_.mode == Mode::AnswerSets && options_.answerLimit == 1) {
            report([&](std::uint32_t atom) { return best.isTrue(translation_.observed[atom]); });
            summary_.exhausted = false;
        } else {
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
        std::ranges::transform(translation_.observed, std::back_inserter(literals),
                               [&](Literal literal) { return literal.negatedIf(cautious); });
        if (const auto possible = findPossible(engine_, literals)) {
            report([&](std::uint32_t atom) { return (*possible)[atom] != cautious; });
        }
    }

    void enumerate() {
        Enumerator enumerator{engine_};
        while (!enumerator.exhausted() && (options_.answerLimit == 0 || summary_.answers < options_.answerLimit)) {
            Outcome outcome = enumerator.next(conflictsBeforePause);
            if (outcome == Outcome::Unknown) {
                listener_.onPause();
                outcome = enumerator.next(Engine::unlimited);
            }
            if (outcome == Outcome::Satisfiable) {
                report([&](std::uint32_t atom) { return engine_.trail().isTrue(translation_.observed[atom]); });
            }
        }
        summary_.exhausted = enumerator.exhausted();
    }

    template <class Holds> void report(Holds holds) {
        atoms_.clear();
        for (std::uint32_t atom = 0; atom < shown_.size(); ++atom) {
            if (holds(atom)) {
                atoms_.push_back(shown_.text(atom));
            }
        }
        ++summary_.answers;
        listener_.onAnswer({atoms_, summary_.costs});
    }

    const Options& options_;
    AnswerListener& listener_;
    ShownAtoms shown_;
    Engine engine_;
    Translation translation_;
    Summary summary_;
    std::vector<std::string_view> atoms_;
};

} // namespace

Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener) {
    return Reasoner{program, options, listener}.run();
}

} // namespace dlpa::solver
