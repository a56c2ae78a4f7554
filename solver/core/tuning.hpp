// The values that steer search and never change an answer. tuning.cpp has the table with their defaults and meanings.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace dlpa::solver {

struct Tuning {
    /// With the defaults.
    Tuning();

    /// Takes NAME=VALUE. Returns what is wrong with it, if anything is.
    [[nodiscard]] std::optional<std::string> set(std::string_view setting);
    /// A line for each value, with its name, range, default and meaning.
    [[nodiscard]] static std::string table();

    friend bool operator==(const Tuning&, const Tuning&) = default;

    // Decisions and restarts.
    double stableDecay{};
    double focusedDecay{};
    std::uint64_t firstMode{};
    std::uint64_t restartUnit{};
    double restartMargin{};
    double recentWindow{};
    double usualWindow{};
    std::uint64_t targetDelay{};
    std::uint64_t rephasingUnit{};
    std::uint64_t longJump{};
    std::uint64_t farJump{};

    // Learnt clauses.
    std::uint64_t firstTier{};
    std::uint64_t secondTier{};
    std::uint64_t reductionUnit{};
    double reductionShare{};

    // Simplification.
    std::uint64_t leastEffort{};
    std::uint64_t vivificationUnit{};
    double vivificationShare{};
    std::uint64_t eliminationDelay{};
    std::uint64_t mostResolutions{};
    std::uint64_t longestResolvent{};
    std::uint64_t mostSubsumptionCandidates{};
    double invariantShare{};
    std::uint64_t invariantPrice{};
    std::uint64_t symmetryDelay{};
    std::uint64_t symmetryEffort{};

    // Aggregates and loops.
    std::uint64_t mostForPairs{};
    std::uint64_t firstStrengthening{};
    std::uint64_t rarestShare{};
    std::uint64_t mostCounterVariables{};
    std::uint64_t largestRelaxation{};
    std::uint64_t largeUnfoundedSet{};
    std::uint64_t firstShorterFormula{};
    std::uint64_t acyclicityReach{};

    // Optimisation and consequences.
    std::uint64_t firstTurn{};
    double coreShare{};
    double relaxationShare{};
    double neighbourhoodShare{};
    std::uint64_t dearModel{};
    std::uint64_t coreTrimming{};
    double refinementShare{};
    std::uint64_t neighbourhoodConflicts{};
    std::uint64_t consequenceConflicts{};

    // Threads.
    std::uint64_t exchangeInterval{};
    std::uint64_t worstSharedGlue{};
    std::uint64_t longestSharedClause{};
    std::uint64_t splitInterval{};
    std::uint64_t largestPrivateProgram{};
};

} // namespace dlpa::solver
