#pragma once

#include <cstdint>

namespace dlpa::solver {

/// The clauses of a problem, by their length.
struct ClauseCounts {
    std::uint64_t binary = 0;
    std::uint64_t ternary = 0;
    std::uint64_t longer = 0;
};

struct SearchStatistics {
    std::uint64_t decisions = 0;
    std::uint64_t conflicts = 0;
    std::uint64_t restarts = 0;
    std::uint64_t reductions = 0;
    std::uint64_t modeSwitches = 0;
    std::uint64_t vivified = 0;
    std::uint64_t eliminated = 0;
    std::uint64_t modelChecks = 0;
    std::uint64_t imported = 0; ///< clauses from other threads

    SearchStatistics& operator+=(const SearchStatistics& other);
    /// What has been added to the earlier figures. `eliminated` is no sum, and stays as it is.
    [[nodiscard]] SearchStatistics since(const SearchStatistics& earlier) const;
};

} // namespace dlpa::solver
