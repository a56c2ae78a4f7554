#include "solver/optimise/optimiser.hpp"

#include "solver/optimise/core_search.hpp"
#include "solver/optimise/descent.hpp"
#include "solver/optimise/neighbourhoods.hpp"

namespace dlpa::solver {
namespace {

/// How long a strategy's turn is, as a share of a round's effort. It grows while the strategy closes the gap.
class EffortShare {
public:
    EffortShare(double first, double least, double most) : share_{first}, least_{least}, most_{most} {}

    [[nodiscard]] std::uint64_t of(std::uint64_t effort) const {
        return static_cast<std::uint64_t>(std::ceil(share_ * static_cast<double>(effort)));
    }
    void note(bool success) { share_ = std::clamp(success ? share_ * 2 : share_ / 2, least_, most_); }

private:
    double share_;
    double least_;
    double most_;
};

struct EffortShares {
    EffortShare cores;
    EffortShare descent;
    EffortShare relaxation;
    EffortShare neighbourhoods;
    EffortShare laterObjectives;
};

/// All keep the relaxation, since its bound prunes only in the engine that has found it.
EffortShares sharesFor(const SearchOptions& options) {
    const Tuning& tuning = options.tuning;
    EffortShares shares{{tuning.coreShare, 0.06, 4},
                        {1, 0.5, 1},
                        {tuning.relaxationShare, 0.02, 4},
                        {tuning.neighbourhoodShare, 0.06, 4},
                        {tuning.neighbourhoodShare, 0.03, 1}};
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
    LevelOptimiser(Engine& engine, const Translation& translation, Incumbent& incumbent, CostBounds& bounds,
                   Neighbourhoods& neighbourhoods)
        : engine_{engine}, cost_{translation.objectives[incumbent.objective()].cost},
          incumbent_{incumbent}, bounds_{bounds}, costBound_{bounds[incumbent.objective()]},
          cores_{engine, cost_, incumbent}, descent_{engine, costBound_, incumbent},
          neighbourhoods_{neighbourhoods}, shares_{sharesFor(engine.options())}, later_{incumbent.objective()} {}

    /// False if there is no model.
    bool run() {
        if (Relaxation::suits(engine_, cost_.terms)) { // it converges far sooner on few variables
            engine_.hurryElimination();
        }
        while (!incumbent_.exists()) {
            if (!seekFirstModel(nextEffort())) {
                return false;
            }
        }
        while (!incumbent_.isProven()) {
            const std::uint64_t effort = nextEffort();
            searchCores(effort);
            relax(effort);
            descend(effort);
            searchNeighbourhoods(effort);
            improveLater(effort);
        }
        assert(incumbent_.lowerBound() == incumbent_.upperBound());
        cores_.softs().lowerBound() == incumbent_.upperBound() ? cores_.excludeDearer() : costBound_.excludeDearer();
        return true;
    }

private:
    /// Rounds grow, so that switching costs ever less. The first is worth a few passes over the program.
    std::uint64_t nextEffort() {
        constexpr std::uint64_t ticksForEachVariable = 10;
        const std::uint64_t size = engine_.trail().variableCount() + engine_.clauseSize() / 8;
        return effort_ =
                   effort_ == 0 ? engine_.tuning().firstTurn + ticksForEachVariable * size : effort_ + effort_ / 4 + 1;
    }

    /// Where the cheap models are the easy ones to find, as with short plans, cores get there first.
    bool seekFirstModel(std::uint64_t effort) {
        const Outcome outcome = engine_.solve({}, {.lastTick = engine_.ticks() + shares_.descent.of(effort) / 2});
        if (outcome == Outcome::Satisfiable) {
            incumbent_.offerModel();
        } else if (outcome == Outcome::Unknown) {
            const Integer before = cores_.softs().lowerBound();
            cores_.run(shares_.cores.of(effort));
            shares_.cores.note(cores_.softs().lowerBound() > before);
        }
        return outcome != Outcome::Unsatisfiable;
    }

    void searchCores(std::uint64_t effort) {
        const Integer before = cores_.softs().lowerBound();
        costBound_.release();
        cores_.run(std::max(shares_.cores.of(effort), earnedByCores(effort)));
        const Integer reached = cores_.softs().lowerBound();
        const bool leads = reached >= incumbent_.lowerBound();
        shares_.cores.note(leads && reached - before > (incumbent_.upperBound() - reached) / 3);
        if (leads && reached > before && !incumbent_.isProven()) {
            pruneByCores();
        }
    }

    /// The last cores are by far the hardest. But where they have closed most of the gap, they are the likely proof.
    [[nodiscard]] std::uint64_t earnedByCores(std::uint64_t effort) const {
        const Integer reached = cores_.softs().lowerBound();
        const double closed = static_cast<double>(reached - cost_.constant) / static_cast<double>(costBound_.paid());
        const double share = reached < incumbent_.lowerBound() ? 0 : 2 * std::pow(std::min(closed, 1.0), 4);
        return static_cast<std::uint64_t>(shares_.cores.of(1) == 0 ? 0 : share * static_cast<double>(effort));
    }

    /// Descent sees much sooner on the rewritten objective that a branch is too dear (Berg et al., CPAIOR 2019).
    void pruneByCores() {
        LinearBound bound{cores_.softs().sum(), 1};
        bound.sum.constant -= cost_.constant;
        costBound_.addBound(std::move(bound));
    }

    void descend(std::uint64_t effort) {
        const Integer before = costBound_.paid();
        descent_.run(shares_.descent.of(effort));
        shares_.descent.note(costBound_.paid() < before);
    }

    void relax(std::uint64_t effort) {
        if (incumbent_.isProven() || !Relaxation::suits(engine_, cost_.terms) ||
            shares_.relaxation.of(effort) + engine_.tuning().leastEffort < engine_.clauseSize()) {
            return;
        }
        if (!relaxation_ || relaxation_->isOutdated()) {
            relaxation_.emplace(engine_, cost_.terms);
        }
        relaxation_->improve(shares_.relaxation.of(effort) + engine_.tuning().leastEffort, costBound_.paid());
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
        shares_.neighbourhoods.note(neighbourhoods_.improve(incumbent_.objective(), shares_.neighbourhoods.of(effort)));
    }

    /// The proof for this objective may never come, and the answer at the time limit should be good on the others too.
    void improveLater(std::uint64_t effort) {
        for (std::size_t tried = 0; tried < bounds_.size() && !incumbent_.isProven(); ++tried) {
            later_ = (later_ + 1) % bounds_.size();
            if (later_ > incumbent_.objective() && bounds_[later_].paid() > 0) {
                const bool improved = neighbourhoods_.improve(later_, shares_.laterObjectives.of(effort));
                shares_.laterObjectives.note(improved);
                std::ranges::for_each(bounds_, &CostBound::release);
                later_ -= improved ? 1 : 0;
                return;
            }
        }
    }

    Engine& engine_;
    const LinearSum& cost_;
    Incumbent& incumbent_;
    CostBounds& bounds_;
    CostBound& costBound_;
    CoreSearch cores_;
    Descent descent_;
    Neighbourhoods& neighbourhoods_;
    std::optional<Relaxation> relaxation_;
    EffortShares shares_;
    std::uint64_t effort_ = 0;
    std::size_t later_; ///< the objective before the next one to improve
};

} // namespace

bool optimise(Engine& engine, const Translation& translation, Incumbent& incumbent) {
    CostBounds bounds;
    for (const Objective& objective : translation.objectives) {
        bounds.emplace_back(engine, objective.cost, incumbent, bounds.size());
        for (const WeightedLiteral& term : objective.cost.terms) {
            engine.prefer(~term.literal);
        }
    }
    Neighbourhoods neighbourhoods{engine, translation, bounds, incumbent};
    for (std::size_t objective = 0; objective < translation.objectives.size(); ++objective) {
        incumbent.turnTo(objective);
        if (!LevelOptimiser{engine, translation, incumbent, bounds, neighbourhoods}.run()) {
            return false;
        }
    }
    return true;
}

} // namespace dlpa::solver
