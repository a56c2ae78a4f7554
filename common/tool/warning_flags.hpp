#pragma once

#include "common/diagnostics/warning.hpp"
#include "common/tool/command_line.hpp"

namespace dlpa {

/// -W on a command line.
class WarningFlags {
public:
    void declare(CommandLine& line);
    /// After parsing. The reports go to standard error.
    [[nodiscard]] WarningOptions check(const CommandLine& line) const;

private:
    std::vector<std::string> settings_;
};

} // namespace dlpa
