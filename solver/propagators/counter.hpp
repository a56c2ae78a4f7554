// Says in clauses what SumPropagator says of a set with equal weights: a sequential counter (Sinz, CP 2005).
//
// It has a variable for "at least j of the first i elements", which the elements determine. Learnt clauses can then
// speak of such counts, where otherwise they would have to list each way to reach them, and there are exponentially
// many.
#pragma once

#include "solver/search/engine.hpp"

namespace dlpa::solver {

/// Each guard holds if at least its weight of the elements do, or `exactly` then. The guards ascend.
void addCounter(Engine& engine, std::span<const Literal> elements, std::span<const WeightedLiteral> guards,
                bool exactly);

/// About how many variables that takes.
[[nodiscard]] std::size_t counterSize(std::size_t elements, std::span<const WeightedLiteral> guards);

} // namespace dlpa::solver
