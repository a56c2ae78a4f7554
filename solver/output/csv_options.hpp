#pragma once

#include "common/command_line.hpp"

namespace dlpa::solver {

/// What the command line says about result tables.
struct CsvOptions {
    std::string folder;

    void declare(CommandLine& line) {
        line.text("--csv-dir", "DIR", folder, "Also write the answer into DIR, a CSV table for each predicate");
    }
    void check(const CommandLine& /*line*/) {}
};

} // namespace dlpa::solver
