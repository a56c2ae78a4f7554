// The section "Meaning" of format-spec/dlpg.md, by brute force.
#pragma once

#include "common/program/ground_program.hpp"

namespace dlpa::test {

struct Meaning {
    std::vector<std::vector<std::string>> optimal; ///< sorted, and each with its true atoms in declaration order
    std::vector<Integer> costs;                    ///< the most important level first
};

/// For a program of a few atoms and small numbers.
Meaning meaningOf(const GroundProgram& program);

} // namespace dlpa::test
