#pragma once

#include <cmath>
#include <cstdint>

namespace dlpa::solver {

/// The intervals in conflicts. Tests make them tiny, so that small programs meet restarts and reductions too.
struct SearchOptions {
    std::uint64_t restartUnit = 100;
    std::uint64_t reductionUnit = 1000;
    std::uint64_t firstStrengthening = 300;
    std::uint64_t firstTurn = 1000; ///< of each strategy in optimisation
};

/// Says when to restart, by the Luby sequence, and when to reduce the learnt clauses.
class Schedule {
public:
    explicit Schedule(const SearchOptions& options)
        : options_{options}, nextRestart_{options.restartUnit}, nextReduction_{options.reductionUnit},
          nextStrengthening_{options.firstStrengthening} {}

    [[nodiscard]] bool restartDue(std::uint64_t conflicts) const { return conflicts >= nextRestart_; }
    void noteRestart(std::uint64_t conflicts) {
        // Knuth's "reluctant doubling" yields 1, 1, 2, 1, 1, 2, 4, ...
        if ((run_ & (0 - run_)) == multiple_) {
            ++run_;
            multiple_ = 1;
        } else {
            multiple_ *= 2;
        }
        nextRestart_ = conflicts + multiple_ * options_.restartUnit;
    }

    [[nodiscard]] bool reductionDue(std::uint64_t conflicts) const { return conflicts >= nextReduction_; }
    void noteReduction(std::uint64_t conflicts) {
        const double growth = std::sqrt(++reductions_ + 1);
        nextReduction_ = conflicts + static_cast<std::uint64_t>(growth * static_cast<double>(options_.reductionUnit));
    }

    [[nodiscard]] bool strengtheningDue(std::uint64_t conflicts) const { return conflicts >= nextStrengthening_; }
    void noteStrengthening(std::uint64_t conflicts) { nextStrengthening_ = conflicts * 2 + 1; }

private:
    SearchOptions options_;
    std::uint64_t nextRestart_;
    std::uint64_t nextReduction_;
    std::uint64_t nextStrengthening_;
    std::uint64_t run_ = 1;
    std::uint64_t multiple_ = 1;
    double reductions_ = 0;
};

} // namespace dlpa::solver
