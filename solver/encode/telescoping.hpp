// Rewrites a sum over values into a sum over their thresholds.
//
// `:~ S = #sum{...}. [S]` charges 3 for "= 3", 5 for "= 5" and 9 for "= 9", so nothing is charged until the value is
// known. But "= 5" is ">= 5" less ">= 9", so the same cost is 3, and 2 more for ">= 5", and 4 more for ">= 9": now it
// rises with the value. So does the last step of a plan, or any `a & -b` where b implies a.
#pragma once

#include "solver/encode/circuit.hpp"
#include "solver/encode/prober.hpp"

namespace dlpa::solver {

/// Terms that add up to the same in every model.
[[nodiscard]] std::vector<WeightedLiteral> telescoped(std::span<const WeightedLiteral> terms, Circuit& circuit,
                                                      Prober& prober);

} // namespace dlpa::solver
