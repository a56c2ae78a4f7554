// What the command-line programs share.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace dlpa {

enum class ExitStatus : int {
    Finished = 0,
    BadInput = 1,
    WrongUsage = 2,
    Stopped = 3,
    // Of the ASP competitions.
    AnswerFound = 10,
    Inconsistent = 20,
    Exhausted = 30,
};

/// Runs a program's work, and turns whatever it throws into a message and an exit status.
int runTool(std::string_view name, const std::function<ExitStatus()>& work);

struct Statistic {
    std::string_view name;
    std::uint64_t value;
};

/// Prints an aligned table to standard error.
void printStatistics(const std::vector<Statistic>& statistics);

} // namespace dlpa
