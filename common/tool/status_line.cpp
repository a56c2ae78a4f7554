#include "common/tool/status_line.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <string>
#include <utility>

namespace dlpa {
namespace {

constexpr std::string_view eraseLine = "\r\x1B[K";

void put(const std::string& text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

} // namespace

void StatusLine::show(std::string_view status) {
    winsize size{};
    if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) != 0) {
        return;
    }
    const std::lock_guard lock{mutex_};
    visible_ = true;
    // A line that wraps could not be erased.
    put(std::string{eraseLine}.append(status.substr(0, size.ws_col > 0 ? size.ws_col - 1 : 79)));
}

void StatusLine::print(std::string_view text) {
    const std::lock_guard lock{mutex_};
    put(std::string{std::exchange(visible_, false) ? eraseLine : ""}.append(text));
}

} // namespace dlpa
