#pragma once

#include "solver/reasoning/enumerator.hpp"

#include <condition_variable>

namespace dlpa::solver {

/// The parts of an enumeration that threads hand to each other. At any time each model that is still to come lies in
/// just one branch, which is either here or with a thread.
class BranchPool {
public:
    /// All threads race for the first outcome, and the winner gets the whole tree.
    [[nodiscard]] bool claimRoot() { return !isClaimed_.exchange(true); }
    [[nodiscard]] bool isClaimed() const { return isClaimed_; }

    /// Whether a thread is waiting for a branch.
    [[nodiscard]] bool isWanted() const { return wanted_.load(std::memory_order_relaxed) > 0; }
    void give(Path branch);
    /// Waits for a branch. Nothing once all are finished, or on a stop.
    [[nodiscard]] std::optional<Path> take(const std::stop_token& stop);
    /// The caller has come to the end of its branch.
    void finishOne();
    [[nodiscard]] bool isFinished() const { return unfinished_ == 0; }

private:
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::vector<Path> branches_;
    std::atomic<bool> isClaimed_ = false;
    std::atomic<std::ptrdiff_t> wanted_ = 0; ///< the waiting threads, less the branches here
    std::atomic<std::size_t> unfinished_ = 1;
};

} // namespace dlpa::solver
