#pragma once

#include <atomic>
#include <functional>
#include <thread>
#include <vector>

namespace dlpa {

/// Threads that run one task together, again and again. They stay alive in between, because a new thread can take
/// longer to reach a core than a task takes.
class ThreadTeam {
public:
    /// The calling thread is one of them. The others start with the first task.
    explicit ThreadTeam(std::size_t size) : size_{size} {}
    ThreadTeam(const ThreadTeam&) = delete;
    ThreadTeam& operator=(const ThreadTeam&) = delete;
    ~ThreadTeam();

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Returns when each thread has run the task, which must not throw.
    void run(const std::function<void()>& task);

private:
    void serve(std::uint32_t served);

    std::size_t size_;
    const std::function<void()>* task_ = nullptr; ///< none tells the helpers to end
    std::atomic<std::uint32_t> started_ = 0;      ///< tasks
    std::atomic<std::uint32_t> busy_ = 0;         ///< helpers
    std::vector<std::jthread> helpers_;
};

} // namespace dlpa
