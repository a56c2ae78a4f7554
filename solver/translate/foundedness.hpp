// A supported model is an answer set if no loop has an unfounded set in it (Leone, Rullo and Scarcello, 1997).
//
// Without head cycles and non-convex aggregates, propagation finds every such set (Ben-Eliyahu and Dechter, 1994). With
// them it finds only some, and the minimality check finds the rest.
#pragma once

#include "common/program/loops.hpp"
#include "solver/encode/atom_literals.hpp"
#include "solver/encode/rules.hpp"

namespace dlpa::solver {

/// Adds what the completion lacks for positive loops: unfounded-set propagation for all of them, and a minimality
/// check for those where that is not enough.
void addFoundedness(const Rules& rules, const Loops& loops, AtomLiterals& literals, Circuit& circuit);

} // namespace dlpa::solver
