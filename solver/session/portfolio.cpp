#include "solver/session/portfolio.hpp"

#include "common/base/thread_team.hpp"
#include "solver/reasoning/branch_pool.hpp"
#include "solver/reasoning/consequences.hpp"
#include "solver/reasoning/optimiser.hpp"
#include "solver/session/reporter.hpp"

namespace dlpa::solver {
namespace {

constexpr std::uint64_t conflictsBeforePause = 200;

/// What one thread does in turns, the first two do side by side. Further ones also start from other variables.
SearchOptions strategyOf(std::size_t member, const Options& options, std::stop_token stop) {
    SearchOptions search = options.search;
    search.stop = std::move(stop);
    if (options.threads > 1) {
        search.emphasis = std::array{Emphasis::Descent, Emphasis::Cores, Emphasis::Neighbourhoods}.at(member % 3);
        search.seed += member / 2;
        if (member % 4 < 2) {
            search.onlyMode = member % 2 == 0 ? SearchMode::Focused : SearchMode::Stable;
        }
    }
    return search;
}

class Portfolio {
public:
    Portfolio(const GroundProgram& program, const Options& options, AnswerListener& listener, const Model* known)
        : program_{program}, options_{options}, known_{known}, reporter_{program, options, listener},
          exchange_{options.threads}, bounds_{{options.knownCosts}},
          problems_(options.threads), team_{options.threads} {}

    Summary run() && {
        const std::stop_callback passOn{options_.search.stop, [&] { stop_.request_stop(); }};
        // What is learnt about consequences does not hold for optimisation, so all end that before any goes on.
        if (options_.optimises(program_)) {
            together(&Portfolio::findOptimum);
        }
        together(options_.mode == Mode::AnswerSets ? &Portfolio::enumerate : &Portfolio::findConsequences);

        Summary summary = std::move(reporter_).summary();
        summary.stopped = !isConcluded_;
        const bool isComplete = options_.mode != Mode::AnswerSets || (branches_.isFinished() && modelsAreDistinct_);
        summary.exhausted = isConcluded_ && (isComplete || summary.answers == 0);
        return summary;
    }

private:
    void together(void (Portfolio::*stage)(Problem&)) {
        if (stop_.stop_requested()) {
            return;
        }
        team_.forEach(problems_.size(), [&](std::size_t member) {
            std::unique_ptr<Problem>& problem = problems_[member];
            try {
                if (!stop_.stop_requested()) {
                    (this->*stage)(problem ? *problem : setUp(member));
                }
            } catch (const Interrupted&) { // another thread has concluded, or the caller has called it off
            } catch (...) {
                stop_.request_stop();
                throw;
            }
        });
        if (stop_.stop_requested()) {
            team_.forEach(problems_.size(), [&](std::size_t member) { tearDown(member); });
        }
    }

    Problem& setUp(std::size_t member) {
        problems_[member] = std::make_unique<Problem>(program_, options_, reporter_.observation(),
                                                      strategyOf(member, options_, stop_.get_token()));
        Problem& problem = *problems_[member];
        reporter_.noteProblem(problem);
        problem.allowElimination();
        if (options_.threads > 1) {
            problem.engine().join(exchange_, member);
        }
        if (known_ != nullptr) {
            problem.engine().audit(*known_);
        }
        return problem;
    }

    void tearDown(std::size_t member) {
        if (const std::unique_ptr<Problem> problem = std::move(problems_[member])) {
            reporter_.addStatistics(problem->engine().statistics());
        }
    }

    /// Stops all threads. True for the first caller, which has the last word.
    bool conclude() {
        stop_.request_stop();
        return !isConcluded_.exchange(true);
    }

    void findOptimum(Problem& problem) {
        Incumbent best{problem.engine(), problem.translation().objectives, bounds_,
                       std::bind_front(&Reporter::noteProgress, &reporter_, std::cref(problem))};
        if (!optimise(problem.engine(), problem.translation(), best) ||
            (options_.wantsOneAnswerSet() && best.model() == nullptr)) {
            conclude();
            return;
        }
        reporter_.noteOptimum(problem.withLevels(best.costs()));
        if (!options_.wantsOneAnswerSet()) {
            problem.engine().propagateAtRoot();
            best.guide();
        } else if (Observation::Text text; conclude()) {
            reporter_.reportOptimal(problem, *best.model(), text);
        }
    }

