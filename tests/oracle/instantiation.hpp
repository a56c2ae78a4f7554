#pragma once

#include "tests/oracle/ground_program.hpp"
#include "tests/oracle/syntax.hpp"

#include <optional>

namespace dlpa::oracle {

struct Instantiation {
    GroundProgram program;
    int idleRules = 0; ///< How many rules have no instance whose body could hold.
};

/// Nothing if the program has too many atoms for brute force. It must be safe and aggregate-stratified.
std::optional<Instantiation> instantiate(const Program& program);

} // namespace dlpa::oracle
