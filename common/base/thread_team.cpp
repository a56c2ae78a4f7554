#include "common/base/thread_team.hpp"

#include <cassert>
#include <chrono>
#include <utility>

namespace dlpa {
namespace {

/// Sleeps only after a while, since waking up is slow and the next task usually comes soon.
void awaitChange(const std::atomic<std::uint32_t>& value, std::uint32_t old) {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds{5};
    while (value == old && std::chrono::steady_clock::now() < deadline) {
        std::this_thread::yield();
    }
    value.wait(old);
}

} // namespace

ThreadTeam::~ThreadTeam() {
    dismissed_ = true;
    ++calls_;
    calls_.notify_all();
    helpers_.clear();
}

void ThreadTeam::forEach(std::size_t pieces, const Task& task) {
    while (helpers_.size() + 1 < size_) {
        helpers_.emplace_back([this] { serve(); });
    }
    assert(unfinished_ == 0 && untaken_ == 0 && "one task at a time");
    task_ = &task;
    pieces_ = pieces;
    unfinished_ = static_cast<std::uint32_t>(pieces);
    untaken_ = static_cast<std::uint32_t>(pieces);
    ++calls_;
    calls_.notify_all();
    takePieces();
    for (std::uint32_t left = unfinished_; left > 0; left = unfinished_) {
        awaitChange(unfinished_, left);
    }
    if (failed_.exchange(false)) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

void ThreadTeam::serve() {
    for (std::uint32_t call = calls_; !dismissed_; call = calls_) {
        takePieces();
        awaitChange(calls_, call);
    }
}

void ThreadTeam::takePieces() {
    for (std::uint32_t left = untaken_; left > 0; left = untaken_) {
        if (!untaken_.compare_exchange_weak(left, left - 1)) {
            continue;
        }
        try {
            (*task_)(pieces_ - left);
        } catch (...) {
            if (!failed_.exchange(true)) {
                failure_ = std::current_exception();
            }
        }
        if (--unfinished_ == 0) {
            unfinished_.notify_one();
        }
    }
}

} // namespace dlpa
