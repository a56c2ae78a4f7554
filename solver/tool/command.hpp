#pragma once

namespace dlpa::solver {

/// All of dlpa-solve, from its arguments to its exit status.
int runCommand(int argc, const char* const* argv);

} // namespace dlpa::solver
