#pragma once

#include "drivers/clingo/request.hpp"

#include <span>

namespace dlpa::clingo {

/// Reads the command line, and the configuration file that it names. Throws WrongUsage.
[[nodiscard]] Request readRequest(Role role, std::span<const std::string_view> arguments);

/// Throws WrongUsage unless the text is a list of options for a solver.
void checkSearchOptions(std::string_view text);

} // namespace dlpa::clingo
