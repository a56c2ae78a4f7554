// The command line of dlpa-ground.
#pragma once

#include "common/tool/watchdog.hpp"
#include "grounder/instantiate/statistics.hpp"
#include "grounder/session/options.hpp"
#include "grounder/tool/table_options.hpp"

namespace dlpa::grounder {

struct Arguments {
    std::vector<std::string> files;
    TableOptions tables;
    std::string output = "-";
    std::string format;
    std::string cache;
    std::optional<Integer> cacheMegabytes = 1024;
    bool statistics = false;
    bool profile = false;
    ResourceLimits limits;
    Options options;
};

/// Throws EarlyExit after it has printed the help, or what is wrong.
[[nodiscard]] Arguments readArguments(int argc, const char* const* argv);

/// Returns the files, and puts the tables into the options.
[[nodiscard]] std::vector<SourceFile> readInputs(Arguments& arguments);

/// For --stats.
void printStatisticsOf(const Statistics& counted);

} // namespace dlpa::grounder
