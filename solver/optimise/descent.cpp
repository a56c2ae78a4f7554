#include "solver/optimise/descent.hpp"

namespace dlpa::solver {

void Descent::run(std::uint64_t effort) {
    constexpr std::uint64_t conflictsForLeap = 100;
    const std::uint64_t lastTick = engine_.ticks() + effort;
    const bool followsIncumbent = ++turns_ % 2 == 0;
    for (Integer saving = 1; !incumbent_.isProven() && engine_.ticks() < lastTick;) {
        const Integer before = incumbent_.upperBound();
        saving = std::clamp<Integer>((before - incumbent_.lowerBound()) / 2, 1, saving);
        engine_.follow(followsIncumbent ? incumbent_.model() : nullptr);
        const Outcome outcome = engine_.solve(std::array{costBound_.saving(saving)},
                                              {saving > 1 ? conflictsForLeap : Budget::unlimited, lastTick});
        engine_.follow(nullptr);
        if (outcome == Outcome::Satisfiable) {
            incumbent_.offerModel();
            saving = std::min(before - incumbent_.upperBound(), greatestInteger / 2) * 2;
            continue;
        }
        if (outcome == Outcome::Unsatisfiable) {
            incumbent_.raiseLowerBound(before - saving + 1);
        }
        costBound_.release();
        saving = 1;
    }
}

} // namespace dlpa::solver
