// Checks that change no rule.
#pragma once

#include "grounder/analyse/dependencies.hpp"

namespace dlpa::grounder {

/// What the rules at hand are. Beside a step there may be parts that are grounded later.
enum class Extent : std::uint8_t { WholeProgram, Step };

/// Looks at the rules as the user wrote them.
void warnOfGlobalsInTuples(Program& program);

/// Warns where a predicate is first read that no rule or fact defines, and suggests one that is.
void warnOfUndefinedPredicates(Program& program, Extent extent);

/// Keeps that warning from the predicates that this rule, as written, would define if its part were grounded.
void declareHeads(const Rule& rule, PredicateTable& predicates);

} // namespace dlpa::grounder
