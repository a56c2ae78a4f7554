#include "common/tool/watchdog.hpp"

#include "common/base/formatted.hpp"
#include "common/tool/tool.hpp"

#include <pthread.h>
#include <unistd.h>

#include <chrono>
#include <fstream>

namespace dlpa {
namespace {

/// Wakes the thread when its work is over. By default this signal does nothing, so a stray one is harmless.
constexpr int wakeSignal = SIGURG;
constexpr timespec pollInterval{0, 10'000'000};
constexpr double secondsBeforeFirstTick = 1;
constexpr double secondsBetweenTicks = 0.25;

/// Not getrusage, whose peak starts at that of the parent process.
Integer residentMegabytes() {
    Integer reserved = 0;
    Integer resident = 0;
    std::ifstream{"/proc/self/statm"} >> reserved >> resident;
    return resident * ::sysconf(_SC_PAGESIZE) >> 20;
}

Ending asStopped(std::function<void(std::string_view)> onStop) {
    static constexpr int status = static_cast<int>(ExitStatus::Stopped);
    return {[onStop = std::move(onStop)](int /*signal*/, std::string_view cause) {
                onStop(cause);
                return status;
            },
            status};
}

} // namespace

Watchdog::Watchdog(ResourceLimits limits, std::function<void()> onTick, std::function<void(std::string_view)> onStop)
    : Watchdog{limits, std::move(onTick), asStopped(std::move(onStop))} {}

Watchdog::Watchdog(ResourceLimits limits, std::function<void()> onTick, Ending ending)
    : limits_{limits}, onTick_{std::move(onTick)}, ending_{std::move(ending)} {
    sigemptyset(&signals_);
    sigaddset(&signals_, wakeSignal);
    std::vector<int> interrupts{SIGINT, SIGTERM, SIGHUP, SIGXCPU};
    interrupts.insert(interrupts.end(), ending_.otherSignals.begin(), ending_.otherSignals.end());
    for (const int signal : interrupts) {
        // What the parent has chosen to ignore, as nohup does, stays ignored.
        if (struct sigaction action{}; ::sigaction(signal, nullptr, &action) == 0 && action.sa_handler != SIG_IGN) {
            sigaddset(&signals_, signal);
        }
    }
    ::pthread_sigmask(SIG_BLOCK, &signals_, &previousMask_);
    thread_ = std::thread{[this] { watch(); }};
}

Watchdog::~Watchdog() {
    dismissed_ = true;
    ::pthread_kill(thread_.native_handle(), wakeSignal);
    thread_.join();
    ::pthread_sigmask(SIG_SETMASK, &previousMask_, nullptr);
}

void Watchdog::stop(int signal, const std::string& cause) {
    // The last words may wait on a full pipe, and then a later signal must still end the process. One that follows at
    // once does not count, since `timeout` sends each twice.
    const auto awaitImpatience = [signals = signals_, status = ending_.statusIfCutShort] {
        std::this_thread::sleep_for(std::chrono::milliseconds{500});
        for (const timespec now{}; ::sigtimedwait(&signals, nullptr, &now) > 0;) {
        }
        while (::sigwaitinfo(&signals, nullptr) == wakeSignal) {
        }
        ::_exit(status);
    };
    try {
        std::thread{awaitImpatience}.detach();
    } catch (const std::exception&) { // short of memory, the last words matter more
    }
    try {
        ::_exit(ending_.lastWords(signal, cause));
    } catch (const std::exception&) {
        ::_exit(static_cast<int>(ExitStatus::BadInput)); // they could not be written
    }
}

void Watchdog::watch() {
    const auto start = std::chrono::steady_clock::now();
    for (double nextTick = secondsBeforeFirstTick;;) {
        const int signal = ::sigtimedwait(&signals_, nullptr, &pollInterval);
        if (dismissed_) {
            return;
        }
        const double elapsed = std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
        if (signal > 0 && signal != wakeSignal) {
            stop(signal, "interrupted");
        } else if (limits_.seconds > 0 && elapsed >= *limits_.seconds) {
            stop(SIGALRM, formatted("stopped by the time limit of {} s", *limits_.seconds));
        } else if (limits_.megabytes > 0 && residentMegabytes() >= *limits_.megabytes) {
            stop(0, formatted("stopped by the memory limit of {} MB", *limits_.megabytes));
        } else if (elapsed >= nextTick) {
            onTick_();
            nextTick = elapsed + secondsBetweenTicks;
        }
    }
}

} // namespace dlpa
