// Rewrites a sum over the values of aggregates into a sum over their thresholds.
//
// `:~ D = #min{...}. [D]` charges 3 for "= 3", 5 for "= 5" and 9 for "= 9", so nothing is charged until the value is
// known. But "= 5" is "<= 5" less "<= 3", so the same cost is 3, and 2 more for "> 3", and 4 more for "> 5": now it
// rises with every value that is ruled out. That also holds where a rule names the element that has the value.
#pragma once

#include "solver/core/linear_sum.hpp"
#include "solver/encode/circuit.hpp"

namespace dlpa::solver {

/// A sum with the same value in every model, and no more total weight.
[[nodiscard]] LinearSum telescoped(LinearSum sum, Circuit& circuit);

} // namespace dlpa::solver
