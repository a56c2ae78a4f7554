#include "common/io/output.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <filesystem>
#include <optional>
#include <random>
#include <system_error>
#include <utility>

namespace dlpa {
namespace {

constexpr std::size_t bufferSize = 1U << 16U;
constexpr mode_t everyoneMayWrite = 0666; // before the umask

std::string temporaryName(const std::filesystem::path& target) {
    std::random_device random;
    return target.parent_path() / formatted(".dlpa-{:08x}{:08x}.tmp", random(), random());
}

std::string descriptorPath(int descriptor) {
    return formatted("/proc/self/fd/{}", descriptor);
}

/// The entry of a process's descriptor, such as /proc/71/fd/1, if the path leads there, as /dev/stdout does.
std::optional<std::filesystem::path> descriptorEntry(const std::string& start) {
    constexpr int mostLinks = 40;
    std::error_code error;
    std::filesystem::path path = std::filesystem::path{"."} / start;
    for (int links = 0; links < mostLinks && !error; ++links) {
        const std::filesystem::path folder = std::filesystem::canonical(path.parent_path(), error);
        if (folder.native().starts_with("/proc/") && folder.filename() == "fd") {
            return folder / path.filename();
        }
        path = folder / std::filesystem::read_symlink(path, error);
    }
    return std::nullopt;
}

/// Whoever opened the descriptor has chosen where in the file to write, and may write more there afterwards.
int openEntry(const std::filesystem::path& entry) {
    std::error_code unresolved;
    const bool isOwn = entry.native().starts_with((std::filesystem::canonical("/proc/self", unresolved) / "").native());
    const std::string name = entry.filename();
    int descriptor = -1;
    if (isOwn && std::from_chars(name.data(), name.data() + name.size(), descriptor).ptr == name.data() + name.size()) {
        return ::fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    }
    return ::open(entry.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
}

/// Makes a new name in the folder outlast a crash, where that can be asked for.
bool syncFolder(const std::filesystem::path& path) {
    const int folder = ::open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0) {
        return errno == EACCES; // one may be allowed to write to a folder and not to read it
    }
    const int cause = ::fsync(folder) == 0 ? 0 : errno;
    ::close(folder);
    errno = cause;
    return cause == 0 || cause == EINVAL || cause == ENOTSUP;
}

} // namespace

FileOutput::FileOutput(const std::string& path) : name_{path == "-" ? "<stdout>" : path} {
    struct stat status {};
    const bool exists = path != "-" && ::stat(path.c_str(), &status) == 0;
    if (path == "-") {
        descriptor_ = ::dup(STDOUT_FILENO);
    } else if (const std::optional<std::filesystem::path> entry = descriptorEntry(path)) {
        descriptor_ = openEntry(*entry);
    } else if (exists && !S_ISREG(status.st_mode)) {
        // A device or a named pipe must not be replaced.
        descriptor_ = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    } else {
        std::error_code unresolved;
        const std::filesystem::path linkTarget = std::filesystem::canonical(path, unresolved);
        openBeside(unresolved ? std::filesystem::path{"."} / path : linkTarget);
        if (exists && descriptor_ >= 0) {
            ::fchmod(descriptor_, status.st_mode & ACCESSPERMS);
        }
    }
    if (descriptor_ < 0) {
        fail();
    }
}

FileOutput::~FileOutput() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

void FileOutput::openBeside(const std::string& target) {
    target_ = target;
#ifdef O_TMPFILE
    // A file without a name leaves nothing behind even when the process is killed.
    descriptor_ =
        ::open(std::filesystem::path{target}.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, everyoneMayWrite);
    if (descriptor_ >= 0) {
        if (::access(descriptorPath(descriptor_).c_str(), F_OK) == 0) {
            return;
        }
        ::close(descriptor_);
    }
#endif
    temporary_ = temporaryName(target);
    descriptor_ = ::open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, everyoneMayWrite);
}

void FileOutput::write(std::string_view bytes) {
    if (buffer_.size() + bytes.size() < bufferSize) {
        buffer_ += bytes;
    } else {
        flush();
        writeThrough(bytes);
    }
}

void FileOutput::flush() {
    writeThrough(buffer_);
    buffer_.clear();
}

void FileOutput::writeThrough(std::string_view bytes) {
    if (!writeAll(descriptor_, bytes)) {
        fail();
    }
}

void FileOutput::commit() {
    flush();
    if (target_.empty()) {
        return;
    }
    if (::fsync(descriptor_) != 0) {
        fail();
    }
    if (temporary_.empty()) {
        temporary_ = temporaryName(target_);
        if (::linkat(AT_FDCWD, descriptorPath(descriptor_).c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) !=
            0) {
            fail();
        }
    }
    if (::close(std::exchange(descriptor_, -1)) != 0 || ::rename(temporary_.c_str(), target_.c_str()) != 0) {
        fail();
    }
    temporary_.clear();
    if (!syncFolder(std::filesystem::path{target_}.parent_path())) {
        fail();
    }
}

bool FileOutput::isTerminal() const {
    return ::isatty(descriptor_) != 0;
}

void FileOutput::fail() const {
    throw Failure{name_, "cannot write: " + std::generic_category().message(errno)};
}

} // namespace dlpa
