#pragma once

#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// Searches on as many threads as the options say, each with an engine and a strategy of its own.
/// Given a known model, every engine is audited against it.
[[nodiscard]] Summary runPortfolio(const GroundProgram& program, const Options& options, AnswerListener& listener,
                                   const Model* known);

} // namespace dlpa::solver
