#pragma once

#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

/// Finds an optimal model, level by level, and leaves the engine with exactly the optimal ones.
/// Nothing if there is no model.
[[nodiscard]] std::optional<Incumbent> optimise(Engine& engine, std::span<const Objective> objectives);

} // namespace dlpa::solver
