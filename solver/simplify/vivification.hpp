#pragma once

#include "solver/core/conflict_analysis.hpp"

namespace dlpa::solver {

/// Shortens good learnt clauses: it makes their literals false one by one, and if propagation finds that a part of
/// them cannot all be false, that part is the new clause. At the root level, for about `effort` ticks.
/// Returns how many it has shortened.
std::uint64_t vivify(Propagation& propagation, ConflictAnalysis& analysis, std::uint64_t effort);

} // namespace dlpa::solver
