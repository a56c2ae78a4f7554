#pragma once

#include "solver/core/tuning.hpp"

#include <stop_token>

namespace dlpa::solver {

/// See schedule.hpp.
enum class SearchMode : std::uint8_t { Stable, Focused };
enum class Modes : std::uint8_t { ByTurns, OnlyStable, OnlyFocused, StableThenFocused };

/// What gets most of the effort in optimisation.
enum class Emphasis : std::uint8_t { None, Descent, Cores, Neighbourhoods };

/// What decisions make of an atom that nothing else speaks for.
enum class Signs : std::uint8_t { Own, Positive, Negative, Random };

/// A heuristic for the atoms that the program has none for. Unless it is on some, it is on all.
struct DefaultHeuristic {
    bool level = false;
    std::optional<bool> sign{};
    bool factor = false;
    bool init = false;

    bool onLoops = false;
    bool onHeadCycles = false;
    bool onDisjunctions = false;
    bool onCosts = false;
    bool onShown = false;

    [[nodiscard]] bool modifies() const { return level || sign || factor || init; }
    friend bool operator==(const DefaultHeuristic&, const DefaultHeuristic&) = default;
};

struct SearchOptions {
    std::uint64_t seed = 0; ///< with any other, decisions start in a random order
    Tuning tuning{};
    Modes modes = Modes::ByTurns;
    Emphasis emphasis = Emphasis::None;
    Signs signs = Signs::Own;
    double randomDecisions = 0; ///< their share
    /// Those of the program, and then the default one.
    bool followsHeuristics = false;
    DefaultHeuristic defaultHeuristic{};
    /// A request on it makes search throw Interrupted. Its owner may replace it between calls.
    const std::stop_token* stop = nullptr;

    friend bool operator==(const SearchOptions&, const SearchOptions&) = default;
};

} // namespace dlpa::solver
