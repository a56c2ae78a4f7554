#pragma once

#include "drivers/clingo/request.hpp"

namespace dlpa::clingo {

/// Grounds, solves and prints as the request says, and returns the exit status. An interrupt ends the process.
[[nodiscard]] int run(const Request& request);

} // namespace dlpa::clingo
