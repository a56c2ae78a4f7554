#pragma once

#include <cstdint>
#include <optional>
#include <stop_token>

namespace dlpa::solver {

/// See schedule.hpp.
enum class SearchMode : std::uint8_t { Stable, Focused };

/// What gets most of the effort in optimisation.
enum class Emphasis : std::uint8_t { None, Descent, Cores, Neighbourhoods };

/// When each technique sets in; intervals are in conflicts. Tests make them tiny, so that small programs meet them all.
struct SearchOptions {
    std::uint64_t seed = 0; ///< with any other, decisions start in a random order
    std::uint64_t restartUnit = 100;
    std::uint64_t reductionUnit = 1000;
    std::uint64_t targetDelay = 100;
    std::uint64_t rephasingUnit = 1000;
    std::uint64_t firstMode = 1000;
    std::uint64_t firstStrengthening = 300;
    std::uint64_t vivificationUnit = 2000;
    /// Elimination waits until search has taken this many ticks for each literal in the clauses.
    std::uint64_t eliminationDelay = 20;
    /// The least effort that a round of simplification may take, in ticks.
    std::uint64_t leastEffort = 0;
    std::uint64_t firstTurn = 1000;    ///< of each strategy in optimisation
    std::uint64_t tradeInterval = 200; ///< between looks at what other threads have learnt
    /// From this many atoms on, a set without support counts as large: see Engine::nextAdvised.
    std::uint64_t largeUnfoundedSet = 128;

    std::optional<SearchMode> onlyMode{};
    Emphasis emphasis = Emphasis::None;
    std::stop_token stop{}; ///< makes search throw Dismissed
};

} // namespace dlpa::solver
