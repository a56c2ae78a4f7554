#include "solver/cluster/process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <system_error>
#include <thread>

namespace dlpa::cluster {
namespace {

constexpr std::chrono::milliseconds betweenLooks{5};
constexpr std::chrono::seconds patience{30};
constexpr int cannotRun = 127;

/// Between fork and exec, where nothing may allocate.
[[noreturn]] void become(char* const* words, const char* folder, pid_t parent) {
    // In a session of its own, Ctrl-C reaches it only through us, and so only once.
    ::setsid();
    sigset_t none;
    sigemptyset(&none);
    std::signal(SIGTERM, SIG_DFL);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
    ::prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (::getppid() == parent && ::chdir(folder) == 0 && ::dup2(::open("/dev/null", O_RDONLY), STDIN_FILENO) >= 0 &&
        ::dup2(::open("log", O_WRONLY | O_CREAT | O_APPEND, DEFFILEMODE), STDOUT_FILENO) >= 0 &&
        ::dup2(STDOUT_FILENO, STDERR_FILENO) >= 0) {
        ::closefrom(STDERR_FILENO + 1); // or whoever reads our output would wait for it too
        ::execvp(words[0], words);
    }
    ::_exit(cannotRun);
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
    const pid_t parent = ::getpid();
    id_ = ::fork();
    if (id_ < 0) {
        throw std::system_error{errno, std::generic_category(), "cannot start a process"};
    }
    if (id_ == 0) {
        become(pointers.data(), folder.c_str(), parent);
    }
}

Process::~Process() {
    if (hasEnded_) {
        return;
    }
    ::kill(id_, SIGTERM);
    if (!endsWithin(patience)) {
        ::kill(id_, SIGKILL);
        ::waitpid(id_, nullptr, 0);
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
