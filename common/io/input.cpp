#include "common/io/input.hpp"

#include "common/base/failure.hpp"
#include "common/io/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <limits>
#include <system_error>
#include <utility>

namespace dlpa {
namespace {

Failure readFailure(const std::string& name) {
    const int cause = errno;
    const bool wrongName = cause == ENOENT || cause == EISDIR || cause == ENOTDIR;
    return Failure{name, "cannot read the file: " + std::generic_category().message(cause),
                   wrongName ? "check the name, which is looked up from the current folder; \"-\" is standard input"
                             : ""};
}

} // namespace

Input::Input(const std::string& path)
    : name_{path == "-" ? "<stdin>" : path}, descriptor_{path == "-" ? ::dup(STDIN_FILENO)
                                                                     : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)} {
    if (descriptor_ < 0) {
        throw readFailure(name_);
    }
}

Input::Input(std::string name, std::string content)
    : name_{std::move(name)}, exhausted_{true}, buffer_{std::move(content)} {}

Input::Input(std::string name, std::function<std::string()> more) : name_{std::move(name)}, more_{std::move(more)} {}

Input::~Input() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
}

bool Input::readMore() {
    if (more_ && !exhausted_) {
        const std::string bytes = more_();
        buffer_.erase(0, std::exchange(position_, 0));
        buffer_ += bytes;
        exhausted_ = bytes.empty();
        return !exhausted_;
    }
    while (!exhausted_) {
        std::array<char, 1U << 16U> chunk;
        const ssize_t count = ::read(descriptor_, chunk.data(), chunk.size());
        if (count > 0) {
            buffer_.erase(0, std::exchange(position_, 0));
            buffer_.append(chunk.data(), static_cast<std::size_t>(count));
            return true;
        }
        if (count < 0 && !mayRetry(descriptor_, POLLIN)) {
            throw readFailure(name_);
        }
        exhausted_ = count == 0;
    }
    return false;
}

std::string_view Input::peek(std::size_t count) {
    while (buffer_.size() - position_ < count && readMore()) {
    }
    return std::string_view{buffer_}.substr(position_, count);
}

std::string_view Input::take(std::size_t count) {
    const std::string_view bytes = peek(count);
    position_ += bytes.size();
    return bytes;
}

std::string_view Input::takeLine() {
    std::size_t searched = 0;
    do {
        const std::size_t end = buffer_.find('\n', position_ + searched);
        if (end != std::string::npos) {
            return take(end + 1 - position_);
        }
        searched = buffer_.size() - position_;
    } while (readMore());
    return take(searched);
}

std::string Input::takeSource() {
    constexpr std::size_t longest = std::numeric_limits<std::uint32_t>::max() - 1; // places in it have 32 bits
    struct stat status {};
    const bool isFile = ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
    if ((isFile ? static_cast<std::size_t>(status.st_size) : peek(longest + 1).size()) > longest) {
        throw Failure{name_, "the file is larger than 4 GiB", "split it into several files"};
    }
    return takeRest();
}

std::string Input::takeRest() {
    if (struct stat status{}; !exhausted_ && ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
        buffer_.reserve(static_cast<std::size_t>(status.st_size));
    }
    while (readMore()) {
    }
    buffer_.erase(0, std::exchange(position_, 0));
    return std::exchange(buffer_, {});
}

} // namespace dlpa
