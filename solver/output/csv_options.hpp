#pragma once

#include "common/diagnostics/warning.hpp"
#include "common/tool/command_line.hpp"

namespace dlpa::solver {

/// What one --csv-columns asks for.
struct NamedColumns {
    PredicatePattern predicate; ///< with its sign and its arity
    std::vector<std::string> names;
};

/// What the command line says about result tables.
class CsvOptions {
public:
    void declare(CommandLine& line);
    /// Rejects wrong usage, once the line is parsed.
    void check(const CommandLine& line, WarningOptions warningOptions);

    std::string folder;
    std::vector<NamedColumns> columns;
    WarningOptions warnings;

private:
    std::vector<std::string> columnLists_;
};

} // namespace dlpa::solver
