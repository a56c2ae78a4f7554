#include "solver/cluster/process.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <thread>
#include <utility>

namespace dlpa::cluster {
namespace {

constexpr std::chrono::milliseconds betweenLooks{5};
constexpr unsigned secondsOfPatience = 30;
constexpr int mostSweeps = 100;
constexpr int cannotRun = 127;

// All of these run after a fork, where nothing may allocate.

/// Calls `use` with each name in the open folder that is a positive number, as in /proc, and closes the folder.
template <class Use> void forEachNumberIn(int folder, Use use) {
    std::array<dirent64, 16> entries{};
    for (long size = 0; (size = ::syscall(SYS_getdents64, folder, entries.data(), sizeof entries)) > 0;) {
        const char* const bytes = reinterpret_cast<const char*>(entries.data());
        for (long offset = 0; offset < size;) {
            const auto* entry = reinterpret_cast<const dirent64*>(bytes + offset);
            if (const auto number = static_cast<int>(std::strtol(entry->d_name, nullptr, 10)); number > 0) {
                use(number);
            }
            offset += entry->d_reclen;
        }
    }
    ::close(folder);
}

/// As closefrom does, which the C library has only from glibc 2.34.
void closeAllButStandard() {
    const int descriptors = ::open("/proc/self/fd", O_RDONLY | O_DIRECTORY);
    forEachNumberIn(descriptors, [&](int descriptor) {
        if (descriptor > STDERR_FILENO && descriptor != descriptors) {
            ::close(descriptor);
        }
    });
}

bool redirectInto(const char* folder) {
    if (::chdir(folder) != 0 || ::dup2(::open("/dev/null", O_RDONLY), STDIN_FILENO) < 0 ||
        ::dup2(::open("log", O_WRONLY | O_CREAT | O_APPEND, DEFFILEMODE), STDOUT_FILENO) < 0 ||
        ::dup2(STDOUT_FILENO, STDERR_FILENO) < 0) {
        return false;
    }
    closeAllButStandard(); // or whoever reads our output would wait for it too
    return true;
}

/// Asks for SIGTERM at the end of the parent. False if that has come already.
bool tieTo(pid_t parent) {
    ::prctl(PR_SET_PDEATHSIG, SIGTERM);
    return ::getppid() == parent;
}

[[noreturn]] void become(char* const* words, pid_t keeper) {
    sigset_t none;
    sigemptyset(&none);
    std::signal(SIGTERM, SIG_DFL);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
    if (tieTo(keeper)) {
        ::execvp(words[0], words);
    }
    ::_exit(cannotRun);
}

/// Kills the other processes of the session that this one leads. Returns whether there were any.
bool killFollowers() {
    const pid_t leader = ::getpid();
    bool found = false;
    forEachNumberIn(::open("/proc", O_RDONLY | O_DIRECTORY), [&](pid_t id) {
        if (id != leader && ::getsid(id) == leader && ::kill(id, SIGKILL) == 0) {
            found = true;
        }
    });
    return found;
}

/// Passes the first SIGTERM on, and kills the program if that does not end it.
void awaitEnd(pid_t program, const sigset_t& signals) {
    for (bool isTold = false; ::waitpid(program, nullptr, WNOHANG) == 0;) {
        const int signal = ::sigwaitinfo(&signals, nullptr);
        if (signal == SIGTERM && !std::exchange(isTold, true)) {
            ::kill(program, SIGTERM);
            ::alarm(secondsOfPatience);
        } else if (signal == SIGALRM) {
            ::kill(program, SIGKILL);
        }
    }
}

/// Runs the program and clears up after it. When GNU parallel is told to stop, it can overlook a job that it is just
/// starting. A process of its own sees to that, since the owner may have been killed.
[[noreturn]] void keep(char* const* words, const char* folder, pid_t owner) {
    // In a session of its own, Ctrl-C reaches it only through the owner.
    const pid_t keeper = ::setsid();
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGTERM, SIGCHLD, SIGALRM}) {
        sigaddset(&signals, signal);
    }
    ::sigprocmask(SIG_SETMASK, &signals, nullptr);
    const pid_t program = tieTo(owner) && redirectInto(folder) ? ::fork() : -1;
    if (program < 0) {
        ::_exit(cannotRun);
    }
    if (program == 0) {
        become(words, keeper);
    }
    awaitEnd(program, signals);
    for (int sweep = 0; sweep < mostSweeps && killFollowers(); ++sweep) {
        std::this_thread::sleep_for(betweenLooks);
    }
    ::_exit(0);
}

} // namespace

bool isInstalled(const std::string& name) {
    const char* path = std::getenv("PATH");
    std::istringstream folders{path == nullptr ? "/bin:/usr/bin" : path};
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (::access((std::filesystem::path{folder} / name).c_str(), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

Process::Process(std::vector<std::string> words, const std::filesystem::path& folder) {
    std::vector<char*> pointers(words.size() + 1);
    std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
    std::signal(SIGCHLD, SIG_DFL); // were it ignored, there would be nothing to wait for
    const pid_t owner = ::getpid();
    id_ = ::fork();
    if (id_ < 0) {
        throw std::system_error{errno, std::generic_category(), "cannot start a process"};
    }
    if (id_ == 0) {
        keep(pointers.data(), folder.c_str(), owner);
    }
}

Process::~Process() {
    if (hasEnded_) {
        return;
    }
    ::kill(id_, SIGTERM);
    while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
}

bool Process::endsWithin(std::chrono::milliseconds time) {
    const auto deadline = std::chrono::steady_clock::now() + time;
    while (!(hasEnded_ = hasEnded_ || ::waitpid(id_, nullptr, WNOHANG) != 0) &&
           std::chrono::steady_clock::now() < deadline) {
        std::this_thread::sleep_for(betweenLooks);
    }
    return hasEnded_;
}

} // namespace dlpa::cluster
