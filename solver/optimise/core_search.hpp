// Raises a lower bound on one objective. It assumes that no soft literal is paid for, and each refutation is a core.
//
// The heaviest soft literals go first, in strata. Cores are minimised and counters exhausted as in RC2 (Ignatiev,
// Morgado and Marques-Silva, JSAT 2019), for a share of the effort that it takes to find them.
#pragma once

#include "solver/optimise/incumbent.hpp"
#include "solver/optimise/soft_literals.hpp"

namespace dlpa::solver {

class CoreSearch {
public:
    CoreSearch(Engine& engine, const LinearSum& cost, Incumbent& incumbent);

    /// Goes on for about this many ticks, or until the bounds meet. Begins with what other threads have found.
    void run(std::uint64_t effort);
    [[nodiscard]] const SoftLiterals& softs() const { return softs_; }
    /// Once its own lower bound has met the incumbent: rules out all dearer models.
    void excludeDearer();

private:
    [[nodiscard]] bool isOver() { return hasEmptyCore_ || incumbent_.isProven(); }
    void payForCliques();
    [[nodiscard]] bool areModelsDear() const;
    void takeInMore() { softs_.hasWaitingCounters() ? extendCounters() : lowerStratum(); }
    void searchOnce(std::uint64_t lastTick);
    void payFor(const Core& core);
    void shrinkAndPayFor(Core core);
    void trim(Core& core);
    void minimise(Core& core);
    void extendCounters();
    /// A short search on the side, paid from the credit.
    Outcome tryOut(std::span<const Literal> assumptions);
    void lowerStratum();

    Engine& engine_;
    Incumbent& incumbent_;
    SoftLiterals softs_;
    Integer stratum_ = greatestInteger; ///< lighter soft literals are not assumed yet
    bool soughtCliques_ = false;
    bool hasEmptyCore_ = false;
    double credit_ = 0; ///< in ticks
};

} // namespace dlpa::solver
