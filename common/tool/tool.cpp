#include "common/tool/tool.hpp"

#include "common/base/failure.hpp"
#include "common/base/formatted.hpp"
#include "common/io/descriptors.hpp"
#include "common/tool/command_line.hpp"

#include <csignal>
#include <system_error>

namespace dlpa {

int runTool(std::string_view name, const std::function<ExitStatus()>& work) {
    occupyStandardDescriptors();
    // A closed pipe ends the program quietly, even under a parent that ignores the signal.
    std::signal(SIGPIPE, SIG_DFL);
    // A limit on file size is then a failed write like any other.
    std::signal(SIGXFSZ, SIG_IGN);
    const auto report = [](const Failure& failure, ExitStatus status) {
        printMessage(failure.what());
        return static_cast<int>(status);
    };
    try {
        return static_cast<int>(work());
    } catch (const EarlyExit& exit) {
        return static_cast<int>(exit.wrongUsage ? ExitStatus::WrongUsage : ExitStatus::Finished);
    } catch (const Failure& failure) {
        return report(failure, ExitStatus::BadInput);
    } catch (const std::bad_alloc&) {
        return report({name, "out of memory"}, ExitStatus::Stopped);
    } catch (const std::length_error& limit) {
        return report({name, formatted("the program is too large: {}", limit.what())}, ExitStatus::Stopped);
    } catch (const std::system_error& error) {
        return error.code() == std::errc::resource_unavailable_try_again
                   ? report({name, "cannot start a thread: out of memory or processes"}, ExitStatus::Stopped)
                   : report({name, error.what()}, ExitStatus::BadInput);
    } catch (const std::exception& error) {
        return report({name, error.what()}, ExitStatus::BadInput);
    }
}

void printStatistics(const std::vector<Statistic>& statistics) {
    for (const auto& [name, value] : statistics) {
        printMessage(formatted("{:<24}{}\n", formatted("{}:", name), value));
    }
}

} // namespace dlpa
