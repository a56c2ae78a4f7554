#pragma once

#include "common/program/source.hpp"

namespace dlpa::solver {

/// All of dlpa-solve, from its arguments to its exit status. A source takes the place of the file.
int runCommand(int argc, const char* const* argv, ProgramSource* source = nullptr);

} // namespace dlpa::solver
