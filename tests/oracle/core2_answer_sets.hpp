#pragma once

#include "tests/oracle/core2_syntax.hpp"
#include "tests/oracle/oracle.hpp"

namespace dlpa::oracle::core2 {

/// What the optimal answer sets show and cost, found by trying every interpretation and every subset of it.
Expected solveByBruteForce(const Program& program);

} // namespace dlpa::oracle::core2
