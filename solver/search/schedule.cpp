#include "solver/search/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace dlpa::solver {
namespace {

constexpr double recentWindow = 33;
constexpr double usualWindow = 10000;
constexpr double restartMargin = 1.1;

} // namespace

bool Recurring::advance(std::uint64_t conflicts) {
    next_ = conflicts + 1 + static_cast<std::uint64_t>(static_cast<double>(unit_) * std::pow(++turns_, growth_));
    return true;
}

Schedule::Schedule(const SearchOptions& options)
    : restartUnit_{options.restartUnit}, firstMode_{options.onlyMode ? std::numeric_limits<std::uint64_t>::max()
                                                                     : options.firstMode},
      reduction_{options.reductionUnit, 0.5}, rephasing_{options.rephasingUnit, 1},
      vivification_{options.vivificationUnit, 0.5}, freshStarts_{options.rephasingUnit / 4, 1.5},
      strengthening_{options.firstStrengthening, 2}, mode_{options.onlyMode.value_or(SearchMode::Stable)} {}

void Schedule::noteConflict(std::uint32_t glue) {
    ++conflicts_;
    if (mode_ == SearchMode::Focused) {
        ++focusedConflicts_;
        recentGlue_ += (glue - recentGlue_) / std::min(focusedConflicts_, recentWindow);
        usualGlue_ += (glue - usualGlue_) / std::min(focusedConflicts_, usualWindow);
    }
}

bool Schedule::restart() {
    const std::uint64_t waited = conflicts_ - lastRestart_;
    if (mode_ == SearchMode::Focused ? waited < 2 || recentGlue_ < restartMargin * usualGlue_
                                     : waited < lubyMultiple_ * restartUnit_) {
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
    if (switches_ == 0 ? conflicts_ < firstMode_ : ticks < nextSwitch_) {
        return false;
    }
    modeTicks_ = switches_ == 0 ? ticks + 1 : modeTicks_;
    const std::uint64_t round = ++switches_ / 2 + 1;
    mode_ = mode_ == SearchMode::Stable ? SearchMode::Focused : SearchMode::Stable;
    nextSwitch_ = ticks + modeTicks_ * round * round;
    return true;
}

} // namespace dlpa::solver
