#include "drivers/dlv/processes.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <system_error>

namespace dlpa::dlv {
namespace {

template <class Result> Result checked(Result result, const char* what) {
    if (result < 0) {
        throw std::system_error{errno, std::generic_category(), what};
    }
    return result;
}

[[noreturn]] void execute(Sibling program) {
    // Not by argv[0] or the PATH: a link named dlv must lead to the programs of this release.
    std::string path = std::filesystem::read_symlink("/proc/self/exe").replace_filename(program.name);
    std::vector<char*> words{path.data()};
    for (std::string& argument : program.arguments) {
        words.push_back(argument.data());
    }
    words.push_back(nullptr);
    ::execv(path.c_str(), words.data());
    throw Failure{path, "cannot run the program: " + std::generic_category().message(errno),
                  "dlpa needs dlpa-ground and dlpa-solve in its own folder; link to it instead of copying it"};
}

/// Returns the status of waitpid. The signals are blocked, and SIGCHLD is among them.
int waitAndForward(pid_t child, const sigset_t& signals) {
    int status = 0;
    while (checked(::waitpid(child, &status, WNOHANG), "cannot wait for a process") == 0) {
        if (const int signal = ::sigwaitinfo(&signals, nullptr); signal > 0 && signal != SIGCHLD) {
            ::kill(child, signal);
        }
    }
    return status;
}

} // namespace

ScratchFile::ScratchFile() : descriptor_{checked(::memfd_create("dlpa", MFD_CLOEXEC), "cannot make a scratch file")} {}

ScratchFile::~ScratchFile() {
    ::close(descriptor_);
}

std::string ScratchFile::content() const {
    const char* const what = "cannot read a scratch file";
    std::string bytes(checked(::lseek(descriptor_, 0, SEEK_END), what), '\0');
    bytes.resize(checked(::pread(descriptor_, bytes.data(), bytes.size(), 0), what));
    return bytes;
}

void ScratchFile::becomeStandardInput() const {
    checked(::lseek(descriptor_, 0, SEEK_SET), "cannot read a scratch file");
    checked(::dup2(descriptor_, STDIN_FILENO), "cannot read a scratch file");
}

ExitStatus runSibling(const Sibling& program, int output, int errors) {
    sigset_t signals;
    sigset_t previous;
    sigemptyset(&signals);
    for (const int signal : {SIGCHLD, SIGINT, SIGTERM, SIGHUP}) {
        sigaddset(&signals, signal);
    }
    std::signal(SIGCHLD, SIG_DFL); // were it ignored, the child's status would be lost
    ::sigprocmask(SIG_BLOCK, &signals, &previous);
    const pid_t parent = ::getpid();
    const pid_t child = checked(::fork(), "cannot start a process");
    if (child == 0) {
        ::prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (::getppid() != parent) {
            ::_exit(static_cast<int>(ExitStatus::Stopped));
        }
        ::sigprocmask(SIG_SETMASK, &previous, nullptr);
        ::dup2(output, STDOUT_FILENO);
        ::dup2(errors, STDERR_FILENO);
        ::_exit(runTool("dlpa", [&]() -> ExitStatus { execute(program); }));
    }
    const int status = waitAndForward(child, signals);
    ::sigprocmask(SIG_SETMASK, &previous, nullptr);
    if (WIFEXITED(status)) {
        return static_cast<ExitStatus>(WEXITSTATUS(status));
    }
    if (WTERMSIG(status) == SIGPIPE) {
        std::raise(SIGPIPE); // a closed pipe ends every tool quietly
    }
    printMessage(Failure{"dlpa", formatted("{} was ended by signal {}", program.name, WTERMSIG(status))}.what());
    return ExitStatus::Stopped;
}

void becomeSibling(const Sibling& program) {
    execute(program);
}

} // namespace dlpa::dlv
