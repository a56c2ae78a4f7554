#include "solver/reasoning/optimiser.hpp"

#include "solver/reasoning/core_search.hpp"
#include "solver/reasoning/neighbourhoods.hpp"

namespace dlpa::solver {
namespace {

/// How long a strategy's turn is beside that of descent. It grows while the strategy closes the gap.
class EffortShare {
public:
    EffortShare(double first, double least, double most) : share_{first}, least_{least}, most_{most} {}

    [[nodiscard]] std::uint64_t of(std::uint64_t effort) const {
        return static_cast<std::uint64_t>(share_ * static_cast<double>(effort)) + 1;
    }
    [[nodiscard]] bool isNone() const { return most_ == 0; }
    void note(bool success) { share_ = std::clamp(success ? share_ * 2 : share_ / 2, least_, most_); }

private:
    double share_;
    double least_;
    double most_;
};

struct EffortShares {
    EffortShare cores;
    EffortShare relaxation;
    EffortShare neighbourhoods;
};

/// All keep the relaxation, since its bound prunes only in the engine that has found it.
EffortShares sharesFor(const SearchOptions& options) {
    const Tuning& tuning = options.tuning;
    EffortShares shares{
        {tuning.coreShare, 0.125, 2}, {tuning.relaxationShare, 0.02, 2}, {tuning.neighbourhoodShare, 0.03, 2}};
    if (options.emphasis != Emphasis::None) {
        shares.cores = options.emphasis == Emphasis::Cores ? EffortShare{4, 1, 16} : EffortShare{0, 0, 0};
    }
    if (options.emphasis == Emphasis::Neighbourhoods) {
        shares.neighbourhoods = {8, 2, 16};
    }
    return shares;
}

/// No strategy wins everywhere: cores are strong where few costs must be paid, descent where many must, the
/// relaxation where costs trade off against a budget, and neighbourhoods on large problems. So they take turns.
class LevelOptimiser {
public:
    LevelOptimiser(Engine& engine, const Translation& translation, Incumbent& incumbent)
        : engine_{engine}, cost_{translation.objectives[incumbent.objective()].cost}, incumbent_{incumbent},
          costBound_{engine, cost_, incumbent}, cores_{engine, cost_, incumbent},
          neighbourhoods_{engine, translation.choices, incumbent}, shares_{sharesFor(engine.options())} {}

    void run() {
        for (std::uint64_t turn = engine_.tuning().firstTurn; !incumbent_.isProven(); turn += turn / 2 + 1) {
            const std::uint64_t start = engine_.ticks();
            searchCores(turn);
            descend(turn);
            const std::uint64_t effort = engine_.ticks() - start + engine_.tuning().leastEffort;
            relax(effort);
            searchNeighbourhoods(effort);
        }
        assert(incumbent_.lowerBound() == incumbent_.upperBound());
        if (cores_.finished()) {
            cores_.relaxPending();
            cores_.harden();
        } else {
            costBound_.excludeDearer();
        }
    }

private:
    void searchCores(std::uint64_t turn) {
        if (shares_.cores.isNone()) {
            return;
        }
        const Integer before = cores_.lowerBound();
        cores_.run(shares_.cores.of(turn));
        const Integer gap = incumbent_.upperBound() - cores_.lowerBound();
        shares_.cores.note(cores_.lowerBound() - before > gap / 3 && cores_.lowerBound() == incumbent_.lowerBound());
    }

    void descend(std::uint64_t turn) {
        const std::uint64_t limit = engine_.statistics().conflicts + turn;
        while (!incumbent_.isProven() && engine_.statistics().conflicts < limit) {
            const Literal cheaper = costBound_.cheaper();
            const Outcome outcome = engine_.solve({&cheaper, 1}, limit - engine_.statistics().conflicts);
            if (outcome == Outcome::Satisfiable) {
                incumbent_.offerModel();
            } else if (outcome == Outcome::Unsatisfiable) {
                incumbent_.raiseLowerBound(incumbent_.upperBound());
            }
        }
    }

    void relax(std::uint64_t effort) {
        if (incumbent_.isProven() || !Relaxation::suits(engine_, cost_.terms) ||
            shares_.relaxation.of(effort) < engine_.clauseSize()) {
            return;
        }
        if (!relaxation_ || relaxation_->isOutdated()) {
            relaxation_.emplace(engine_, cost_.terms);
        }
        relaxation_->improve(shares_.relaxation.of(effort), costBound_.paid());
        const LinearBound& bound = relaxation_->bound();
        const Integer least = cost_.constant + bound.least();
        const bool leads = least > incumbent_.lowerBound();
        shares_.relaxation.note(leads);
        if (leads) {
            incumbent_.raiseLowerBound(least);
            costBound_.addBound(bound);
            relaxation_->guide();
        }
    }

    void searchNeighbourhoods(std::uint64_t effort) {
        const Integer before = costBound_.paid();
        neighbourhoods_.run(costBound_, shares_.neighbourhoods.of(effort));
        shares_.neighbourhoods.note(costBound_.paid() < before);
    }

    Engine& engine_;
    const LinearSum& cost_;
    Incumbent& incumbent_;
    CostBound costBound_;
    CoreSearch cores_;
    Neighbourhoods neighbourhoods_;
    std::optional<Relaxation> relaxation_;
    EffortShares shares_;
};

} // namespace

bool optimise(Engine& engine, const Translation& translation, Incumbent& incumbent) {
    for (const Objective& objective : translation.objectives) {
        for (const WeightedLiteral& term : objective.cost.terms) {
            engine.prefer(~term.literal);
        }
    }
    while (!incumbent.exists()) {
        const Outcome outcome = engine.solve({}, Engine::untilNews);
        if (outcome == Outcome::Unsatisfiable) {
            return false;
        }
        if (outcome == Outcome::Satisfiable) {
            incumbent.offerModel();
        }
    }
    for (std::size_t objective = 0; objective < translation.objectives.size(); ++objective) {
        incumbent.turnTo(objective);
        LevelOptimiser{engine, translation, incumbent}.run();
    }
    return true;
}

} // namespace dlpa::solver
