// dlpa: the grounder and the solver behind classic DLV's command line.
//
// They run one after the other, with the compressed ground program held in memory between them. So a faulty program
// gets the grounder's message alone, and the solver can take this process's place: whoever started dlpa then reads
// from, signals and waits for the solver itself.
#include "common/io/output.hpp"
#include "common/launcher/dlv_errors.hpp"
#include "common/launcher/dlv_options.hpp"
#include "common/launcher/processes.hpp"

#include <fmt/core.h>
#include <unistd.h>

namespace dlpa::launcher {
namespace {

/// Wrappers skip a first line only if it has this shape.
void printBanner() {
    FileOutput output{"-"};
    output.write(fmt::format("DLV [build dlpa/{}]\n\n", releaseVersion()));
    output.commit();
}

ExitStatus run(const Commands& commands) {
    if (commands.banner) {
        printBanner();
    }
    if (commands.grounder.empty()) {
        fmt::print(stderr, "{}\ndlpa: error: no input; name files, or -- for standard input\n", helpText());
        return ExitStatus::WrongUsage;
    }
    const bool solves = !commands.solver.empty();
    const ScratchFile groundProgram;
    const ScratchFile reports;
    const ExitStatus status = runSibling({"dlpa-ground", commands.grounder},
                                         solves ? groundProgram.descriptor() : STDOUT_FILENO, reports.descriptor());
    std::fputs(inDlvWording(reports.content()).c_str(), stderr);
    if (status == ExitStatus::Finished && solves) {
        becomeSibling({"dlpa-solve", commands.solver}, groundProgram);
    }
    return status;
}

} // namespace
} // namespace dlpa::launcher

int main(int argc, char** argv) {
    using namespace dlpa::launcher;
    const std::vector<std::string_view> arguments(argv + std::min(argc, 1), argv + argc);
    return dlpa::runTool("dlpa", [&] { return run(translateOptions(arguments)); });
}
