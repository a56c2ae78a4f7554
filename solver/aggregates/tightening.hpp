// Saturation and division of pseudo-Boolean constraints (Barth, 1995), for all the guards on a set at once.
#pragma once

#include "solver/core/literal.hpp"

#include <span>

namespace dlpa::solver {

/// Changes the weights of a sum and the bounds of its guards so that each guard holds for the same subsets as before,
/// but propagates sooner. Bounds that no subset lies between become equal.
/// The guards ascend, and each bound is positive and within the total. That stays so.
void tighten(std::span<WeightedLiteral> terms, std::span<WeightedLiteral> guards);

} // namespace dlpa::solver
