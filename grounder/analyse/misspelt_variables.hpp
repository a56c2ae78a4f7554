#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Warns of a variable that occurs once in its rule and is a slip away from another there.
/// Looks at the rules as the user wrote them.
void warnOfMisspeltVariables(Program& program);

} // namespace dlpa::grounder
