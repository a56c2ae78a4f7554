#pragma once

#include "solver/reasoning/incumbent.hpp"

namespace dlpa::solver {

/// Finds an optimal model, level by level, and leaves the engine with exactly the optimal ones.
/// If the incumbent starts with costs that no model reaches, it leaves none.
/// False if there is neither a model nor such costs.
[[nodiscard]] bool optimise(Engine& engine, const Translation& translation, Incumbent& incumbent);

} // namespace dlpa::solver
