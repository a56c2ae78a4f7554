// What classic DLV asks of a program beyond the solver's own modes.
#pragma once

#include "common/command_line.hpp"
#include "solver/solver.hpp"

namespace dlpa::solver {

/// The options that go with --format=dlv.
struct DlvModes {
    bool spaced = false;
    bool witness = false;
    bool decided = false;

    void declare(CommandLine& line);
    /// Rejects the command line if it has one of them with another format.
    void requireFormat(std::string_view format, const CommandLine& line) const;
};

/// Like solve. But where answer sets are listed, the program's query selects them, and a witness is one more answer
/// after the verdict.
Summary solveAsDlv(const GroundProgram& program, Options options, DlvModes modes, AnswerListener& listener);

} // namespace dlpa::solver
