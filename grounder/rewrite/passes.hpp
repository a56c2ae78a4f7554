// The rewrites that bring a parsed program into the form that planning expects, in the order they run.
#pragma once

#include "grounder/syntax/program.hpp"

namespace dlpa::grounder {

/// Replaces named constants and #maxint by their values, and settles program.maxInt.
///     #const k = 3. p(k).    becomes    p(3).
void substituteConstants(Program& program);

/// Forbids an atom to hold together with its strong negation.
///     p(1). -p(2).    gains    :- p(X), -p(X).
void addConsistencyConstraints(Program& program);

/// Leaves only variables and values in atoms, tuples, guards and weights, and no intervals.
///     p(1..N,X+1) :- q(N,X).    becomes    p(A,B) :- q(N,X), A in 1..N, B = X+1.
void flattenTerms(Program& program);

/// Gives each variable its slot. A name that occurs only within aggregates is local to each element,
/// and each `_` is a variable of its own.
void numberVariables(Program& program);

} // namespace dlpa::grounder
