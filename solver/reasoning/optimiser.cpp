#include "solver/reasoning/optimiser.hpp"

#include "solver/reasoning/core_search.hpp"
#include "solver/reasoning/neighbourhoods.hpp"

namespace dlpa::solver {
namespace {

/// How long a strategy's turn is beside that of descent. It grows while the strategy closes the gap.
class Favour {
public:
    Favour(double first, double least, double most) : share_{first}, least_{least}, most_{most} {}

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

struct Favours {
    Favour cores{0.5, 0.125, 2};
    Favour relaxation{1, 0.02, 2};
    Favour neighbourhoods{0.25, 0.03, 2};
};

/// All keep the relaxation, since its bound prunes only in the engine that has found it.
Favours favoursFor(Emphasis emphasis) {
    const Favour none{0, 0, 0};
    switch (emphasis) {
    case Emphasis::None: break;
    case Emphasis::Descent: return {.cores = none};
    case Emphasis::Cores: return {.cores = {4, 1, 16}};
    case Emphasis::Neighbourhoods: return {.cores = none, .neighbourhoods = {8, 2, 16}};
    }
    return {};
}

/// No strategy wins everywhere: cores are strong where few costs must be paid, descent where many must, the
/// relaxation where costs trade off against a budget, and neighbourhoods on large problems. So they take turns.
class LevelOptimiser {
public:
    LevelOptimiser(Engine& engine, const Translation& translation, Incumbent& incumbent)
        : engine_{engine}, cost_{translation.objectives[incumbent.objective()].cost},
          incumbent_{incumbent}, ceiling_{engine, cost_, incumbent}, cores_{engine, cost_, incumbent},
          neighbourhoods_{engine, translation.choices, incumbent}, favours_{favoursFor(engine.options().emphasis)} {}

    void run() {
        for (std::uint64_t turn = engine_.options().firstTurn; !incumbent_.isProven(); turn += turn / 2 + 1) {
            const std::uint64_t start = engine_.ticks();
            searchCores(turn);
            descend(turn);
            const std::uint64_t effort = engine_.ticks() - start + engine_.options().leastEffort;
            relax(effort);
            searchNeighbourhoods(effort);
        }
        if (cores_.finished()) {
            cores_.relaxPending();
            cores_.harden();
        } else {
            ceiling_.excludeDearer();
        }
    }

private:
    void searchCores(std::uint64_t turn) {
        if (favours_.cores.isNone()) {
            return;
        }
        const Integer before = cores_.lowerBound();
        cores_.run(favours_.cores.of(turn));
        const Integer gap = incumbent_.upperBound() - cores_.lowerBound();
        favours_.cores.note(cores_.lowerBound() - before > gap / 3 && cores_.lowerBound() == incumbent_.lowerBound());
    }

    void descend(std::uint64_t turn) {
        const std::uint64_t limit = engine_.statistics().conflicts + turn;
        while (!incumbent_.isProven() && engine_.statistics().conflicts < limit) {
            const Literal cheaper = ceiling_.cheaper();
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
            favours_.relaxation.of(effort) < engine_.clauseSize()) {
            return;
        }
        if (!relaxation_ || relaxation_->isOutdated()) {
            relaxation_.emplace(engine_, cost_.terms);
        }
        relaxation_->improve(favours_.relaxation.of(effort), ceiling_.paid());
        const LinearBound& bound = relaxation_->bound();
        const Integer least = cost_.constant + bound.least();
        const bool leads = least > incumbent_.lowerBound();
        favours_.relaxation.note(leads);
        if (leads) {
            incumbent_.raiseLowerBound(least);
            ceiling_.addBound(bound);
            relaxation_->guide();
        }
    }

    void searchNeighbourhoods(std::uint64_t effort) {
        const Integer before = ceiling_.paid();
        neighbourhoods_.run(ceiling_, favours_.neighbourhoods.of(effort));
        favours_.neighbourhoods.note(ceiling_.paid() < before);
    }

    Engine& engine_;
    const LinearSum& cost_;
    Incumbent& incumbent_;
    Ceiling ceiling_;
    CoreSearch cores_;
    Neighbourhoods neighbourhoods_;
    std::optional<Relaxation> relaxation_;
    Favours favours_;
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
