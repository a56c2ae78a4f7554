#pragma once

#include "tests/oracle/core2_syntax.hpp"
#include "tests/oracle/random.hpp"

namespace dlpa::oracle::core2 {

/// A valid program with few enough atoms for brute force.
Program randomProgram(Random& random);

} // namespace dlpa::oracle::core2
