#pragma once

#include "common/diagnostics/warning.hpp"
#include "solver/cluster/merger.hpp"
#include "solver/cluster/scheduler.hpp"

#include <atomic>

namespace dlpa::cluster {

struct Plan {
    std::size_t cubes = 0; ///< of the first split
    double seconds = 0;    ///< for one of those; 0 for no limit
};

/// Any thread may read it.
struct Progress {
    std::atomic<std::uint64_t> openCubes = 0;
    std::atomic<std::uint64_t> results = 0;
    std::atomic<std::uint64_t> splits = 0;
    std::atomic<std::uint64_t> rounds = 0;
    std::atomic<std::uint64_t> refused = 0;
};

struct Site {
    const RunFolder& folder;
    const Scheduler& scheduler;
    WarningReporter& warnings;
    Progress& progress;
};

/// Replays the results in the folder, then hands the open cubes to the scheduler, round by round, until none is left.
solver::Summary coordinate(const GroundProgram& program, const solver::Options& options, const Plan& plan, Site site,
                           solver::AnswerListener& listener);

} // namespace dlpa::cluster
