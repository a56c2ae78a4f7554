#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// Under weak constraints only the optimal answer sets count.
Summary solve(const GroundProgram& program, const Options& options, AnswerListener& listener);

} // namespace dlpa::solver
