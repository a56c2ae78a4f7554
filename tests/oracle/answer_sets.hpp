#pragma once

#include "tests/oracle/ground_program.hpp"
#include "tests/oracle/oracle.hpp"

namespace dlpa::oracle {

/// The optimal answer sets and their cost, found by trying every interpretation.
Expected solveByBruteForce(const GroundProgram& program);

} // namespace dlpa::oracle
