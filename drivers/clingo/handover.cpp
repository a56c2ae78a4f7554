#include "drivers/clingo/handover.hpp"

#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <filesystem>

namespace dlpa::clingo {
namespace {

/// The folder in which `import clingo` finds our package: that of the build, or the installed one.
std::optional<std::string> findPackage() {
    std::error_code ignored;
    const std::filesystem::path programs = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
    for (const std::string_view packages : {"../python", DLPA_PYTHON_PACKAGES}) {
        if (const auto folder = programs / packages / "dlpa/as_clingo";
            std::filesystem::is_directory(folder, ignored)) {
            return folder.lexically_normal().string();
        }
    }
    return std::nullopt;
}

/// The user's choice, such as that of a virtual environment, or else the one that the package was built for.
std::string interpreter() {
    if (const char* chosen = std::getenv("DLPA_PYTHON"); chosen != nullptr && *chosen != '\0') {
        return chosen;
    }
    return ::access(DLPA_PYTHON, X_OK) == 0 ? DLPA_PYTHON : "python3";
}

int descriptorHolding(const SourceFile& file) {
    const int descriptor = ::memfd_create("dlpa-input", 0);
    if (descriptor < 0 || !writeAll(descriptor, file.text) || ::lseek(descriptor, 0, SEEK_SET) != 0) {
        throw Failure{file.name, "cannot keep this input for the script"};
    }
    return descriptor;
}

} // namespace

void handOverToPython(const Request& request, std::span<const SourceFile> consumed, const Remark& script) {
    const std::string place = formatted("{}:{}:{}", script.file, script.begin.line, script.begin.column);
    const std::optional<std::string> package = findPackage();
    if (std::string_view{DLPA_PYTHON}.empty() || !package) {
        throw Failure{place, "scripts need dlpa's Python package, which is not installed beside this program",
                      "build dlpa where Python's headers and pybind11 are installed"};
    }
    std::vector<std::string> words{
        interpreter(), "-c",
        "import sys; sys.path[0] = sys.argv[1]; import clingo, dlpa.command; dlpa.command.take_over(sys.argv[2:])",
        *package, std::string{nameOf(request.role)}};
    std::ranges::for_each(consumed, [&](const SourceFile& file) {
        words.push_back(formatted("{}:{}", descriptorHolding(file), file.name));
    });
    words.emplace_back("--");
    words.insert(words.end(), request.arguments.begin(), request.arguments.end());

    std::vector<char*> pointers;
    std::ranges::transform(words, std::back_inserter(pointers), [](std::string& word) { return word.data(); });
    pointers.push_back(nullptr);
    sigset_t none{};
    sigemptyset(&none);
    ::pthread_sigmask(SIG_SETMASK, &none, nullptr); // the watchdog has blocked some
    ::execvp(pointers.front(), pointers.data());
    throw Failure{place, formatted("cannot start {} for this script", words.front()), "install Python 3"};
}

} // namespace dlpa::clingo
