// Random parts of a program in steps.
//
// Each atom has the number of a step as its last argument. A rule derives atoms of its own step and reads none of a
// later one, so grounding step by step must give the answer sets of all the steps put together.
#pragma once

#include "tests/oracle/random.hpp"

#include <string>

namespace dlpa::test {

/// In the text, `$` stands for the number of the step.
std::string randomPart(oracle::Random& random);
/// A ground atom of one of the steps up to this one.
std::string randomAtom(oracle::Random& random, int lastStep);

} // namespace dlpa::test
