#pragma once

#include "solver/encode/atom_literals.hpp"
#include "solver/encode/rules.hpp"

namespace dlpa::solver {

/// Merges the atoms that plainly have the same value in every answer set, or opposite ones, or a fixed one.
/// This comes before any variable is made, so bodies that differ only in such atoms become one gate.
/// An atom that is fixed true still needs support, and keeps its own place on a loop.
void mergeEquivalents(Rules& rules, AtomLiterals& literals);

} // namespace dlpa::solver
