// Shortens good learnt clauses by vivification (Luo et al., IJCAI 2017).
//
// It makes a clause's literals false one by one. If propagation finds that a part of them cannot all be false, that
// part follows from the constraints, and is the new clause.
#pragma once

#include "solver/core/conflict_analysis.hpp"

namespace dlpa::solver {

/// At the root level, for about `effort` ticks. Returns how many it has shortened.
std::uint64_t vivify(Propagation& propagation, ConflictAnalysis& analysis, std::uint64_t effort);

} // namespace dlpa::solver
