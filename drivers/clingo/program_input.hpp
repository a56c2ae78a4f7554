#pragma once

#include "common/io/input.hpp"
#include "drivers/clingo/request.hpp"
#include "drivers/control/workspace.hpp"

namespace dlpa::clingo {

/// The files of a command line as one program: source text, or a single ground program.
class ProgramInput {
public:
    /// As clasp does, it then waits for the first byte, and throws WrongUsage if there is none.
    explicit ProgramInput(const Request& request);

    /// Parses the source text, or looks at the head of the ground program. Throws Failure.
    /// If there is a script, it does not return: see handover.hpp.
    ProgramSource& open();
    /// Solves the step that the source has just given.
    solver::Summary solve(const solver::Options& options, solver::AnswerListener& listener);
    [[nodiscard]] bool isGround() const { return ground_ != nullptr; }

private:
    void checkFormat() const;
    [[nodiscard]] std::vector<SourceFile> readSources();

    const Request& request_;
    std::vector<std::string> paths_;
    std::unique_ptr<Input> ground_;
    std::vector<SourceFile> consumed_; ///< from pipes, if they may lead to a script
    // For source text.
    std::optional<control::Workspace> workspace_;
    // For a ground program, which is read step by step.
    std::unique_ptr<ProgramSource> reader_;
    std::optional<solver::Session> session_;
};

} // namespace dlpa::clingo
