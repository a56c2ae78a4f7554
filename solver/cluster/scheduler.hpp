// The engines that schedule, transport and retry jobs. They run in the folder of the run and see only names that we
// made, so nothing that a user has named passes through a shell.
#pragma once

#include "solver/cluster/folder.hpp"

namespace dlpa::cluster {

struct Scheduler {
    bool slurm = false; ///< or else GNU parallel
    std::string hostsFile;
    std::optional<Integer> jobs; ///< at a time
    std::size_t threads = 1;     ///< for each job
    std::vector<std::string> options;

    /// Throws Failure if the engine is not installed.
    void check() const;
    /// How many jobs are likely to run at a time.
    [[nodiscard]] std::size_t expectedWorkers() const;

    /// A command that runs a job for each cube and ends when they have. On SIGTERM it cancels them.
    [[nodiscard]] std::vector<std::string> roundCommand(const RunFolder& folder,
                                                        std::span<const std::string> cubes) const;
    /// Removes what the run has left on other hosts.
    void cleanUp(const RunFolder& folder) const;
};

/// Slurm's default limit on the size of an array.
inline constexpr std::size_t mostJobsInRound = 1000;

} // namespace dlpa::cluster
