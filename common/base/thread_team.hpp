#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <thread>
#include <vector>

namespace dlpa {

/// Threads that share out the pieces of one task after another. They stay alive in between, because a new thread can
/// take longer to reach a core than a task takes.
class ThreadTeam {
public:
    using Task = std::function<void(std::size_t piece)>;

    /// The calling thread is one of them. The others start with the first task.
    explicit ThreadTeam(std::size_t size) : size_{size} {}
    ThreadTeam(const ThreadTeam&) = delete;
    ThreadTeam& operator=(const ThreadTeam&) = delete;
    ~ThreadTeam();

    [[nodiscard]] std::size_t size() const { return size_; }
    /// Runs the task once for each piece, and then passes on one of its exceptions, if any.
    /// Whichever thread is free takes the next piece, so none waits for a helper that has not got a core.
    void forEach(std::size_t pieces, const Task& task);

private:
    void serve();
    void takePieces();

    std::size_t size_;
    // A helper may read these two only while it holds a piece.
    const Task* task_ = nullptr;
    std::size_t pieces_ = 0;
    std::atomic<std::uint32_t> untaken_ = 0;
    std::atomic<std::uint32_t> unfinished_ = 0;
    std::atomic<std::uint32_t> calls_ = 0; ///< a change wakes the helpers
    std::atomic<bool> dismissed_ = false;
    std::atomic<bool> failed_ = false;
    std::exception_ptr failure_;
    std::vector<std::jthread> helpers_;
};

} // namespace dlpa
