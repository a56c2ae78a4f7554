#pragma once

#include "common/tool/command_line.hpp"
#include "grounder/tables/table.hpp"

namespace dlpa::grounder {

/// The options --csv and --sqlite.
class TableOptions {
public:
    void declare(CommandLine& line);
    /// Rejects wrong usage, once the line is parsed. `files` are those of the program.
    void check(const CommandLine& line, const std::vector<std::string>& files);
    [[nodiscard]] std::vector<Table> fetch() const;

private:
    std::vector<std::string> csv_;
    std::vector<std::string> sqlite_;
    std::vector<TableRequest> requests_;
};

} // namespace dlpa::grounder
