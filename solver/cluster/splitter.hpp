// The cubes of cube and conquer (Heule et al., HVC 2011). They are the leaves of a decision tree, so none overlaps.
#pragma once

#include "solver/cluster/cube.hpp"
#include "solver/session/problem.hpp"

namespace dlpa::cluster {

/// Splits by look-ahead into about this many open leaves, or fewer if the atoms run out. Answer sets that count as one
/// stay together. It uses the problem up.
[[nodiscard]] SplitTree split(solver::Problem& problem, std::size_t pieces);

} // namespace dlpa::cluster
