#include "solver/search/schedule.hpp"

#include <algorithm>
#include <cmath>

namespace dlpa::solver {

bool Recurring::advance(std::uint64_t conflicts) {
    next_ = conflicts + 1 + static_cast<std::uint64_t>(static_cast<double>(unit_) * std::pow(++turns_, growth_));
    return true;
}

Schedule::Schedule(const SearchOptions& options)
    : tuning_{options.tuning}, modes_{options.modes}, reduction_{tuning_.reductionUnit, 0.5},
      rephasing_{tuning_.rephasingUnit, 1}, vivification_{tuning_.vivificationUnit, 0.5},
      heuristicResets_{tuning_.rephasingUnit / 4, 1.5}, strengthening_{tuning_.firstStrengthening, 2},
      mode_{modes_ == Modes::OnlyFocused ? SearchMode::Focused : SearchMode::Stable} {}

void Schedule::noteConflict(std::uint32_t glue) {
    ++conflicts_;
    if (mode_ == SearchMode::Focused) {
        ++focusedConflicts_;
        recentGlue_ += (glue - recentGlue_) / std::min(focusedConflicts_, tuning_.recentWindow);
        usualGlue_ += (glue - usualGlue_) / std::min(focusedConflicts_, tuning_.usualWindow);
    }
}

bool Schedule::restart() {
    const std::uint64_t waited = conflicts_ - lastRestart_;
    if (mode_ == SearchMode::Focused ? waited < 2 || recentGlue_ < tuning_.restartMargin * usualGlue_
                                     : waited < lubyMultiple_ * tuning_.restartUnit) {
        return false;
    }
    lastRestart_ = conflicts_;
    if (mode_ == SearchMode::Focused) {
        return true;
    }
    // Knuth's "reluctant doubling" yields the Luby sequence 1, 1, 2, 1, 1, 2, 4, ...
    if ((lubyRun_ & (0 - lubyRun_)) == lubyMultiple_) {
        ++lubyRun_;
        lubyMultiple_ = 1;
    } else {
        lubyMultiple_ *= 2;
    }
    return true;
}

bool Schedule::switchMode(std::uint64_t ticks) {
    const bool switches = modes_ == Modes::ByTurns || (modes_ == Modes::StableThenFocused && switches_ == 0);
    if (!switches || (switches_ == 0 ? conflicts_ < tuning_.firstMode : ticks < nextSwitch_)) {
        return false;
    }
    modeTicks_ = switches_ == 0 ? ticks + 1 : modeTicks_;
    const std::uint64_t round = ++switches_ / 2 + 1;
    mode_ = mode_ == SearchMode::Stable ? SearchMode::Focused : SearchMode::Stable;
    nextSwitch_ = ticks + modeTicks_ * round * round;
    return true;
}

} // namespace dlpa::solver
