// Runs the grounder and the solver in this process, with real .dlpg bytes between them.
#pragma once

#include "grounder/session/grounding.hpp"
#include "solver/session/session.hpp"

namespace dlpa::test {

struct Grounded {
    std::string bytes;
    grounder::Statistics statistics;
};

/// The source is called "test.dl".
Grounded groundText(const std::string& text, const grounder::Options& options = {});
GroundProgram load(const std::string& bytes);

/// The report that grounding the text, or loading the bytes, fails with; empty if it does not fail.
std::string groundingError(const std::string& text, const grounder::Options& options = {});
std::string loadingError(const std::string& bytes);
/// The reports that grounding the text gives.
std::string warningsOf(const std::string& text, grounder::Options options = {});

/// With a first line that fixes the dialect.
std::string inCore2(const std::string& text);

using AnswerSets = std::vector<std::vector<std::string>>;

struct Solved {
    AnswerSets answers; ///< sorted, and each in term order
    solver::Summary summary;

    /// Such as "{a, c} {b}".
    [[nodiscard]] std::string text() const;
};

solver::Options allAnswers();
/// Restarts, reductions and changes of strategy come at once, so that small programs meet them too.
solver::Options restless(solver::Options options);

Solved solveProgram(const GroundProgram& program, const solver::Options& options = allAnswers());
/// Splits, solves the cubes and merges, all in this process. The seed decides the order of the jobs, which of them are
/// lost, late or repeated, and which run out of time.
Solved solveInCubes(const GroundProgram& program, const solver::Options& options, std::uint64_t seed);
Solved solveText(const std::string& text, const solver::Options& options = allAnswers());

/// All answer sets, as Solved::text writes them.
std::string answers(const std::string& text, const grounder::Options& options = {});

} // namespace dlpa::test
