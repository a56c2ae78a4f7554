#pragma once

#include "common/base/integer.hpp"

#include <atomic>
#include <csignal>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace dlpa {

/// Zero, like nothing, means no limit.
struct ResourceLimits {
    std::optional<double> seconds;
    std::optional<Integer> megabytes;
};

/// How a watchdog ends the process.
struct Ending {
    /// Returns the exit status. The signal is SIGALRM for the time limit, and 0 for the memory limit.
    std::function<int(int signal, std::string_view cause)> lastWords;
    int statusIfCutShort;            ///< by a second signal
    std::vector<int> otherSignals{}; ///< that count as an interrupt
};

/// A thread that ends the process on an interrupt or at a limit, whatever the other threads are busy with.
/// They need not poll, and an output file that is not committed stays as it was.
/// It must be made before any other thread, since it takes over the signals.
class Watchdog {
public:
    /// Both are called on the watchdog's thread: `onTick` a few times a second once the run has lasted a while,
    /// and `onStop` with the cause, just before the end. The exit status is then 3.
    Watchdog(ResourceLimits limits, std::function<void()> onTick, std::function<void(std::string_view)> onStop);
    Watchdog(ResourceLimits limits, std::function<void()> onTick, Ending ending);
    Watchdog(const Watchdog&) = delete;
    Watchdog& operator=(const Watchdog&) = delete;
    ~Watchdog();

private:
    void watch();
    [[noreturn]] void stop(int signal, const std::string& cause);

    ResourceLimits limits_;
    std::function<void()> onTick_;
    Ending ending_;
    sigset_t signals_{};
    sigset_t previousMask_{};
    std::atomic<bool> dismissed_ = false;
    std::thread thread_;
};

} // namespace dlpa
