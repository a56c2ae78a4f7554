#include "common/thread_team.hpp"

#include <chrono>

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
    task_ = nullptr;
    ++started_;
    started_.notify_all();
    helpers_.clear();
}

void ThreadTeam::run(const std::function<void()>& task) {
    while (helpers_.size() + 1 < size_) {
        helpers_.emplace_back([this, served = started_.load()] { serve(served); });
    }
    task_ = &task;
    busy_ = static_cast<std::uint32_t>(helpers_.size());
    ++started_;
    started_.notify_all();
    task();
    for (std::uint32_t busy = busy_; busy > 0; busy = busy_) {
        awaitChange(busy_, busy);
    }
}

void ThreadTeam::serve(std::uint32_t served) {
    for (awaitChange(started_, served); task_ != nullptr; awaitChange(started_, ++served)) {
        (*task_)();
        --busy_;
        busy_.notify_one();
    }
}

} // namespace dlpa
