// Checks that change nothing in the program.
#pragma once

#include "grounder/analyse/dependencies.hpp"

namespace dlpa::grounder {

/// What the rules at hand are. Beside a step there may be parts that are grounded later.
enum class Extent : std::uint8_t { WholeProgram, Step };

/// Looks at the rules as the user wrote them.
void warnOfGlobalsInTuples(Program& program);

/// Warns where a predicate is first read that no rule or fact defines, and suggests one that is.
void warnOfUndefinedPredicates(Program& program, Extent extent);

/// An #external that is true or free is treated as a rule. That is right only if grounding decides its condition
/// and no rule overrides it, so anything else is an error.
void checkExternals(const Program& program, const Dependencies& dependencies, std::vector<Diagnostic>& errors);

} // namespace dlpa::grounder
