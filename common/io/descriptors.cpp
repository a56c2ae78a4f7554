#include "common/io/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <tuple>

namespace dlpa {

void occupyStandardDescriptors() {
    // In rising order, since open returns the lowest free descriptor.
    for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(descriptor, F_GETFD) < 0 && (descriptor != STDERR_FILENO || ::open("/dev/null", O_WRONLY) < 0)) {
            ::open("/", O_PATH); // it can be neither read nor written
        }
    }
}

bool mayRetry(int descriptor, short events) {
    if (errno != EAGAIN) {
        return errno == EINTR;
    }
    pollfd wanted{.fd = descriptor, .events = events, .revents = 0};
    return ::poll(&wanted, 1, -1) >= 0 || errno == EINTR;
}

bool writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        if (const ssize_t count = ::write(descriptor, bytes.data(), bytes.size()); count >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(count));
        } else if (!mayRetry(descriptor, POLLOUT)) {
            return false;
        }
    }
    return true;
}

void printMessage(std::string_view text) {
    std::ignore = writeAll(STDERR_FILENO, text);
}

} // namespace dlpa
