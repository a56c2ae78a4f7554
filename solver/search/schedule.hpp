// Says when it is time for what.
//
// Search alternates between two modes of equal effort. Stable mode restarts seldom and steers towards a target, which
// finds models. Focused mode forgets activities and signs sooner and restarts as soon as the learnt clauses get
// worse, which finds refutations.
// The idea is Oh's (SAT 2015), and counting effort in ticks is Kissat's.
#pragma once

#include "solver/search/options.hpp"

namespace dlpa::solver {

/// Something that recurs at intervals of `unit * n^growth` conflicts.
class Recurring {
public:
    Recurring(std::uint64_t unit, double growth) : unit_{unit}, growth_{growth}, next_{unit} {}

    /// Says yes once for each interval.
    [[nodiscard]] bool takeTurn(std::uint64_t conflicts) { return conflicts >= next_ && advance(conflicts); }

private:
    bool advance(std::uint64_t conflicts);

    std::uint64_t unit_;
    double growth_;
    std::uint64_t next_;
    double turns_ = 1;
};

class Schedule {
public:
    /// The options must outlive it.
    explicit Schedule(const SearchOptions& options);

    [[nodiscard]] SearchMode mode() const { return mode_; }
    void noteConflict(std::uint32_t glue);

    // Each says yes once when the time has come.
    [[nodiscard]] bool restart();
    [[nodiscard]] bool switchMode(std::uint64_t ticks);
    [[nodiscard]] bool reduce() { return reduction_.takeTurn(conflicts_); }
    [[nodiscard]] bool rephase() { return mode_ == SearchMode::Stable && rephasing_.takeTurn(conflicts_); }
    [[nodiscard]] bool vivify() { return vivification_.takeTurn(conflicts_); }
    [[nodiscard]] bool resetHeuristic() { return heuristicResets_.takeTurn(conflicts_); }
    [[nodiscard]] bool strengthen() { return strengthening_.takeTurn(conflicts_); }

private:
    const Tuning& tuning_;
    Modes modes_;
    Recurring reduction_;
    Recurring rephasing_;
    Recurring vivification_;
    Recurring heuristicResets_;
    Recurring strengthening_;
    std::uint64_t conflicts_ = 0;

    SearchMode mode_;
    std::uint64_t switches_ = 0;
    std::uint64_t modeTicks_ = 0; ///< what the first mode took
    std::uint64_t nextSwitch_ = 0;

    std::uint64_t lastRestart_ = 0;
    std::uint64_t lubyRun_ = 1;
    std::uint64_t lubyMultiple_ = 1;
    double focusedConflicts_ = 0;
    double recentGlue_ = 0;
    double usualGlue_ = 0;
};

} // namespace dlpa::solver
