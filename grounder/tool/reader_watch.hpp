#pragma once

#include <chrono>
#include <thread>

namespace dlpa::grounder {

/// Keeps a writer of steps from running far ahead of the reader of its pipe or socket, and tells when that has gone.
class ReaderWatch {
public:
    [[nodiscard]] static bool hasReader(int descriptor);

    /// From now on a write that finds no reader fails, where it would have ended the process.
    explicit ReaderWatch(int descriptor);

    /// Once some work has been done since the last wait, waits until the reader has taken all that is written.
    void keepPace();
    /// Waits until the reader asks for more than is written, or has gone. To tell, it writes a line ending.
    [[nodiscard]] bool wantsMore() const;
    [[nodiscard]] bool hasGone() const { return waitForHangUp(std::chrono::microseconds{0}); }
    /// Gets a request soon after the reader has gone.
    [[nodiscard]] std::stop_token gone() const { return gone_.get_token(); }

private:
    void waitUntilTaken() const;
    [[nodiscard]] bool waitForHangUp(std::chrono::microseconds most) const;

    int descriptor_;
    std::chrono::steady_clock::time_point caughtUp_ = std::chrono::steady_clock::now();
    std::stop_source gone_;
    std::jthread watcher_;
};

} // namespace dlpa::grounder
