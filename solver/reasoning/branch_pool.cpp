#include "solver/reasoning/branch_pool.hpp"

namespace dlpa::solver {

void BranchPool::give(Path branch) {
    const std::lock_guard lock{mutex_};
    assert(isClaimed_ && !isFinished());
    branches_.push_back(std::move(branch));
    --wanted_;
    ++unfinished_;
    changed_.notify_one();
}

std::optional<Path> BranchPool::take(const std::stop_token& stop) {
    std::unique_lock lock{mutex_};
    ++wanted_;
    changed_.wait(lock, stop, [&] { return !branches_.empty() || isFinished(); });
    if (branches_.empty()) {
        return std::nullopt;
    }
    Path branch = std::move(branches_.back());
    branches_.pop_back();
    return branch;
}

void BranchPool::finishOne() {
    const std::lock_guard lock{mutex_};
    assert(unfinished_ > 0);
    if (--unfinished_ == 0) {
        changed_.notify_all();
    }
}

} // namespace dlpa::solver
