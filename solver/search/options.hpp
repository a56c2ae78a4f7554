#pragma once

#include "solver/core/tuning.hpp"

#include <stop_token>

namespace dlpa::solver {

/// See schedule.hpp.
enum class SearchMode : std::uint8_t { Stable, Focused };
enum class Modes : std::uint8_t { ByTurns, OnlyStable, OnlyFocused, StableThenFocused };

/// What gets most of the effort in optimisation.
enum class Emphasis : std::uint8_t { None, Descent, Cores, Neighbourhoods };

struct SearchOptions {
    std::uint64_t seed = 0; ///< with any other, decisions start in a random order
    Tuning tuning{};
    Modes modes = Modes::ByTurns;
    Emphasis emphasis = Emphasis::None;
    /// A request on it makes search throw Interrupted. Its owner may replace it between calls.
    const std::stop_token* stop = nullptr;

    friend bool operator==(const SearchOptions&, const SearchOptions&) = default;
};

} // namespace dlpa::solver
