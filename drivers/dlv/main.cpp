// dlpa: the grounder and the solver behind one command line, which may be classic DLV's or DLV2's.
//
// They run one after the other, with the compressed ground program held in memory between them. So a faulty program
// gets the grounder's message alone, and the solver can take this process's place: whoever started dlpa then reads
// from, signals and waits for the solver itself.
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"
#include "common/io/output.hpp"
#include "drivers/dlv/commands.hpp"
#include "drivers/dlv/dlv_errors.hpp"
#include "drivers/dlv/reading.hpp"
#include "drivers/dlv/tool_options.hpp"

#include <unistd.h>

#include <chrono>

namespace dlpa::dlv {
namespace {

void printBanner(const std::string& banner) {
    FileOutput output{"-"};
    output.write(banner);
    output.commit();
}

ExitStatus runGrounder(const std::vector<std::string>& arguments, int output) {
    const ScratchFile reports;
    const ExitStatus status = runSibling({"dlpa-ground", arguments}, output, reports.descriptor());
    printMessage(inDlvWording(reports.content()));
    return status;
}

ExitStatus groundAndSolve(Commands commands) {
    const auto start = std::chrono::steady_clock::now();
    const ScratchFile groundProgram;
    if (const ExitStatus status = runGrounder(*commands.grounder, groundProgram.descriptor());
        status != ExitStatus::Finished) {
        return status;
    }
    if (commands.timeLimit) {
        constexpr double shortestLimit = 0.001; // 0 would be none
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
        commands.solver->push_back(
            formatted("--time-limit={:.3f}", std::max(*commands.timeLimit - spent.count(), shortestLimit)));
    }
    groundProgram.becomeStandardInput();
    becomeSibling({"dlpa-solve", *commands.solver});
}

ExitStatus run(const Request& request) {
    Commands commands = commandsFor(request);
    if (commands.grounder && commands.solver && !request.settings.empty()) {
        checkArguments({"dlpa-solve", *commands.solver}); // before the wait for the grounder
    }
    printBanner(commands.banner);
    if (request.files.empty()) {
        printMessage(helpText(request.name) + "\ndlpa: error: no input; name files, or -- for standard input\n");
        return ExitStatus::WrongUsage;
    }
    if (!commands.grounder) {
        becomeSibling({"dlpa-solve", *commands.solver});
    }
    return commands.solver ? groundAndSolve(std::move(commands)) : runGrounder(*commands.grounder, STDOUT_FILENO);
}

} // namespace
} // namespace dlpa::dlv

int main(int argc, char** argv) {
    using namespace dlpa::dlv;
    const std::vector<std::string_view> arguments(argv + std::min(argc, 1), argv + argc);
    return dlpa::runTool("dlpa", [&] { return run(readRequest(nameIn(argc > 0 ? argv[0] : ""), arguments)); });
}
