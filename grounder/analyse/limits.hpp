// Bounds on the size of one statement, far above real use. Planning takes time quadratic in some of these sizes and
// pools multiply, so past them a quick refusal serves better than a run that seems to hang.
#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Throws a Failure unless the program, as parsed, keeps to the limits.
void checkLimits(const Program& program);

} // namespace dlpa::grounder
