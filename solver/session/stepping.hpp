#pragma once

#include "common/program/source.hpp"
#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// The summary is that of the program's last step.
[[nodiscard]] bool wantsAnotherStep(const GroundProgram& program, const Summary& summary);

/// Solves the step that the source has just given, and then each further one that is wanted. `prepare` comes before
/// each, and may change the options. The summary is that of the last, but its time and statistics are those of all.
Summary solveSteps(ProgramSource& source, const Options& options, AnswerListener& listener,
                   const std::function<void()>& prepare);

} // namespace dlpa::solver
