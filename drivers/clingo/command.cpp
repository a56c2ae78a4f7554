#include "drivers/clingo/command.hpp"

#include "common/io/output.hpp"
#include "common/tool/tool.hpp"
#include "drivers/clingo/arguments.hpp"
#include "drivers/clingo/help.hpp"
#include "drivers/clingo/messages.hpp"
#include "drivers/clingo/run.hpp"
#include "drivers/clingo/status.hpp"

namespace dlpa::clingo {
namespace {

int answer(std::string_view path, std::span<const std::string_view> arguments) {
    const std::string_view program = path.substr(path.rfind('/') + 1);
    const Role role = roleOf(program);
    try {
        const Request request = readRequest(role, arguments);
        if (!request.wantsHelp && !request.wantsVersion) {
            return run(request);
        }
        FileOutput output{"-"};
        output.write(request.wantsHelp ? helpText(role, program) : versionText(role));
        output.commit();
        return 0;
    } catch (const WrongUsage& fault) {
        printError(role, fault.message);
        printInfo(role, "Try '--help' for usage information");
        return fault.status;
    } catch (const Failure& failure) {
        printDetails(failure);
        printError(role, "cannot start");
        return status::didNotRun;
    }
}

} // namespace

int runCommand(int argc, const char* const* argv) {
    const std::vector<std::string_view> arguments(argv + std::min(argc, 1), argv + argc);
    return runTool("dlpa-clingo", [&] { return static_cast<ExitStatus>(answer(argc > 0 ? argv[0] : "", arguments)); });
}

} // namespace dlpa::clingo
