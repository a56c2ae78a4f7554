// Runs both tools in this process, on the library's workspace.
#pragma once

#include "drivers/dlv/commands.hpp"

#include <chrono>

namespace dlpa::dlv {

/// Returns the exit status. The commands have arguments for both tools, and name no cache.
int groundAndSolve(const Commands& commands);

/// With the time that is left, if grounding began at `start`.
[[nodiscard]] std::vector<std::string> solverArguments(const Commands& commands,
                                                       std::chrono::steady_clock::time_point start);

} // namespace dlpa::dlv
