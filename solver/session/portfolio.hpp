#pragma once

#include "solver/session/problem.hpp"
#include "solver/task/answer.hpp"

namespace dlpa::solver {

/// What a session keeps between its calls.
struct Engines {
    /// One for each thread, made when it is first needed.
    std::vector<std::unique_ptr<Problem>> problems;
    /// From engines that are gone, for those that take their place.
    Lists<GroundLiteral> lemmas;
    /// The one that the engines look at. Each call puts in its own.
    std::stop_token stop;
};

/// Searches on as many threads as the options say, each with an engine and a strategy of its own. With several, the
/// engines must be new, as all are copies of the first. Given a known model, each is audited against it.
[[nodiscard]] Summary runPortfolio(const GroundProgram& program, const Options& options, AnswerListener& listener,
                                   Engines& engines, Call call, const Model* known);

} // namespace dlpa::solver
