#pragma once

#include "solver/task/options.hpp"
#include "solver/verify/interpretation.hpp"

namespace dlpa::solver {

/// What keeps the interpretation from being an answer set with these costs, if anything does.
[[nodiscard]] std::optional<std::string> findFault(const GroundProgram& program, const Interpretation& model,
                                                   std::span<const Cost> costs);

} // namespace dlpa::solver
