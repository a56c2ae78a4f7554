#include "solver/reasoning/optimiser.hpp"

#include "solver/reasoning/core_search.hpp"
#include "solver/reasoning/descent.hpp"

namespace dlpa::solver {
namespace {

/// Neither strategy wins everywhere: cores are strong where few costs must be paid, descent where many must.
/// So they take turns of growing length.
void optimiseLevel(Engine& engine, const LinearSum& cost, Incumbent& incumbent, std::size_t objective) {
    CoreSearch cores{engine, cost, incumbent, objective};
    Descent descent{engine, cost, incumbent, objective};
    for (std::uint64_t turn = engine.options().firstTurn; !descent.finished(); turn += turn / 2 + 1) {
        cores.run(turn / 4 + 1);
        if (cores.finished()) {
            cores.relaxPending();
            cores.harden();
            return;
        }
        descent.run(turn);
    }
    descent.excludeDearer();
}

} // namespace

bool optimise(Engine& engine, std::span<const Objective> objectives, Incumbent& incumbent) {
    for (const Objective& objective : objectives) {
        for (const WeightedLiteral& term : objective.cost.terms) {
            engine.prefer(~term.literal);
        }
    }
    if (engine.solve({}) == Outcome::Unsatisfiable) {
        return false;
    }
    incumbent.offer(engine.trail());
    for (std::size_t objective = 0; objective < objectives.size(); ++objective) {
        optimiseLevel(engine, objectives[objective].cost, incumbent, objective);
    }
    return true;
}

} // namespace dlpa::solver
