#include "grounder/tool/reader_watch.hpp"

#include "common/io/descriptors.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>

namespace dlpa::grounder {
namespace {

using namespace std::chrono_literals;

/// Waiting after each small step would cost more than the step.
constexpr std::chrono::microseconds longestLead = 2ms;
constexpr std::chrono::microseconds shortestWait = 100us;
constexpr std::chrono::microseconds longestWait = 10ms;

bool isSocket(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 && S_ISSOCK(status.st_mode);
}

bool hasUnreadBytes(int descriptor) {
    int count = 0;
    return ::ioctl(descriptor, isSocket(descriptor) ? TIOCOUTQ : FIONREAD, &count) == 0 && count > 0;
}

} // namespace

bool ReaderWatch::hasReader(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

ReaderWatch::ReaderWatch(int descriptor)
    : descriptor_{descriptor}, watcher_{[this](const std::stop_token& over) {
          while (!over.stop_requested() && !waitForHangUp(longestWait)) {
          }
          gone_.request_stop();
      }} {
    std::signal(SIGPIPE, SIG_IGN);
}

bool ReaderWatch::waitForHangUp(std::chrono::microseconds most) const {
    pollfd watched{.fd = descriptor_, .events = 0, .revents = 0};
    const timespec timeout{.tv_sec = 0, .tv_nsec = std::chrono::nanoseconds{most}.count()};
    return ::ppoll(&watched, 1, &timeout, nullptr) > 0;
}

void ReaderWatch::keepPace() {
    if (std::chrono::steady_clock::now() - caughtUp_ < longestLead) {
        return;
    }
    waitUntilTaken();
    caughtUp_ = std::chrono::steady_clock::now();
}

void ReaderWatch::waitUntilTaken() const {
    for (auto wait = shortestWait; hasUnreadBytes(descriptor_) && !waitForHangUp(wait);) {
        wait = std::min(wait * 2, longestWait);
    }
}

bool ReaderWatch::wantsMore() const {
    waitUntilTaken();
    if (hasGone() || !writeAll(descriptor_, "\n")) {
        return false;
    }
    waitUntilTaken();
    return !hasUnreadBytes(descriptor_);
}

} // namespace dlpa::grounder
