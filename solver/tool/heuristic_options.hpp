#pragma once

#include "common/tool/command_line.hpp"
#include "solver/task/options.hpp"

namespace dlpa::solver {

/// What a command line says about the heuristics of a program.
class HeuristicOptions {
public:
    void declare(CommandLine& line);
    /// After parsing.
    void check(const CommandLine& line, Options& options) const;

private:
    std::string heuristic_;
    std::string default_;
    std::string enumeration_;
};

} // namespace dlpa::solver
