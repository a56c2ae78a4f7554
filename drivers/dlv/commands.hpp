// A request in the words of our two programs.
#pragma once

#include "drivers/dlv/request.hpp"

namespace dlpa::dlv {

struct Commands {
    std::string banner;
    std::optional<std::vector<std::string>> grounder; ///< its arguments; none if the input is ground already
    std::optional<std::vector<std::string>> solver;   ///< none if the ground program itself is asked for
    std::optional<double> timeLimit;                  ///< for both together
};

/// Throws EarlyExit after it has printed what is wrong.
[[nodiscard]] Commands commandsFor(const Request& request);

} // namespace dlpa::dlv
