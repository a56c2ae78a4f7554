// Shrinks the clauses of the problem while keeping what matters of their models.
//
// The completion has a variable for each body and says everything in both directions, and much of that is never needed.
// A variable is resolved away if that takes no more clauses than it had; equivalent literals are a special case.
// A clause is blocked, and goes, if making one of its literals true can never break another clause: so an atom that
// only constraints mention loses the clause that asks for its support.
// Both keep satisfiability, and the reconstruction stack repairs the models. They are bounded variable elimination (Een
// and Biere, SAT 2005) and blocked clause elimination (Jarvisalo, Biere and Heule, TACAS 2010).
#pragma once

#include "solver/core/propagation.hpp"
#include "solver/simplify/reconstruction.hpp"

namespace dlpa::solver {

/// Whether models must stay one to one. Then the variables that are not needed must be determined by those that are.
enum class ModelCount : std::uint8_t { Matters, Irrelevant };

/// At the root level. It takes about `effort` ticks at most.
void eliminate(Propagation& propagation, const NeededLiterals& needed, ModelCount count, std::uint64_t effort,
               ReconstructionStack& reconstruction);

} // namespace dlpa::solver
