#include "solver/optimise/optimiser.hpp"

#include "solver/optimise/core_search.hpp"
#include "solver/optimise/descent.hpp"
#include "solver/optimise/effort_shares.hpp"
#include "solver/optimise/neighbourhoods.hpp"

namespace dlpa::solver {
namespace {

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
        // The relaxation converges far sooner on few variables, and on a small program elimination costs next to
        // nothing.
        if (engine_.clauseSize() <= engine_.tuning().firstTurn) {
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
        if (shares_.cores.isNone() || reached < incumbent_.lowerBound() || reached >= incumbent_.upperBound()) {
            return 0;
        }
        const double closed = static_cast<double>(reached - cost_.constant) / static_cast<double>(costBound_.paid());
        return static_cast<std::uint64_t>(2 * std::pow(closed, 4) * static_cast<double>(effort));
    }

    /// Descent sees much sooner on the rewritten objective that a branch is too dear (Berg et al., CPAIOR 2019).
    void pruneByCores() {
        // Cores rest on the scope. A guard that works both ways would carry them into clauses that outlast it.
        if (!engine_.scope().empty() && engine_.modelCountMatters()) {
            return;
        }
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
