// The kinds of random program. All are valid by construction, and each may end in weak constraints.

#pragma once

#include "tests/oracle/random.hpp"
#include "tests/oracle/syntax.hpp"

namespace dlpa::oracle {

/// Disjunction, head cycles, positive loops and both negations, without variables or aggregates.
Program propositionalProgram(Random& random);

/// A formula with an existential and a universal block, decided by saturation.
Program saturationProgram(Random& random);

/// Guesses under layers of aggregates over ground sets.
Program groundAggregateProgram(Random& random);

/// Variables, built-ins and symbolic sets in layers of rules that have one answer set at most.
Program deterministicProgram(Random& random);

/// The same around a guess.
Program guessAndCheckProgram(Random& random);

} // namespace dlpa::oracle