    void findConsequences(Problem& problem) {
        // An atom is a cautious consequence if its negation is not a brave one.
        const bool cautious = options_.mode == Mode::Cautious;
        std::vector<Literal> literals;
        std::ranges::transform(problem.observed(), std::back_inserter(literals),
                               [&](Literal literal) { return literal.negatedIf(cautious); });
        refineEstimate(problem.engine(), literals, estimate_, [&] {
            if (options_.verify) {
                problem.verify(problem.engine().model());
            }
        });
        if (const auto unseen = estimate_.unseen(); conclude() && unseen) {
            Observation::Text text;
            reporter_.report(reporter_.observation().describe(
                [&](std::uint32_t index) { return std::ranges::binary_search(*unseen, literals[index]) == cautious; },
                text));
        }
    }

    void enumerate(Problem& problem) {
        // Other threads know only the atoms for sure, so a path for them must be made of those.
        const bool hasFixedBasis = options_.project || (options_.threads > 1 && !options_.wantsOneAnswerSet());
        Enumerator enumerator{problem.engine(), hasFixedBasis ? std::optional{problem.distinguishing()} : std::nullopt};
        if (const std::optional<Outcome> first = raceForRoot(enumerator)) {
            problem.engine().announce();
            walk(problem, enumerator, *first);
        }
        while (std::optional<Path> branch = branches_.take(stop_.get_token())) {
            enumerator.startAt(*std::move(branch));
            walk(problem, enumerator, nextOutcome(enumerator));
        }
    }

    /// The first outcome, unless another thread is quicker.
    std::optional<Outcome> raceForRoot(Enumerator& enumerator) {
        for (std::uint64_t budget = conflictsBeforePause; !branches_.isClaimed(); budget = Engine::untilNews) {
            if (const Outcome outcome = enumerator.next(budget); outcome == Outcome::Unknown) {
                reporter_.pause();
            } else if (branches_.claimRoot()) {
                return outcome;
            }
        }
        return std::nullopt;
    }

    /// Reports the models of the enumerator's branch, from the one in hand.
    void walk(Problem& problem, Enumerator& enumerator, Outcome outcome) {
        Observation::Text text;
        for (; outcome == Outcome::Satisfiable; outcome = nextOutcome(enumerator)) {
            const Reporter::Receipt receipt = reportModel(problem, text);
            if (receipt == Reporter::Receipt::Refused) {
                return;
            }
            if (receipt == Reporter::Receipt::TakenAsLast) {
                modelsAreDistinct_ = problem.engine().modelsAreDistinct();
                if (enumerator.exhausted()) {
                    branches_.finishOne();
                }
                conclude();
                return;
            }
        }
        branches_.finishOne();
        if (branches_.isFinished()) {
            conclude();
        }
    }

    Outcome nextOutcome(Enumerator& enumerator) {
        serveIdle([&] { return enumerator.giveAwayBranch(); });
        Outcome outcome = enumerator.next(conflictsBeforePause);
        if (outcome == Outcome::Unknown) {
            reporter_.pause();
        }
        while (outcome == Outcome::Unknown) {
            serveIdle([&] { return enumerator.giveAwayBranch(); });
            serveIdle([&] { return enumerator.giveAwayHalf(); });
            outcome = enumerator.next(options_.threads > 1 ? options_.search.tuning.splitInterval : Engine::unlimited);
        }
        return outcome;
    }

    template <class Part> void serveIdle(Part part) {
        while (branches_.isWanted()) {
            std::optional<Path> branch = part();
            if (!branch) {
                return;
            }
            branches_.give(*std::move(branch));
        }
    }

    Reporter::Receipt reportModel(Problem& problem, Observation::Text& text) {
        const Engine& engine = problem.engine();
        if (reporter_.needsModels() || !engine.modelCountMatters()) {
            return reporter_.reportModel(problem, engine.model(), text);
        }
        return reporter_.report(reporter_.observation().describe(
            [&](std::uint32_t index) { return engine.trail().isTrue(problem.observed()[index]); }, text));
    }

    const GroundProgram& program_;
    const Options& options_;
    const Model* known_;
    Reporter reporter_;
    ClauseExchange exchange_;
    SharedBounds bounds_;
    ConsequenceEstimate estimate_;
    BranchPool branches_;
    std::stop_source stop_;
    std::atomic<bool> isConcluded_ = false;
    bool modelsAreDistinct_ = true;
    std::vector<std::unique_ptr<Problem>> problems_;
    ThreadTeam team_;
};

} // namespace

Summary runPortfolio(const GroundProgram& program, const Options& options, AnswerListener& listener,
                     const Model* known) {
    return Portfolio{program, options, listener, known}.run();
}

} // namespace dlpa::solver
