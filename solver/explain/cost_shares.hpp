#pragma once

#include "solver/explain/speller.hpp"
#include "solver/verify/interpretation.hpp"

namespace dlpa::solver {

/// The cost of an answer set by weak constraint: the most important level first, and in it the dearest.
[[nodiscard]] std::vector<CostShare> shareOutCosts(const GroundProgram& program, const Speller& speller,
                                                   const Interpretation& model);

} // namespace dlpa::solver
