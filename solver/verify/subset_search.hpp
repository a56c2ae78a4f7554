#pragma once

#include "solver/verify/interpretation.hpp"

namespace dlpa::solver {

/// Looks for a proper subset of a model that satisfies the reduct, by plain backtracking. Returns an atom that it
/// leaves out. It needs no guess unless the program has head cycles or recursion through a non-monotone aggregate.
[[nodiscard]] std::optional<AtomId> findSuperfluousAtom(const GroundProgram& program, const Interpretation& model);

} // namespace dlpa::solver
