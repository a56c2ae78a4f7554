#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// The program has no answer set under these options.
[[nodiscard]] Explanation explainIncoherence(const GroundProgram& program, const Options& options);

} // namespace dlpa::solver
